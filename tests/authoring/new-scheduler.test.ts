import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, loadScenario, newScheduler } from '../../src/index.js';
import { relaysim } from '../support/cli.js';
import { folderWith } from '../support/scenarios.js';

// tests/authoring/tutorial.test.ts checks and runs what it writes.

test.each(['Mine_2', 'null', 'true'])(
  'writes a scenario that compares %s with the baselines',
  async (name) => {
    const scenario = await loadScenario(newScheduler(name, folderWith()).scenario);
    expect(scenario.name).toBe(name);
    expect(scenario.schedulers).toEqual(expect.arrayContaining([name, 'round-robin', 'proportional-fair']));
  },
);

test.each([
  '',
  '../up',
  'a/b',
  "it's",
  'two words',
  '-x',
  'a.ts',
  'NUL',
  'a\n',
  'x'.repeat(65),
  'round-robin',
])('refuses the name %j', (name) => {
  const folder = folderWith();
  expect(() => newScheduler(name, folder)).toThrow(InputError);
  expect(readdirSync(folder)).toEqual([]);
});

test.each(['mine.ts', 'mine.yaml'])('writes nothing when %s exists', (file) => {
  const folder = folderWith({ [file]: 'my work' });
  const { status, stderr } = relaysim(['new', 'scheduler', 'mine'], folder);
  expect([status, stderr]).toEqual([2, `${file}: already exists; nothing was written\n`]);
  expect(readdirSync(folder)).toEqual([file]);
  expect(readFileSync(join(folder, file), 'utf8')).toBe('my work');
});
