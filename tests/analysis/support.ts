import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseString } from 'fast-csv';
import { afterAll } from 'vitest';
import { manifestOf } from '../../src/experiment/manifest.js';
import { traceFileOpener } from '../../src/experiment/trace-files/open-trace-file.js';
import { analyseTrace, loadScenario } from '../../src/index.js';
import { relaysim } from '../support/cli.js';

const root = mkdtempSync(join(tmpdir(), 'relaysim-analysis-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

export function scratch(files = {}) {
  const folder = mkdtempSync(join(root, 'f'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs a study with the built command, and returns its results folder. */
export function study(document, files = {}) {
  const folder = scratch({ ...files, 'study.yaml': JSON.stringify(document) });
  const { status, stderr } = relaysim(
    ['run', 'study.yaml', '--out', 'out', '--jobs', '1', '--no-report'],
    folder,
  );
  if (status !== 0) throw new Error(stderr);
  return join(folder, 'out');
}

/** Read by another parser than the one under test. Numbers are numbers, and an empty cell is null. */
export async function csvRows(text) {
  const rows = await parseString(text, { headers: true }).toArray();
  const typed = (cell) => (cell === '' ? null : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, typed(cell)])));
}

export const table = (folder, name) => csvRows(readFileSync(join(folder, name), 'utf8'));

export async function ask(folder, query) {
  const result = await analyseTrace(folder, query);
  const rows = [];
  for await (const row of result.rows) rows.push(row);
  return Object.defineProperty(rows, 'notes', { value: result.notes.join('\n') });
}

/**
 * A results folder with a trace of known content and no tables. `runs` holds each run's rows, as objects.
 * Rows of `flows` get 1 ms of active time and a required rate of 100 bit/s unless they say otherwise.
 */
export async function madeTrace(runs, { trace = 'flows', format = 'csv', ...document } = {}) {
  const scenario = await loadScenario({ ...document, runs: runs.length, traces: { type: trace, format } });
  const folder = scratch({
    'manifest.json': JSON.stringify(manifestOf(scenario, '')),
    'traces/index.csv': `scheduler,run,trace,file\n${runs.map((_, i) => `stable-matching,${i + 1},${trace},traces/${i}.${format}\n`).join('')}`,
  });
  const open = await traceFileOpener(scenario.settings.traces);
  const defaults = trace === 'flows' ? { flow: 'a', active_s: 0.001, required_rate_bps: 100 } : {};
  runs.forEach((rows, i) => {
    let writer;
    for (const given of rows) {
      const row = { time_s: 0, ...defaults, ...given };
      const columns = () =>
        Object.entries(row).map(([name, cell]) => ({
          name,
          type: typeof cell === 'string' ? 'text' : 'number',
        }));
      writer ??= open(join(folder, `traces/${i}.${format}`), { name: trace, columns: columns(), format });
      writer.write(Object.values(row));
    }
    writer.close();
  });
  return folder;
}

/** One flow's rows, a millisecond apart. Null is a time at which it is not active. */
export const ratesOf = (rates, flow = 'a') =>
  rates.flatMap((rate_bps, i) => (rate_bps === null ? [] : [{ time_s: i / 1000, flow, rate_bps }]));

export const together = (...flows) => flows.flat().sort((a, b) => a.time_s - b.time_s);
