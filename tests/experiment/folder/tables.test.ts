import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  defineScheduler,
  loadScenario,
  param,
  readComparison,
  readSummary,
  runJob,
} from '../../../src/index.js';
import { folderWith, mean, refusal } from '../../support/scenarios.js';
import { csvRows, SMALL, study } from '../support.js';

/** Gives `score` these values in its successive jobs. */
function scripted(name, scores) {
  const left = [...scores];
  return defineScheduler({
    name,
    create: () => ({ schedule() {}, metrics: () => ({ score: left.shift() }) }),
  });
}

it('holds every digit of what single jobs give, in a fixed order', async () => {
  const document = { ...SMALL, runs: 2, sweep: { 'topology.peerDistance': ['20 m', '0.06 km'] } };
  const { directory } = await study(document, join(folderWith(), 'out'), { jobs: 2 });
  const [runs, flows, summary] = await Promise.all(
    ['runs', 'flow_rates', 'summary'].map((name) => csvRows(directory, `${name}.csv`)),
  );
  const scenario = await loadScenario(document);
  const rates = [];
  for (const [point, distance] of ['20', '60'].entries()) {
    for (const scheduler of SMALL.schedulers) {
      for (const run of [1, 2]) {
        const result = await runJob(scenario, { point, scheduler, run });
        const lead = { 'topology.peerDistance': distance, scheduler, run: String(run) };
        const cells = Object.entries(result.metrics).map(([name, value]) => [name, String(value ?? '')]);
        expect(Object.entries(runs.shift())).toEqual([...Object.entries(lead), ...cells]);
        for (const { flow, kind, requiredRate, plannedRate, rate, servedRate } of result.flows) {
          expect(flows.shift()).toEqual({
            ...{
              ...lead,
              flow,
              kind,
              required_rate_bps: String(requiredRate),
              planned_rate_bps: String(plannedRate),
            },
            ...{ rate_bps: String(rate), served_rate_bps: String(servedRate) },
          });
        }
        rates.push(result.metrics.mean_rate_bps);
      }
    }
  }
  expect([runs, flows]).toEqual([[], []]);
  expect(Object.keys(summary[0])).toEqual([
    'topology.peerDistance',
    'scheduler',
    'metric',
    'mean',
    'ci95_low',
    'ci95_high',
    'runs',
  ]);
  const means = summary.filter((row) => row.metric === 'mean_rate_bps').map((row) => Number(row.mean));
  expect(means).toEqual([0, 2, 4, 6].map((i) => expect.closeTo(mean(rates.slice(i, i + 2)), 6)));
  // No file per job.
  expect(readdirSync(directory, { recursive: true }).sort()).toEqual([
    'comparison.csv',
    'flow_rates.csv',
    'jobs.journal',
    'manifest.json',
    'relaysim-files.json',
    'runs.csv',
    'summary.csv',
    'traces',
    join('traces', 'index.csv'),
  ]);
});

it('averages a metric over the runs that have it, and pairs only runs that both have', async () => {
  const modules = [scripted('a', [13, 100, 25, null, 34]), scripted('b', [10, null, 20, 50, 30])];
  const document = { ...SMALL, runs: 5, schedulers: ['a', 'b', 'direct-d2d'], baseline: 'b' };
  const { directory } = await study(document, join(folderWith(), 'out'), { modules });
  const scores = (rows) => rows.filter((row) => row.metric === 'score');
  expect(scores(await readSummary(directory)).map((row) => [row.mean.value, row.runs])).toEqual([
    [43, 4],
    [27.5, 4],
    [null, 0],
  ]);
  const [a, lacking] = scores(await readComparison(directory));
  // The differences are 3, 5 and 4, so s = 1; t is 4.302653 for 2 degrees of freedom.
  expect(a).toMatchObject({
    scheduler: 'a',
    baseline: 'b',
    runs: 3,
    gain: { value: expect.closeTo(24 / 20 - 1, 12) },
  });
  expect(a.difference).toEqual({
    value: 4,
    low: expect.closeTo(4 - 4.302653 / Math.sqrt(3), 5),
    high: expect.closeTo(4 + 4.302653 / Math.sqrt(3), 5),
  });
  expect(lacking).toMatchObject({ scheduler: 'direct-d2d', runs: 0, gain: { value: null } });
});

it('leaves the interval of one run empty', async () => {
  const { directory } = await study({ ...SMALL, runs: 1, schedulers: ['a'] }, join(folderWith(), 'out'), {
    modules: [scripted('a', [-7])],
  });
  expect(readFileSync(join(directory, 'summary.csv'), 'utf8')).toMatch(/\na,score,-7,,,1\n$/);
});

it("keeps users' text as text, in cells and in paths", async () => {
  const labels = ['=1+1', '../../up', 'A', 'a', 'x,"y"'];
  const parent = folderWith();
  const tagged = defineScheduler({
    name: 'tagged',
    parameters: { tag: param.text({ default: 'x' }) },
    create: () => ({ schedule() {} }),
  });
  const document = {
    ...{
      ...SMALL,
      runs: 1,
      traces: ['positions'],
      schedulers: labels.map((label) => ({ type: 'tagged', label })),
    },
    sweep: { 'schedulers.2.tag': ['@../..', 'plain'] },
  };
  const { directory } = await study(document, join(parent, 'out'), { modules: [tagged] });
  const index = await csvRows(directory, 'traces/index.csv');
  expect(index[0]).toMatchObject({ 'schedulers.2.tag': "'@../..", scheduler: "'=1+1" });
  expect(new Set(index.map(({ file }) => file.toLowerCase())).size).toBe(10);
  expect(index.every(({ file }) => existsSync(join(directory, file)) && file.split('/').length === 5)).toBe(
    true,
  );
  expect(readdirSync(parent)).toEqual(['out']);
  const summary = await readSummary(directory);
  expect([...new Set(summary.map((row) => row.scheduler))]).toEqual(labels);
  expect(summary[0].values).toEqual({ 'schedulers.2.tag': '@../..' });
});

it('refuses cases that are named like a metric', async () => {
  const document = { ...SMALL, runs: 1, schedulers: ['a'], sweep: { score: { one: { seed: 1 } } } };
  const error = await refusal(study(document, join(folderWith(), 'out'), { modules: [scripted('a', [1])] }));
  expect(error.message).toMatch(/sweep\.score/);
});

it.each(['c.1-a', 'a],["b,"flows":[1', '=1+1'])("writes a flow's rates whole, with the id %s", async (id) => {
  const cellularUsers = [id, 'plain'].map((own, i) => ({ id: own, at: [150, 30 * i] }));
  const topology = { type: 'explicit', relays: [{ id: 'r1', at: [125, 0] }], cellularUsers };
  const document = { runs: 1, duration: '2 ms', topology, schedulers: ['round-robin'] };
  const { directory } = await study(document);
  const { flows } = await runJob(await loadScenario(document));
  const rows = await csvRows(join(directory, 'flow_rates.csv'));
  expect(rows.map((row) => [row.flow.replace(/^'/, ''), row.kind, Number(row.served_rate_bps)])).toEqual(
    flows.map(({ flow, kind, servedRate }) => [flow, kind, servedRate]),
  );
  expect(rows[0].flow).not.toMatch(/^=/);
});
