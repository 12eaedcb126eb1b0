import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mergeResults, readManifest } from '../../src/index.js';
import { folderWith, refusal } from '../support/scenarios.js';
import { csvRows, SMALL, study, tablesIn } from './support.js';

const SWEPT = {
  ...SMALL,
  traces: [{ type: 'flows', runs: 1, format: 'csv.gz' }],
  sweep: { 'topology.peerDistance': [20, 60] },
};

async function shardsOf(document, count) {
  const results = [];
  for (let index = 1; index <= count; index++)
    results.push(await study(document, folderWith(), { shard: { index, count } }));
  return { folders: results.map(({ directory }) => directory), ran: results.map(({ jobs }) => jobs.ran) };
}

it('joins even shards into the bytes of a single run, and names what is missing', async () => {
  const whole = (await study(SWEPT, folderWith())).directory;
  const { folders, ran } = await shardsOf(SWEPT, 2);
  expect(ran).toEqual([6, 6]);
  const out = join(folderWith(), 'merged');

  const { message } = await refusal(mergeResults([folders[0], folders[0]], { out }));
  expect(message).toMatch(/^6 jobs are missing/);
  expect(message).toContain('topology.peerDistance=20, stable-matching: run 2\n');
  expect(message).toContain('topology.peerDistance=60, direct-d2d: runs 1, 3\n');
  expect(existsSync(out)).toBe(false);

  await mergeResults(folders.toReversed(), { out });
  expect(tablesIn(out)).toEqual(tablesIn(whole));
  expect(readManifest(out)).toEqual(readManifest(whole));
  expect((await study(SWEPT, out)).jobs.ran).toBe(0);

  await mergeResults(folders, { out: folders[0] });
  expect(tablesIn(folders[0])).toEqual(tablesIn(whole));
  for (const folder of folders) rmSync(join(folder, (await csvRows(folders[1], 'traces/index.csv'))[0].file));
  expect((await refusal(mergeResults(folders, { out }))).message).toMatch(/^1 job is missing/);
});

it('joins shards under precision, even an empty one', async () => {
  const document = { ...SWEPT, precision: { relative: '25%', maxRuns: 60 } };
  const whole = await study(document, folderWith());
  expect(whole.jobs.ran).toBeGreaterThan(12);
  const { folders, ran } = await shardsOf(document, 3);
  expect(ran[2]).toBe(0);
  const { directory } = await mergeResults(folders, { out: folderWith() });
  expect(tablesIn(directory)).toEqual(tablesIn(whole.directory));
});

it('refuses different studies, and what is no results folder', async () => {
  const idle = async (document) =>
    (await study(document, folderWith(), { shard: { index: 99, count: 99 } })).directory;
  const [first, out] = [await idle(SMALL), folderWith()];
  for (const [changes, reason] of [
    [{ seed: 2 }, 'seed differs'],
    [{ runs: 4 }, 'runs differs'],
  ]) {
    const { message } = await refusal(mergeResults([first, await idle({ ...SMALL, ...changes })], { out }));
    expect(message).toContain(`is a different study from ${first}: ${reason}`);
  }
  expect((await refusal(mergeResults([first, folderWith()], { out }))).message).toMatch(
    /expected a results folder/,
  );
});
