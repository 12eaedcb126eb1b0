import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvLine } from '../../src/analysis/tables/csv-text.js';
import { columnsOf, scanTable } from '../../src/analysis/tables/table.js';
import { traceFileOpener } from '../../src/experiment/trace-files/open-trace-file.js';
import { refusal } from '../support/scenarios.js';
import { csvRows, scratch } from './support.js';

const COLUMNS = [
  { name: 'label', type: 'text' },
  { name: 'value', type: 'number' },
];

async function written(format, rows) {
  const path = join(scratch(), `table.${format}`);
  const writer = (await traceFileOpener([{ format }]))(path, { name: 'table', columns: COLUMNS, format });
  rows.forEach((row) => writer.write(row));
  writer.close();
  return path;
}

async function read(path, columns = COLUMNS) {
  const rows = [];
  for await (const batch of scanTable(path, columns)) rows.push(...batch);
  return rows;
}

const awkwardText = fc.string({ unit: fc.constantFrom(...'",\n\r=\'+ a1é漢😀'), minLength: 1 });

test.each(['csv', 'csv.gz', 'parquet'])('%s gives back any text and empty cells', async (format) => {
  const row = fc.tuple(fc.option(awkwardText), fc.option(fc.integer()));
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      expect(await read(await written(format, rows))).toEqual(rows);
    }),
    { numRuns: 25 },
  );
});

test.each(['csv', 'csv.gz', 'parquet'])(
  '%s is read across chunks, members and row groups',
  async (format) => {
    const rows = Array.from({ length: 40_000 }, (_, i) => [`é\n"${i}",`, i / 8]);
    const path = await written(format, rows);
    expect(await columnsOf(path)).toEqual(['label', 'value']);
    const swapped = await read(path, COLUMNS.toReversed());
    expect(JSON.stringify(swapped)).toBe(JSON.stringify(rows.map((row) => row.toReversed())));
  },
);

test.each(['csv', 'csv.gz', 'parquet'])('a cut-off %s file is refused by name', async (format) => {
  const path = await written(format, [['a', 123456]]);
  writeFileSync(path, readFileSync(path).subarray(0, -3));
  expect((await refusal(read(path))).message).toContain(`${path}: cannot be read`);
});

test('a file saved by a spreadsheet, with a byte order mark and CRLF, reads the same', async () => {
  const folder = scratch({ 't.csv': '\ufefflabel,value\r\n"a",1\r\nb,\r\n' });
  expect(await read(join(folder, 't.csv'))).toEqual([
    ['a', 1],
    ['b', null],
  ]);
});

test.each([
  ['label,value\na,1\nb\n', ':3: expected 2 cells, got 1'],
  ['label,value\na,many\n', ':2: expected a number in the column value, got "many"'],
  ['label,values\n', 'there is no column "value"; did you mean "values"?'],
  ['', 'it is empty'],
])('%j is refused', async (content, message) => {
  expect((await refusal(read(join(scratch({ 't.csv': content }), 't.csv')))).message).toContain(message);
});

test('written cells are no formulas, and negative numbers stay numbers', async () => {
  const text = csvLine(['a', 'b', 'c', 'd']) + csvLine(['=1+1', -2, 'x,"y"\n', null]);
  expect(await csvRows(text)).toEqual([{ a: "'=1+1", b: -2, c: 'x,"y"\n', d: null }]);
});
