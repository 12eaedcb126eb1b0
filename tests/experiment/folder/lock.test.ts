import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { FolderLock } from '../../../src/experiment/folder/lock.js';
import { folderWith, refusal } from '../../support/scenarios.js';

it('admits one writer at a time, and leaves nothing behind', async () => {
  const folder = folderWith();
  const lock = await FolderLock.acquire(folder);
  expect((await refusal(FolderLock.acquire(folder))).message).toMatch(
    new RegExp(`process ${process.pid} .*--out`),
  );
  lock.release();
  (await FolderLock.acquire(folder)).release();
  expect(readdirSync(folder)).toEqual([]);
});

it("takes over another machine's lock only once it has fallen silent", async () => {
  const folder = folderWith();
  const theirs = join(folder, '.running_node7_00000000_42_1_ab');
  mkdirSync(theirs);
  expect((await refusal(FolderLock.acquire(folder))).message).toMatch(/process 42 on node7.*lapses/);
  const earlier = new Date(Date.now() - 120_000);
  utimesSync(theirs, earlier, earlier);
  (await FolderLock.acquire(folder)).release();
  expect(readdirSync(folder)).toEqual([]);
});

it.runIf(process.platform === 'linux')(
  'is not misled by a process id that has been given out again',
  async () => {
    const folder = folderWith();
    const lock = await FolderLock.acquire(folder);
    lock.release();
    mkdirSync(join(folder, basename(lock.staging).replace(/_\d+(_[0-9a-f]+)$/, '_0$1')));
    (await FolderLock.acquire(folder)).release();
    expect(readdirSync(folder)).toEqual([]);
  },
);
