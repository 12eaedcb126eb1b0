import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSimulation, defineFading, definePathLoss, loadScenario } from '../../../src/index.js';
import { IDEAL, simulate } from '../../support/scenarios.js';

const coordinated = (options = {}) => [{ type: 'coordinated', ...options }];

describe('mode selection', () => {
  // Every link loses 90 dB, but for the one between the peers.
  const onePair = (peerLossDb, options, document = {}) =>
    simulate(
      {
        ...IDEAL,
        duration: '40 ms',
        warmup: '20 ms',
        radio: { resourceBlocks: 1 },
        channel: { ...IDEAL.channel, pathLoss: 'walled' },
        topology: { type: 'explicit', d2dPairs: [{ id: 'd', from: [125, 40], to: [160, 40] }] },
        schedulers: coordinated({ dwell: '0 ms', ...options }),
        ...document,
      },
      {
        modules: [
          definePathLoss({
            name: 'walled',
            create: () => ({ lossDb: ({ kind }) => (kind === 'ueUe' ? peerLossDb : 90) }),
          }),
        ],
      },
    );

  // The relayed SNR is 54.4 dB for half the time, which a direct link matches at 27.2 dB: a loss of 117.2 dB.
  it.each([
    [116, 0, 1],
    [118, 0, 0],
    // At 118 dB relaying gives 3% more, and at 121 dB 16% more.
    [118, 0.1, 1],
    [121, 0.1, 0],
  ])(
    'at a peer loss of %d dB and hysteresis %d has a direct share of %d',
    async (loss, hysteresis, direct) => {
      expect((await onePair(loss, { hysteresis })).metrics.direct_share).toBe(direct);
    },
  );

  it('keeps a pinned mode where the other is better', async () => {
    expect((await onePair(130, { mode: 'direct' })).metrics.direct_share).toBe(1);
    expect((await onePair(70, { mode: 'relay' })).metrics.direct_share).toBe(0);
  });

  it('keeps a mode for the dwell time, unless the pair is short of its required rate', async () => {
    expect((await onePair(121, { dwell: '30 ms' })).metrics.direct_share).toBe(0.5);
    expect((await onePair(150, { dwell: '30 ms' })).metrics.direct_share).toBe(0);
  });

  it('does not let estimation errors flip a pair that stands at the crossover', async () => {
    const noisy = { duration: '200 ms', cqi: { errorBound: 0.25 } };
    expect((await onePair(117.2, { hysteresis: 0 }, noisy)).metrics.mode_switches).toBeGreaterThan(20);
    expect((await onePair(117.2, {}, noisy)).metrics.mode_switches).toBe(0);
  });
});

describe('a changing network', () => {
  it('follows fast fading within the threshold', async () => {
    const { metrics } = await simulate({
      warmup: '20 ms',
      channel: { fading: { type: 'rayleigh', doppler: '100 Hz' } },
      schedulers: coordinated(),
    });
    expect(metrics.qos_met).toBeGreaterThanOrEqual(0.95);
    expect(metrics.interference_violations).toBe(0);
  });

  it('serves a flow in the TTI in which it starts, and passes its RBs on when it stops', async () => {
    const { traces } = await simulate({
      ...IDEAL,
      duration: '60 ms',
      radio: { resourceBlocks: 2 },
      topology: {
        type: 'explicit',
        cellularUsers: [{ id: 'c', at: [175, 0] }],
        d2dPairs: [{ id: 'd', from: [125, 40], to: [160, 40] }],
      },
      traffic: { cue: 'full-buffer', d2d: { type: 'full-buffer', start: '20 ms', stop: '40 ms' } },
      schedulers: coordinated({ mode: 'relay' }),
      traces: ['flows'],
    });
    const rate = (flow, time) =>
      traces.flows.find((row) => row.flow === flow && row.time_s === time).rate_bps;
    expect(rate('d', 0.02)).toBeGreaterThanOrEqual(256e3);
    expect(rate('c', 0.039)).toBeLessThan(0.6 * rate('c', 0.019));
    expect(rate('c', 0.059) / rate('c', 0.019)).toBeCloseTo(1, 2);
  });

  it('keeps serving flows that hand over', async () => {
    const { metrics } = await simulate({
      tti: '20 ms',
      duration: '2 s',
      mobility: { type: 'random-waypoint', speed: '100 km/h' },
      association: { type: 'strongest', timeToTrigger: '0 ms' },
      schedulers: coordinated(),
    });
    expect(metrics.handovers).toBeGreaterThan(20);
    expect(metrics.qos_met).toBeGreaterThanOrEqual(0.95);
    expect(metrics.interference_violations).toBe(0);
  });

  it('carries packets at the required rates within a few TTIs', async () => {
    const { metrics } = await simulate({ traffic: 'poisson', schedulers: coordinated() });
    expect(metrics.served_rate_bps).toBeGreaterThan(0.95 * metrics.offered_rate_bps);
    expect(metrics.delay_mean_s).toBeLessThan(0.005);
  });

  it("takes over from a program's own grants", async () => {
    const simulation = await createSimulation(
      await loadScenario({ duration: '20 ms', schedulers: coordinated({ mode: 'relay' }) }),
    );
    for (const cell of simulation.observe()) {
      cell.grant(cell.flows[0], 0, { share: 0.5 });
      cell.grant(cell.flows[1], 0, { share: 0.5 });
      cell.grant(cell.flows.at(-1), 1, { direct: true });
    }
    simulation.step();
    expect(simulation.step().flows.filter(({ rate }) => rate > 0).length).toBeGreaterThan(12);
    expect(simulation.finish().metrics.direct_share).toBeLessThan(0.5);
  });
});

