import { describe, expect, test } from 'vitest';
import { defineScheduler } from '../../../src/index.js';
import { bestResponse, loopParameters } from '../../../src/schedulers/optimisation/best-response.js';
import { emptyAllocation } from '../../../src/schedulers/optimisation/relay-problem.js';
import { shortfallTraces } from '../../../src/schedulers/optimisation/shortfalls.js';
import { IDEAL, simulate } from '../../support/scenarios.js';

const SMALL = {
  duration: '10 ms',
  radio: { resourceBlocks: 3 },
  topology: { type: 'sectors', relays: 2, cellularUsers: 1, d2dPairs: 1 },
  cqi: { period: 'once' },
};

describe.each(['convex', 'dual-decomposition'])('%s', (scheduler) => {
  const lone = (rate) => ({
    ...IDEAL,
    duration: '4 ms',
    warmup: '2 ms',
    radio: { resourceBlocks: 4, relayPower: '50 dBm', requiredRate: { cue: rate } },
    topology: {
      type: 'explicit',
      enb: [0, 0],
      relays: [{ id: 'r1', at: [125, 0] }],
      cellularUsers: [{ id: 'c1', relay: 'r1', at: [225, 0] }],
    },
    schedulers: [{ type: scheduler, iterations: 2 }],
    traces: ['shortfalls'],
  });
  // 23 dBm over four equal RBs, 82.9 dB of loss at 100 m, and -174 dBm/Hz.
  const capacity = 4 * 90e3 * Math.log2(1 + 10 ** ((23 - 82.9 + 174) / 10) / 4 / 180e3);

  test('gives a lone flow the capacity of equal powers', async () => {
    const { metrics, traces } = await simulate(lone(1e6));
    expect(metrics.planned_rate_bps / capacity).toBeCloseTo(1, 5);
    expect(metrics).toMatchObject({ floors_missed: 0, shortfall_bps: 0 });
    expect(traces.shortfalls).toEqual([]);
  });

  test('reports a floor out of reach, once a TTI', async () => {
    const { metrics, traces } = await simulate(lone(20e6));
    expect(metrics.floors_missed).toBe(1);
    expect(metrics.shortfall_bps / (20e6 - capacity)).toBeCloseTo(1, 5);
    expect(traces.shortfalls.map((row) => [row.flow, row.relay])).toEqual(Array(4).fill(['c1', 'r1']));
  });

  test('keeps the threshold when estimates are exact', async () => {
    for (let run = 1; run <= 5; run++) {
      const { metrics } = await simulate(
        { ...SMALL, cqi: { errorBound: 0 }, schedulers: [scheduler] },
        { run },
      );
      expect(metrics.rb_use).toBeGreaterThan(0);
      expect(metrics.interference_violations).toBe(0);
    }
  });

  test('follows flows that come and go, on a changing channel', async () => {
    const { metrics } = await simulate({
      ...SMALL,
      duration: '40 ms',
      cqi: {},
      traffic: 'poisson',
      schedulers: [scheduler],
    });
    expect(metrics.served_rate_bps).toBeGreaterThan(0);
  });
});

describe('the loop of Algorithm 1', () => {
  /** Counts the solves of two relays whose power on RB 0 is multiplied by `factor` in each. */
  async function solves(factor, options = {}, changes = {}) {
    let count = 0;
    const probe = defineScheduler({
      name: 'probe',
      parameters: loopParameters,
      traces: shortfallTraces,
      create: (values, context) =>
        bestResponse(values, context, (problem) => {
          const allocation = emptyAllocation(problem);
          allocation.shares[0] = 1;
          // So far below the noise that a rate follows its own power alone.
          allocation.meanPowers[0] = 1e-15 * factor ** count++;
          return allocation;
        }),
    });
    await simulate(
      { ...SMALL, ...changes, schedulers: [{ type: 'probe', ...options }] },
      { modules: [probe] },
    );
    return count;
  }

  test('stops after the first iteration in which no relay gained', async () => {
    expect(await solves(0.9)).toBe(2 * 2);
  });

  test('goes on while relays gain, up to T_max', async () => {
    expect(await solves(1.1, { maxIterations: 6 })).toBe(2 * 6);
  });

  test('counts a loss as a change with `until: no-change`', async () => {
    expect(await solves(0.9, { until: 'no-change' })).toBe(2 * 10);
  });

  test('solves again only when something changed', async () => {
    const topology = { ...SMALL.topology, relays: 1 };
    expect(await solves(1.1, {}, { topology })).toBe(1);
    expect(await solves(1.1, {}, { topology, cqi: { period: '5 ms' } })).toBe(2);
    expect(await solves(1.1, {}, { topology, cqi: { period: '1 ms', errorBound: 0 } })).toBe(1);
  });

  test('starts afresh with new estimates', async () => {
    expect(await solves(0.9, {}, { cqi: { period: '5 ms' } })).toBe(2 * 2 * 2);
  });

  test('waits for late announcements before it stops', async () => {
    expect(await solves(0.9, {}, { mac: { x2Delay: '4 ms' } })).toBe(2 * 2);
  });
});
