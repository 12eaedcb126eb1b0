// The shapes of the paper's figures that reproduce, on few drops. docs/paper.md has the full results.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { loadScenario, runJob } from '../../src/index.js';
import { folderWith, mean } from '../support/scenarios.js';

/** The metrics of the first drops of a bundled study, at the point that `set` picks. */
async function drops(study, scheduler, runs, set = [], point = 0) {
  const scenario = await loadScenario(`paper/${study}`, { set });
  const results = [];
  for (let run = 1; run <= runs; run++)
    results.push((await runJob(scenario, { scheduler, run, point })).metrics);
  return results;
}
const meanOf = (results, metric) => mean(results.map((metrics) => metrics[metric]));

async function plannedGain(study, set) {
  const rate = async (scheduler) => meanOf(await drops(study, scheduler, 40, set), 'planned_d2d_rate_bps');
  return (await rate('stable-matching')) / (await rate('direct-d2d')) - 1;
}

test("every study has the paper's 200 drops", async () => {
  for (const file of readdirSync(new URL('../../scenarios/paper', import.meta.url))) {
    expect((await loadScenario(`paper/${file.replace('.yaml', '')}`)).settings.runs).toBe(200);
  }
});

test('Figure 1: at least 95% of the 200 drops settle within 10 iterations, but not without stickiness', async () => {
  const quick = (metrics) => metrics.settled === 1 && metrics.iterations_to_settle <= 10;
  expect((await drops('figure-1', 'stable-matching', 200)).filter(quick).length).toBeGreaterThanOrEqual(190);
  expect((await drops('figure-1', 'undamped', 20)).filter(quick).length).toBeLessThan(10);
});

test('Figure 2: the rate falls with the load, and the matching plans more than the other two', async () => {
  const planned = async (scheduler, point) =>
    meanOf(await drops('figure-2', scheduler, 6, ['metrics=[]', 'figures=[]'], point), 'planned_rate_bps');
  const [light, heavy] = [await planned('stable-matching', 0), await planned('stable-matching', 3)];
  expect(heavy).toBeLessThan(light);
  expect(await planned('dual-decomposition', 0)).toBeLessThan(light);
  expect(await planned('dual-decomposition', 3)).toBeLessThan(heavy);
  expect(await planned('convex', 0)).toBeLessThan(light);
});

test('Figure 3: in planned rate, direct wins for near peers and relaying for distant ones', async () => {
  expect(await plannedGain('figure-3', ['topology.peerDistance=10 m'])).toBeLessThan(0);
  expect(await plannedGain('figure-3', ['topology.peerDistance=100 m'])).toBeGreaterThan(0);
});

test('Figure 5: the planned gain falls as senders stand further from the relay', async () => {
  const at = (radius) =>
    plannedGain('figure-5', ['topology.peerDistance=80 m', `topology.d2dRadius=${radius} m`]);
  expect(await at(110)).toBeLessThan(await at(20));
});

test('robustness: a margin as wide as the error ends all violations, and costs planned rate', async () => {
  const at = (margin) => drops('robustness', 'stable-matching', 20, [`mac.uncertainty=${margin}`]);
  const [none, narrow, enough] = [await at(0), await at(0.15), await at(0.25)];
  expect(meanOf(none, 'interference_violations')).toBeGreaterThan(meanOf(narrow, 'interference_violations'));
  expect(meanOf(narrow, 'interference_violations')).toBeGreaterThan(0);
  expect(meanOf(enough, 'interference_violations')).toBe(0);
  expect(meanOf(enough, 'planned_rate_bps')).toBeLessThan(meanOf(none, 'planned_rate_bps'));
});

test('signalling stays below (53) and (54)', async () => {
  for (const metrics of await drops(
    'bounds',
    'stable-matching',
    20,
    ['metrics=[signalling]', 'figures=[]'],
    3,
  )) {
    expect(metrics.proposals).toBeLessThanOrEqual(metrics.proposals_bound);
    expect(metrics.messages_to_settle).toBeLessThanOrEqual(metrics.messages_to_settle_bound);
  }
});

const SCRIPT = fileURLToPath(new URL('../../scripts/paper.js', import.meta.url));
const paper = (args, cwd) => spawnSync(process.execPath, [SCRIPT, ...args], { cwd, encoding: 'utf8' });

test('the script draws a study', () => {
  const folder = folderWith();
  const { status, stdout } = paper(['robustness', '--runs', '2', '--jobs', '1'], folder);
  const figure = join('results', 'paper', 'robustness', 'figures', 'robustness-rate.svg');
  expect(status).toBe(0);
  expect(stdout).toContain(figure);
  expect(existsSync(join(folder, figure))).toBe(true);
});

test.each([[['figure-9']], [['--fast']], [['--docs', '--runs', '2']]])('the script refuses %j', (args) => {
  const folder = folderWith();
  expect(paper(args, folder)).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
  expect(readdirSync(folder)).toEqual([]);
});