describe('edge cases', () => {
  const holes = defineFading({
    name: 'holes',
    create: () => ({ power: (linkKey, rb) => ((linkKey + rb) % 3 === 0 ? 0 : 1) }),
  });

  // The MAC stops a job at any grant past a budget, given twice, not finite or for an empty queue.
  it('keeps the hard rules and the threshold in any network', async () => {
    const distance = fc.constantFrom(0, 50, 1e6);
    const rate = fc.constantFrom(0, 1, 256e3, 1e12);
    const documents = fc.record({
      seed: fc.nat(),
      radio: fc.record({
        resourceBlocks: fc.constantFrom(1, 2, 7),
        uePower: fc.constantFrom('-30 dBm', '23 dBm'),
        relayPower: fc.constantFrom('-30 dBm', '30 dBm'),
        interferenceThreshold: fc.constantFrom('-130 dBm', '-70 dBm', '30 dBm'),
        requiredRate: fc.record({ cue: rate, d2d: rate }),
      }),
      topology: fc.record({
        type: fc.constant('sectors'),
        relays: fc.integer({ min: 1, max: 4 }),
        cellularUsers: fc.nat(4),
        d2dPairs: fc.nat(3),
        minDistance: fc.constant(0),
        relayDistance: distance,
        cellRadius: distance,
        d2dRadius: distance,
        peerDistance: distance,
      }),
      channel: fc.record({
        fading: fc.constantFrom('none', 'holes', { type: 'rayleigh', doppler: '300 Hz' }),
      }),
      cqi: fc.record({ errorBound: fc.constantFrom(0, 0.25, 0.99) }),
      traffic: fc.constantFrom('full-buffer', { type: 'poisson', rate: '400 kbit/s' }),
      schedulers: fc
        .record({
          fairness: fc.constantFrom(0, 0.5, 1, 4),
          mode: fc.constantFrom('auto', 'relay', 'direct'),
          guarantee: fc.boolean(),
          neighbours: fc.nat(3),
        })
        .map(coordinated),
    });
    const holds = async (document) => {
      const { metrics } = await simulate({ ...document, duration: '5 ms' }, { modules: [holes] });
      expect(metrics.interference_violations ?? 0).toBe(0);
      expect(Number.isFinite(metrics.objective ?? 0)).toBe(true);
    };
    await fc.assert(fc.asyncProperty(documents, holds), { numRuns: 120 });
  });

  it('has no objective without flows', async () => {
    const { metrics } = await simulate({
      topology: 'explicit',
      schedulers: coordinated({ guarantee: true }),
    });
    expect(metrics).toMatchObject({ objective: null, admitted_share: null, refused_flows: 0 });
  });

  it('serves as many CUEs as there are RBs when there are more', async () => {
    const { metrics } = await simulate({
      ...IDEAL,
      warmup: '50 ms',
      radio: { resourceBlocks: 3 },
      topology: { type: 'sectors', relays: 1, cellularUsers: 6, d2dPairs: 0 },
      schedulers: coordinated(),
    });
    expect(metrics.qos_met).toBe(0.5);
  });

  it('gives the same numbers each time', async () => {
    const document = { duration: '10 ms', schedulers: coordinated() };
    expect(await simulate(document)).toEqual(await simulate(document));
  });
});
