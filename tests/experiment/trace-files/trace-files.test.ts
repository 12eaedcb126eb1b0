import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parseString } from 'fast-csv';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { estimateTraceBytes } from '../../../src/experiment/trace-files/estimate.js';
import { MAX_NUMBER_BYTES, writeNumber } from '../../../src/experiment/trace-files/number-text.js';
import { traceFileOpener } from '../../../src/experiment/trace-files/open-trace-file.js';
import { defuse, restore } from '../../../src/experiment/trace-files/spreadsheet-text.js';
import { loadScenario, runJob } from '../../../src/index.js';
import { range } from '../../support/probes.js';
import { folderWith } from '../../support/scenarios.js';

const written = (value) => {
  const bytes = Buffer.alloc(MAX_NUMBER_BYTES);
  return bytes.toString('latin1', 0, writeNumber(bytes, 0, value));
};

test('numbers keep 12 significant digits', () => {
  const everyday = fc
    .tuple(fc.integer(), fc.integer({ min: -18, max: 3 }))
    .map(([digits, exponent]) => (digits * 10 ** exponent) / 7);
  fc.assert(
    fc.property(fc.oneof(everyday, fc.double({ noNaN: true, min: -1e300, max: 1e300 })), (value) => {
      expect(Math.abs(Number(written(value)) - value)).toBeLessThanOrEqual(5.1e-12 * Math.abs(value));
    }),
    { numRuns: 5000 },
  );
  expect(
    [0, -0, 0.001, 0.1 + 0.2, -12.5, 128000, 0.99999999999999, 999999999.9999999].map(written).join(' '),
  ).toBe('0 0 0.001 0.3 -12.5 128000 1 1000000000');
});

test('no text starts like a formula, and every text comes back', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."'=+-@\t\r a1"), maxLength: 5 }), (text) => {
      expect(defuse(text)).not.toMatch(/^ *[=+\-@]|^[\t\r]/);
      expect(restore(defuse(text))).toBe(text);
    }),
    { numRuns: 1000 },
  );
});

const COLUMNS = [
  { name: 'x', type: 'number' },
  { name: 'n', type: 'integer' },
  { name: 'text', type: 'text' },
];
const TEXTS = ['plain', '=1+1', 'a,"b"\nc', 'Ünï✓', 'x'.repeat(300_000)];
const ROWS = range(40_000).map((i) => ({
  x: i % 7 === 0 ? null : i / 8 - 9,
  n: i,
  text: TEXTS[i === 5 ? 4 : i % 4],
}));

async function writeAs(format) {
  const path = join(folderWith(), 'new', `trace.${format}`);
  const writer = (await traceFileOpener([{ format }]))(path, { name: 'trace', columns: COLUMNS, format });
  for (const row of ROWS) writer.write(Object.values(row));
  return { path, close: () => writer.close() };
}

test.each(['csv', 'csv.gz'])('%s streams to disk, and a CSV parser reads it back', async (format) => {
  const { path, close } = await writeAs(format);
  expect(statSync(path).size).toBeGreaterThan(0);
  close();
  const bytes = format === 'csv' ? readFileSync(path) : gunzipSync(readFileSync(path));
  const rows = await parseString(bytes.toString(), { headers: true }).toArray();
  expect(rows[1].text).toBe("'=1+1");
  expect(
    rows.map(({ x, n, text }) => ({ x: x === '' ? null : Number(x), n: Number(n), text: restore(text) })),
  ).toEqual(ROWS);
});

test('Parquet holds the same rows', async () => {
  const { path, close } = await writeAs('parquet');
  close();
  expect(await parquetReadObjects({ file: await asyncBufferFromFile(path) })).toEqual(ROWS);
});

test.each(['flows', 'positions', 'grants', 'links', 'relays'])(
  'the estimate for %s is within a factor of 2',
  async (type) => {
    const scenario = await loadScenario({ runs: 7, traces: [{ type, runs: 3 }], sweep: { seed: [1, 2] } });
    const path = join(folderWith(), 'trace.csv');
    const open = await traceFileOpener([]);
    await runJob(scenario, { openTrace: (table) => open(path, table) });
    expect(
      Math.abs(Math.log2((await estimateTraceBytes(scenario)) / (6 * statSync(path).size))),
    ).toBeLessThan(1);
  },
);
