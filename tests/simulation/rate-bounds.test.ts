import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineScheduler } from '../../src/index.js';
import { IDEAL, simulate } from '../support/scenarios.js';

const custom = (schedule) => ({
  modules: [
    defineScheduler({
      name: 'custom',
      create: (_, context) => ({ schedule: (cell) => schedule(cell, context) }),
    }),
  ],
});

const LONE = {
  ...IDEAL,
  duration: '4 ms',
  radio: { resourceBlocks: 4, relayPower: '50 dBm' },
  topology: {
    type: 'explicit',
    enb: [0, 0],
    relays: [
      { id: 'r1', at: [125, 0] },
      { id: 'idle', at: [-1e6, 0] },
    ],
    cellularUsers: [{ id: 'c1', relay: 'r1', at: [225, 0] }],
  },
  schedulers: ['custom'],
  metrics: ['efficiency', 'ceiling'],
};
// 23 dBm, 82.9 dB of loss at 100 m, and -174 dBm/Hz.
const SNR = 10 ** ((23 - 82.9 + 174) / 10) / 180e3;
const rateOn = (rbs) => rbs * 90e3 * Math.log2(1 + SNR / rbs);
const firstRb = (cell) => cell.flows.forEach((flow) => cell.grant(flow, 0));

test('one RB of four has the efficiency that Shannon gives it', async () => {
  const { metrics } = await simulate(LONE, custom(firstRb));
  expect(metrics.efficiency).toBeCloseTo(rateOn(1) / rateOn(4), 5);
  expect(metrics.optimum_rate_bps / rateOn(4)).toBeCloseTo(1, 5);
  expect(metrics.ceiling_rate_bps / rateOn(4)).toBeCloseTo(1, 5);
});

test('the optimum meets the interference that the scheduler left, with its margin, and the ceiling none', async () => {
  const topology = {
    type: 'explicit',
    enb: [0, 0],
    relays: [100, -100].map((x, i) => ({ id: `r${i}`, at: [x, 0] })),
    cellularUsers: [200, -200].map((x, i) => ({ id: `c${i}`, relay: `r${i}`, at: [x, 0] })),
  };
  const radio = { resourceBlocks: 1, relayPower: '50 dBm', interferenceThreshold: '0 dBm' };
  const halfPower = custom((cell) => cell.grant(cell.flows[0], 0, { power: cell.limits.uePower / 2 }));
  const { metrics } = await simulate({ ...LONE, topology, radio, mac: { uncertainty: 0.25 } }, halfPower);
  // The other sender is three times as far away.
  const sinr = SNR / (1 + 1.25 * (SNR / 2) * 3 ** -2.09);
  expect(metrics.efficiency).toBeCloseTo(Math.log2(1 + sinr / 2) / Math.log2(1 + sinr), 5);
  expect(metrics.ceiling_rate_bps / rateOn(1)).toBeCloseTo(1, 5);
});

test('floors are lowered to the lesser of Q and the planned rate', async () => {
  const cellularUsers = [...LONE.topology.cellularUsers, { id: 'far', relay: 'r1', at: [1125, 0] }];
  const efficiency = async (cue, flow) => {
    const radio = {
      resourceBlocks: 1,
      relayPower: '60 dBm',
      interferenceThreshold: '0 dBm',
      requiredRate: { cue },
    };
    const document = { ...LONE, radio, topology: { ...LONE.topology, cellularUsers } };
    return (
      await simulate(
        document,
        custom((cell) => cell.flows.length && cell.grant(cell.flows[flow], 0)),
      )
    ).metrics.efficiency;
  };
  const far = SNR * 10 ** -2.09;
  const shared = Math.log2(1 + SNR + far);
  expect(await efficiency(0, 1)).toBeCloseTo(Math.log2(1 + far) / shared, 4);
  // The far flow must keep its rate, which takes the whole RB.
  expect(await efficiency(1e9, 1)).toBeCloseTo(1, 2);
});

test('the warm-up is left out, and a cycle does not bias the samples', async () => {
  const everyOtherTti = custom((cell) => (cell.tti < 16 || cell.tti % 2 === 0) && firstRb(cell));
  const { metrics } = await simulate({ ...LONE, warmup: '16 ms', duration: '32 ms' }, everyOtherTti);
  expect(metrics.efficiency).toBeCloseTo(rateOn(1) / rateOn(4) / 2, 5);
});

