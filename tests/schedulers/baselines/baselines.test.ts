import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSimulation, defineTraffic, loadScenario } from '../../../src/index.js';
import { IDEAL, mean, simulate, sum } from '../../support/scenarios.js';
import { bruteForce } from './brute-force.js';

/** One relay with a CUE at each distance. */
const cell = (distances) => ({
  type: 'explicit',
  cellularUsers: distances.map((distance, i) => ({ id: `c${i}`, at: [125 + distance, 0] })),
});
const FAST_FADING = {
  channel: { shadowing: 'none', fading: { type: 'rayleigh', doppler: '300 Hz' } },
  cqi: { errorBound: 0 },
};

async function grantsOf(scheduler, document, options = {}) {
  const { traces } = await simulate({ schedulers: [scheduler], traces: ['grants'], ...document }, options);
  return traces.grants;
}

function countsOf(grants) {
  const counts = {};
  for (const { flow } of grants) counts[flow] = (counts[flow] ?? 0) + 1;
  return counts;
}

describe('round-robin', () => {
  test.each([
    [3, 13],
    [8, 4],
    [7, 3],
    [5, 1],
  ])('gives %i flows at each of three relays equal shares of %i RBs', async (flows, resourceBlocks) => {
    const grants = await grantsOf('round-robin', {
      duration: `${2 * flows} ms`,
      radio: { resourceBlocks },
      topology: { cellularUsers: flows, d2dPairs: 0 },
    });
    expect(Object.values(countsOf(grants))).toEqual(Array(3 * flows).fill(2 * resourceBlocks));
  });

  test.each([2, 3, 4, 5])('stays fair while a flow comes and goes every %i TTIs', async (period) => {
    const traffic = defineTraffic({
      name: 'one-visitor',
      create: () => ({
        *arrivals({ id }) {
          if (id !== 'c1') return yield { time: 0, bits: 500_000 };
          for (let tti = 0; ; tti += period) yield { time: tti / 1000, bits: 8 };
        },
      }),
    });
    const document = {
      ...IDEAL,
      duration: '200 ms',
      radio: { resourceBlocks: 1 },
      topology: cell([50, 50, 50, 50]),
      traffic: 'one-visitor',
    };
    const { c0, c1, c2, c3 } = countsOf(await grantsOf('round-robin', document, { modules: [traffic] }));
    expect(Math.max(c0, c2, c3) - Math.min(c0, c2, c3)).toBeLessThanOrEqual(1);
    // The visitor gets what it asks for, up to an equal share.
    expect(Math.abs(c1 - 200 / Math.max(period, 4))).toBeLessThanOrEqual(1);
  });
});

