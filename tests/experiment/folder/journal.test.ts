import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { isDiskFull } from '../../../src/experiment/executors/executor.js';
import { Journal } from '../../../src/experiment/folder/journal.js';
import { folderWith } from '../../support/scenarios.js';

const record = (run, more = {}) => ({
  run,
  traces: [],
  metrics: { rate: run / 3 },
  flows: JSON.stringify([['ü\n,"flows":[', 'cue']]),
  ...more,
});

function using(path, action) {
  const journal = new Journal(path, 'append');
  try {
    return action(journal);
  } finally {
    journal.close();
  }
}

const recordsIn = (path) =>
  using(path, (journal) => [...journal.records()].map(([, extent]) => journal.read(extent)));

function journalOf(records) {
  const path = join(folderWith(), 'journal');
  using(path, (journal) => records.forEach((one) => journal.append(one)));
  return path;
}

it('keeps every whole record, and takes new ones, wherever it was cut', () => {
  const path = journalOf([record(1), record(2)]);
  const whole = readFileSync(path);
  const ends = [whole.indexOf('\n'), whole.length - 1];
  for (let length = 0; length <= whole.length; length++) {
    writeFileSync(path, whole.subarray(0, length));
    expect(using(path, (journal) => journal.read(journal.append(record(3))))).toEqual(record(3));
    expect(recordsIn(path)).toEqual(
      [...[1, 2].filter((_, i) => ends[i] <= length), 3].map((run) => record(run)),
    );
  }
});

it('drops a record with one wrong digit', () => {
  const path = journalOf([record(1), record(2)]);
  writeFileSync(path, readFileSync(path, 'utf8').replace('0.333', '0.343'));
  expect(recordsIn(path)).toEqual([record(2)]);
});

it('reads records that span its buffer', () => {
  const records = [1, 2, 3].map((run) => record(run, { place: 'é'.repeat(400_000 * run) }));
  expect(recordsIn(journalOf(records))).toEqual(records);
});

it('ignores a record whose trace lies outside the folder', () => {
  const files = ['traces/a/b/run-1/flows.csv', 'traces/../../../x.csv', '/traces/a/b/c/d', 'notes.txt'];
  const path = journalOf(files.map((file, run) => record(run, { traces: [{ file }] })));
  expect(recordsIn(path).map(({ run }) => run)).toEqual([0]);
});

it.runIf(existsSync('/dev/full'))('reports a full disk', () => {
  const append = () => using('/dev/full', (journal) => journal.append(record(1)));
  expect(append).toThrow(expect.toSatisfy(isDiskFull));
});