test('rare packets are not missed, and idle time does not count', async () => {
  const traffic = { type: 'constant-rate', rate: '8 kbit/s', packetSize: '50 B' };
  const { metrics } = await simulate({ ...LONE, duration: '200 ms', traffic }, custom(firstRb));
  expect(metrics.efficiency).toBeCloseTo(rateOn(1) / rateOn(4), 5);
});

test('a scheduler that grants nothing has efficiency 0', async () => {
  expect(
    (
      await simulate(
        LONE,
        custom(() => undefined),
      )
    ).metrics.efficiency,
  ).toBe(0);
});

test('the bounds are empty with no flows, or with a direct grant in any measured TTI', async () => {
  const empty = { efficiency: null, optimum_rate_bps: null, ceiling_rate_bps: null };
  const topology = (d2dPairs) => ({ type: 'sectors', relays: 1, cellularUsers: 0, d2dPairs });
  const onceDirect = custom((cell) =>
    cell.flows.forEach((flow) => cell.grant(flow, 0, { direct: cell.tti === 99 })),
  );
  for (const pairs of [0, 1]) {
    const { metrics } = await simulate(
      { ...LONE, duration: '100 ms', topology: topology(pairs) },
      onceDirect,
    );
    expect(metrics).toMatchObject(empty);
  }
});

test('a lone relay that solves P4 has efficiency 1', async () => {
  const topology = { type: 'sectors', relays: 1 };
  const { metrics } = await simulate({
    duration: '1 ms',
    topology,
    schedulers: ['convex'],
    metrics: ['efficiency'],
  });
  expect(metrics.efficiency).toBeCloseTo(1, 3);
});

test.each([
  [4, 3, 16],
  [5, 4, 49],
  [5, 6, 87],
])(
  'the ceiling exists where the first posing stalls the solver: %i CUEs, %i pairs, run %i',
  async (cellularUsers, d2dPairs, run) => {
    const topology = { type: 'sectors', cellularUsers, d2dPairs };
    const { metrics } = await simulate({ duration: '1 ms', topology, metrics: ['ceiling'] }, { run });
    expect(metrics.ceiling_rate_bps).toBeGreaterThan(metrics.planned_rate_bps);
  },
);

/** Sets both hops' powers at random, shares RBs, reorders its flows and ignores every cap. */
const reckless = custom((cell, context) => {
  const { flows, resourceBlocks, limits } = cell;
  const random = context.random();
  flows.reverse();
  for (let rb = 0; rb < resourceBlocks; rb++) {
    const holders = flows.filter(() => random.uniform(0, 1) < 0.6);
    for (const flow of holders) {
      cell.grant(flow, rb, {
        share: 1 / holders.length,
        power: (random.uniform(0.9, 1) * limits.uePower) / resourceBlocks,
        relayPower: (random.uniform(0, 1) * limits.relayPower) / resourceBlocks,
      });
    }
  }
});

// The metric throws when a relay plans more than the solver's optimum, so this cannot pass by rounding down.
test.each([
  'stable-matching',
  { type: 'stable-matching', power: 'target-uncapped' },
  'convex',
  'dual-decomposition',
  'max-rate',
  'custom',
])('efficiency is at most 1, and the optimum at most the ceiling, in every drop of %j', async (scheduler) => {
  const scenarios = fc.record({
    seed: fc.nat(),
    radio: fc.record({
      resourceBlocks: fc.integer({ min: 1, max: 4 }),
      relayPower: fc.constantFrom('0 dBm', '30 dBm'),
      interferenceThreshold: fc.constantFrom('-90 dBm', '-70 dBm'),
    }),
    topology: fc.record({
      type: fc.constant('sectors'),
      relays: fc.integer({ min: 1, max: 3 }),
      cellularUsers: fc.integer({ min: 1, max: 3 }),
      d2dPairs: fc.integer({ min: 0, max: 2 }),
    }),
    cqi: fc.record({ errorBound: fc.constantFrom(0, 0.25, 0.5) }),
    mac: fc.record({ x2Delay: fc.constantFrom('0 ms', '1 ms') }),
  });
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const document = { ...scenario, duration: '2 ms', schedulers: [scheduler], metrics: LONE.metrics };
      const { metrics } = await simulate(document, reckless);
      expect(metrics.efficiency).toBeLessThanOrEqual(1);
      expect(metrics.efficiency * metrics.optimum_rate_bps).toBeCloseTo(metrics.planned_rate_bps, 3);
      expect(metrics.optimum_rate_bps).toBeLessThanOrEqual(metrics.ceiling_rate_bps * (1 + 1e-4));
    }),
    { numRuns: 20 },
  );
});
