import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { relaysim } from '../support/cli.js';
import { folderWith } from '../support/scenarios.js';

const page = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

/** Does what a page says: saves its files and runs its commands, in order. Studies are cut to two runs. */
function follow(text) {
  const folder = folderWith();
  for (const [, file, language, code] of text.matchAll(
    /(?:Save this as `(.+)`:\n\n)?```(\w+)\n([^]*?)```/g,
  )) {
    if (file) writeFileSync(join(folder, file), code);
    for (const line of language === 'sh' ? code.trim().split('\n') : []) {
      const args = line.split(' ').slice(1);
      const smaller = args[0] === 'run' ? ['--set', 'runs=2', '--jobs', '1'] : [];
      const { status, stdout, stderr } = relaysim([...args, ...smaller], folder);
      expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
    }
  }
  return folder;
}

function rowsOf(folder, file) {
  const lines = readFileSync(join(folder, file), 'utf8').trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

test('the tutorial works as written', { timeout: 300_000 }, () => {
  const text = page('tutorial.md');
  const folder = follow(text);
  const promised = [...text.matchAll(/`(results\/[^`]+)`/g)].map(([, file]) => file);
  expect(promised).toContain('results/mine/figures/rate.svg');
  expect(promised.filter((file) => !existsSync(join(folder, file)))).toEqual([]);

  const own = rowsOf(folder, 'results/frugal/runs.csv').filter(({ scheduler }) => scheduler === 'frugal');
  expect(own).toHaveLength(8);
  for (const row of own) expect(Number(row.silent_rbs)).toBeCloseTo(13 * (1 - row.rb_use), 6);
  expect(rowsOf(folder, 'results/frugal/traces/index.csv')).toHaveLength(8);
});

test('the Python scheduler of docs/external.md gives the numbers of max-rate', () => {
  const rows = rowsOf(follow(page('external.md')), 'results/python/runs.csv');
  const ratesOf = (label) => rows.filter((row) => row.scheduler === label).map((row) => row.mean_rate_bps);
  expect(ratesOf('python')).toHaveLength(2);
  expect(ratesOf('python')).toEqual(ratesOf('max-rate'));
});

test('the stepping loop of docs/plugins.md runs', () => {
  const [, input] = /```js\n([^]*?)```/.exec(page('plugins.md'));
  const cwd = new URL('../..', import.meta.url);
  const { stdout } = spawnSync(process.execPath, ['--input-type=module'], { input, cwd, encoding: 'utf8' });
  expect(Number(stdout)).toBeGreaterThan(0);
});
