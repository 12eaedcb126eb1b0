import { join } from 'node:path';
import { expect, it } from 'vitest';
import { defineScheduler, param, readSummary } from '../../../src/index.js';
import { folderWith, refusal } from '../../support/scenarios.js';
import { SMALL, study } from '../support.js';

const noisy = defineScheduler({
  name: 'noisy',
  parameters: { spread: param.number({ default: 0 }) },
  create: ({ spread }, context) => ({
    schedule() {},
    metrics: () => ({ level: 1 + spread * context.random().normal() }),
  }),
});

function withPrecision(precision, runs = 10) {
  const document = {
    ...SMALL,
    runs,
    precision,
    schedulers: ['direct-d2d', 'noisy'],
    sweep: { 'schedulers.noisy.spread': [0, 0.25, 5] },
  };
  return study(document, join(folderWith(), 'out'), { modules: [noisy] });
}

it('adds runs at each point until the interval is narrow enough or the cap is reached', async () => {
  const { directory, imprecisePoints } = await withPrecision({
    metric: 'level',
    relative: '5%',
    maxRuns: 200,
  });
  const summary = await readSummary(directory);
  const [exact, modest, wild] = summary.filter((row) => row.metric === 'level' && row.scheduler === 'noisy');
  expect([exact.runs, wild.runs]).toEqual([10, 200]);
  expect(imprecisePoints).toEqual([2]);
  expect((modest.mean.high - modest.mean.value) / modest.mean.value).toBeLessThanOrEqual(0.05);
  // Theory needs (1.96 * 0.25 / 0.05)^2 = 96 runs.
  expect(modest.runs).toBeGreaterThan(96 / 2);
  expect(modest.runs).toBeLessThan(96 * 2);
  // The other scheduler meets the same drops, so that all runs pair up.
  const others = summary.filter((row) => row.metric === 'mean_rate_bps' && row.scheduler === 'direct-d2d');
  expect(others.map((row) => row.runs)).toEqual([10, modest.runs, 200]);
});

it('never takes one run for precise', async () => {
  const { directory } = await withPrecision({ metric: 'level', maxRuns: 4 }, 1);
  expect((await readSummary(directory))[0].runs).toBe(2);
});

it('names a misspelt metric', async () => {
  expect((await refusal(withPrecision({ metric: 'levle' }, 2))).message).toMatch(
    /precision\.metric.*"levle".*"level"/,
  );
});