describe('proportional-fair', () => {
  /** E[log2(1 + snr·X)] for X the largest of `users` unit exponentials, by the midpoint rule. */
  function bestOfRayleigh(users, snr) {
    const step = 0.001;
    const density = (x) => users * (1 - Math.exp(-x)) ** (users - 1) * Math.exp(-x);
    const points = Array.from({ length: 30_000 }, (_, i) => (i + 0.5) * step);
    return sum(points.map((x) => Math.log2(1 + snr * x) * density(x) * step));
  }

  test.each([2, 4, 8])('has the multi-user gain of the best of %i Rayleigh channels', async (users) => {
    // The power makes the mean SNR 0 dB at 1 km, where the path loss is 103.8 dB.
    const noiseDbm = -174 + 10 * Math.log10(180e3);
    const document = {
      ...FAST_FADING,
      duration: '20 s',
      warmup: '1 s',
      radio: { resourceBlocks: 1, uePower: `${noiseDbm + 103.8} dBm` },
      topology: cell(Array(users).fill(1000)),
    };
    const efficiency = async (scheduler) => {
      const { metrics } = await simulate({ ...document, schedulers: [scheduler] });
      return (metrics.planned_rate_bps * users) / 90e3;
    };
    const fair = await efficiency({ type: 'proportional-fair', window: '1 s' });
    expect(Math.abs(fair / bestOfRayleigh(users, 1) - 1)).toBeLessThan(0.02);
    expect(Math.abs((await efficiency('round-robin')) / bestOfRayleigh(1, 1) - 1)).toBeLessThan(0.02);
  });

  test('gives a weak flow about its share of RBs, where max-rate starves it', async () => {
    const document = { ...FAST_FADING, duration: '500 ms', topology: cell([10, 10, 10, 2000]) };
    const share = async (scheduler) => (countsOf(await grantsOf(scheduler, document)).c3 ?? 0) / (500 * 13);
    expect(await share('proportional-fair')).toBeGreaterThan(0.2);
    expect(await share('max-rate')).toBeLessThan(0.001);
  });

  test('shares RBs equally on constant channels, which maximises the sum of log rates', async () => {
    const document = { ...IDEAL, duration: '300 ms', topology: { cellularUsers: 4, d2dPairs: 0, relays: 1 } };
    const counts = Object.values(countsOf(await grantsOf('proportional-fair', document)));
    expect(counts).toHaveLength(4);
    for (const count of counts) expect(Math.abs(count - (300 * 13) / 4)).toBeLessThan(3);
  });

  test('is under 30 lines', () => {
    const file = new URL('../../../src/schedulers/baselines/proportional-fair.ts', import.meta.url);
    expect(readFileSync(file, 'utf8').trimEnd().split('\n').length).toBeLessThan(30);
  });
});

describe('on the rates of a real drop', () => {
  async function firstTti(scheduler, run) {
    const document = {
      duration: '1 ms',
      radio: { resourceBlocks: 5 },
      topology: { relays: 1, cellularUsers: 2, d2dPairs: 1 },
    };
    const [view] = (await createSimulation(await loadScenario(document), { run })).observe();
    const utilities = [...view.rates()];
    const grants = await grantsOf(scheduler, document, { run });
    const row = (id) => view.flows.findIndex((flow) => flow.id === id);
    return { utilities, total: sum(grants.map(({ flow, rb }) => utilities[row(flow) * 5 + rb])) };
  }

  test.each([
    [{ type: 'max-weight', quota: 1 }, 1],
    [{ type: 'max-weight', quota: 2 }, 2],
    ['max-rate', 5],
  ])('%j equals brute force', async (scheduler, quota) => {
    for (let run = 1; run <= 10; run++) {
      const { utilities, total } = await firstTti(scheduler, run);
      expect(total).toBeCloseTo(
        bruteForce({ utilities, quotas: Array(3).fill(quota), resourceBlocks: 5 }),
        3,
      );
    }
  });
});

test('random draws flows uniformly, the same in the same run and others in the next', async () => {
  const document = { ...IDEAL, duration: '400 ms', topology: cell([20, 50, 100, 200]) };
  const grants = await grantsOf('random', document);
  const counts = Object.values(countsOf(grants));
  const chiSquare = sum(counts.map((count) => (count - mean(counts)) ** 2 / mean(counts)));
  expect(counts).toHaveLength(4);
  // The 99.9% point with three degrees of freedom.
  expect(chiSquare).toBeLessThan(16.27);
  expect(await grantsOf('random', document)).toEqual(grants);
  expect(await grantsOf('random', document, { run: 2 })).not.toEqual(grants);
});

test.each(['round-robin', 'max-rate', 'proportional-fair', 'random'])(
  '%s gives a flow whose backlog fits one RB no second',
  async (scheduler) => {
    const traffic = defineTraffic({
      name: 'one-byte',
      create: () => ({ arrivals: () => [{ time: 0, bits: 8 }] }),
    });
    const document = { ...IDEAL, duration: '3 ms', topology: cell([20, 100]), traffic: 'one-byte' };
    expect(countsOf(await grantsOf(scheduler, document, { modules: [traffic] }))).toEqual({ c0: 1, c1: 1 });
  },
);
