import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listModules } from '../../src/index.js';
import { cuesAt } from '../support/probes.js';
import { simulate } from '../support/scenarios.js';
import { RELAY_POWER, UE_POWER } from '../support/theory.js';

const namesOf = (kind) =>
  listModules()
    .filter(
      (module) =>
        module.kind === kind &&
        !module.parameters.some(({ key, required }) => required && !key.includes('.')),
    )
    .map((module) => module.name);

async function expectSound(document, run = 1) {
  const { metrics, flows, traces } = await simulate(
    { duration: '4 ms', ...document, traces: ['grants', 'links', 'flows'] },
    { run },
  );
  const cells = [metrics, ...flows, ...Object.values(traces).flat()].flatMap(Object.values);
  expect(
    cells.filter((cell) => cell === undefined || (typeof cell === 'number' && !Number.isFinite(cell))),
  ).toEqual([]);
  const spent = new Map();
  const spend = (who, share) => spent.set(who, (spent.get(who) ?? 0) + share);
  for (const grant of traces.grants) {
    spend(`${grant.time_s} flow ${grant.flow}`, (grant.share * grant.power_w) / UE_POWER);
    spend(`${grant.time_s} relay ${grant.relay}`, (grant.share * (grant.relay_power_w ?? 0)) / RELAY_POWER);
    if (grant.mode === 'relay') spend(`${grant.time_s} rb ${grant.relay} ${grant.rb}`, grant.share);
  }
  expect([...spent].filter(([, share]) => share > 1 + 1e-8)).toEqual([]);
  return metrics;
}

const AT_RELAY = [125, 0];
const EDGE_CASES = {
  'zero distance': {
    topology: {
      type: 'explicit',
      enb: AT_RELAY,
      cellularUsers: [{ id: 'c', at: AT_RELAY }],
      d2dPairs: [{ id: 'd', from: AT_RELAY, to: AT_RELAY }],
    },
  },
  'a relay with no flows': {
    topology: {
      ...cuesAt(50),
      relays: [
        { id: 'r1', at: AT_RELAY },
        { id: 'idle', at: [-125, 0] },
      ],
    },
  },
  'one relay': { topology: { relays: 1 } },
  'one RB': { radio: { resourceBlocks: 1 } },
  'a link far out of range': {
    topology: { ...cuesAt(50, 9e7), d2dPairs: [{ id: 'd', from: [0, 9], to: [0, 9e7] }] },
  },
};

const scenario = fc.record({
  radio: fc.record({
    resourceBlocks: fc.integer({ min: 1, max: 8 }),
    interferenceThreshold: fc.constantFrom('-120 dBm', '-70 dBm', '0 dBm'),
    requiredRate: fc.record({ cue: fc.constantFrom(0, 128e3, 1e9), d2d: fc.constantFrom(0, 256e3) }),
  }),
  topology: fc.record({
    relays: fc.integer({ min: 1, max: 3 }),
    cellularUsers: fc.nat(4),
    d2dPairs: fc.nat(3),
    peerDistance: fc.constantFrom(0, 50, 2000),
  }),
  association: fc.constantFrom('fixed', { type: 'strongest', hysteresis: 0, timeToTrigger: '0 s' }),
  mobility: fc.constantFrom(...namesOf('mobility'), { type: 'random-waypoint', speed: '10000 m/s' }),
  channel: fc.record({
    pathLoss: fc.constantFrom(...namesOf('path-loss')),
    fading: fc.constantFrom('none', { doppler: 200 }, { delaySpread: '1 us' }),
  }),
  cqi: fc.record({
    errorBound: fc.constantFrom(0, 0.25, 0.95),
    error: fc.constantFrom(...namesOf('cqi-error')),
    delay: fc.constantFrom('0 s', '2 ms'),
    quantization: fc.constantFrom(0, 3),
  }),
  traffic: fc.constantFrom(...namesOf('traffic'), { type: 'poisson', rate: '500 kbit/s' }),
  mac: fc.record({ link: fc.constantFrom(...namesOf('link')), x2Delay: fc.constantFrom('0 s', '2 ms') }),
});

describe.each([...namesOf('scheduler'), { type: 'stable-matching', power: 'target' }])('%j', (scheduler) => {
  test.each(Object.keys(EDGE_CASES))('%s gives finite results', async (name) => {
    expect(
      (await expectSound({ ...EDGE_CASES[name], schedulers: [scheduler] })).mean_rate_bps,
    ).toBeGreaterThan(0);
  });

  test('a network without flows has empty rates', async () => {
    const metrics = await expectSound({
      topology: { cellularUsers: 0, d2dPairs: 0 },
      schedulers: [scheduler],
    });
    expect(metrics).toMatchObject({
      mean_rate_bps: null,
      qos_met: null,
      jain_index: null,
      interference_violations: null,
    });
  });

  test('random scenarios end with finite metrics and every budget kept', async () => {
    await fc.assert(
      fc.asyncProperty(scenario, fc.integer({ min: 1, max: 999 }), async (document, run) => {
        await expectSound({ ...document, schedulers: [scheduler] }, run);
      }),
      { numRuns: 40 },
    );
  });
});
