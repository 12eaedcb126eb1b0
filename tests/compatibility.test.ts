// Files of format version 1 must open in every later release. Never regenerate these fixtures.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  analyseTrace,
  listTraces,
  loadScenario,
  mergeResults,
  readComparison,
  readManifest,
  readSummary,
  writeFigures,
  writeReport,
} from '../src/index.js';
import { csvRows } from './experiment/support.js';
import { folderWith, mean } from './support/scenarios.js';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const STORED = join(FIXTURES, 'results-v1');

function copy() {
  const folder = folderWith();
  cpSync(STORED, folder, { recursive: true });
  return folder;
}

async function analysed(query) {
  const rows = [];
  for await (const row of (await analyseTrace(STORED, query)).rows) rows.push(row);
  return rows;
}

test('its tables open, and agree with its runs', async () => {
  expect(readManifest(STORED)).toMatchObject({
    formatVersion: 1,
    schedulers: ['stable-matching', '=direct'],
  });
  const rates = (await csvRows(STORED, 'runs.csv')).map((row) => Number(row.mean_rate_bps));
  const means = [0, 2, 4, 6].map((first) => mean(rates.slice(first, first + 2)));
  const isRate = ({ metric }) => metric === 'mean_rate_bps';
  expect((await readSummary(STORED)).filter(isRate).map((row) => row.mean.value)).toEqual(
    means.map((value) => expect.closeTo(value, 6)),
  );
  expect((await readComparison(STORED)).find(isRate)).toMatchObject({
    scheduler: '=direct',
    gain: { value: expect.closeTo(means[1] / means[0] - 1, 12) },
  });
});

test('its traces open in all three formats, and agree with its runs', async () => {
  expect(await listTraces(STORED)).toHaveLength(3);
  const traced = (await csvRows(STORED, 'runs.csv')).filter((row) => row.run === '1');
  const column = (name) => traced.map((row) => expect.closeTo(Number(row[name]), 3));
  expect((await analysed({ trace: 'flows' })).map((row) => row.rate_bps)).toEqual(column('mean_rate_bps'));
  expect((await analysed({ trace: 'grants', statistic: 'sum' })).map((row) => row.sum_rate_bps)).toEqual(
    column('sum_rate_bps'),
  );
  const relayX = await analysed({ trace: 'positions', column: 'x_m', filter: { node: 'r1' } });
  expect(relayX.map((row) => row.x_m)).toEqual([125, 125, 125, 125]);
});

test('its report and figure are drawn from the folder alone', async () => {
  const folder = copy();
  expect(readFileSync(await writeReport(folder), 'utf8')).toContain('format-1');
  const [svg] = (await writeFigures(folder)).filter((path) => path.endsWith('.svg'));
  expect(readFileSync(svg, 'utf8')).toContain('=direct');
});

test('its journal gives the same runs again', async () => {
  const { directory } = await mergeResults([copy()], { out: folderWith() });
  expect(await csvRows(directory, 'runs.csv')).toEqual(await csvRows(STORED, 'runs.csv'));
});

test('its scenario loads, as written and as resolved, and keeps every default of then', async () => {
  const { scenario: resolved } = readManifest(STORED);
  for (const input of [join(FIXTURES, 'scenario-v1.yaml'), resolved]) {
    expect((await loadScenario(input)).document).toMatchObject(resolved);
  }
});
