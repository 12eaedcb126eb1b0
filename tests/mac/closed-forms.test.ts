import { expect, test } from 'vitest';
import { cuesAt, simulateWith } from '../support/probes.js';
import { IDEAL, simulate } from '../support/scenarios.js';
import {
  accessGain,
  backhaulGain,
  NOISE,
  RB_BANDWIDTH,
  relativeError,
  relayedRate,
  THRESHOLD,
  UE_POWER,
} from '../support/theory.js';

const ONE_RB = { ...IDEAL, duration: '3 ms', radio: { resourceBlocks: 1 } };
const expectRate = (actual, expected) => expect(relativeError(actual, expected)).toBeLessThan(1e-9);

test('one link at full power', async () => {
  const { metrics } = await simulate({ ...ONE_RB, topology: cuesAt(150) });
  for (const name of ['mean_rate_bps', 'planned_rate_bps', 'served_rate_bps', 'cue_rate_bps']) {
    expectRate(metrics[name], relayedRate((UE_POWER * accessGain(150)) / NOISE));
  }
  expect(metrics).toMatchObject({
    d2d_rate_bps: null,
    qos_met: 1,
    jain_index: 1,
    interference_violations: 0,
  });
});

test.each([0, 0.25])("one link that the relay's budget limits, with a margin of %d", async (uncertainty) => {
  const { metrics } = await simulate({ ...ONE_RB, topology: cuesAt(10), mac: { uncertainty } });
  expectRate(metrics.mean_rate_bps, relayedRate(backhaulGain(125) / (1 + uncertainty) / NOISE));
});

test('a flow splits its power over its RBs', async () => {
  const { metrics } = await simulate({
    ...ONE_RB,
    radio: { resourceBlocks: 4 },
    topology: cuesAt(150),
    schedulers: [{ type: 'stable-matching', quota: 'fill' }],
  });
  expectRate(metrics.mean_rate_bps, 4 * relayedRate((UE_POWER * accessGain(150)) / 4 / NOISE));
});

test('antenna gains add to a link and noise figures take from it', async () => {
  const radio = {
    resourceBlocks: 1,
    antennaGain: { ue: '1 dBi', relay: '5 dBi' },
    noiseFigure: { relay: '4 dB', enb: '9 dB' },
  };
  const { metrics } = await simulate({ ...ONE_RB, radio, topology: cuesAt(150) });
  const plainSnr = (UE_POWER * accessGain(150)) / NOISE;
  expectRate(metrics.planned_rate_bps, relayedRate(plainSnr * 10 ** 0.2));
  expectRate(metrics.mean_rate_bps, relayedRate(plainSnr * 10 ** -0.3));
});

const TWO_RELAYS = {
  type: 'explicit',
  relays: [
    { id: 'east', at: [125, 0] },
    { id: 'west', at: [-125, 0] },
  ],
  cellularUsers: [{ id: 'cue', at: [175, 0] }],
  d2dPairs: [{ id: 'pair', from: [-165, 0], to: [-95, 0] }],
};

test('two interfering relays, each held by the threshold', async () => {
  const { flows, metrics } = await simulate({ ...ONE_RB, topology: TWO_RELAYS, mac: { uncertainty: 0.25 } });
  const allowed = THRESHOLD / 1.25;
  const [cueRatio, pairRatio] = [accessGain(50) / backhaulGain(125), accessGain(40) / accessGain(30)];
  const cuePower = Math.min(UE_POWER, allowed / accessGain(300), allowed / (cueRatio * accessGain(220)));
  const pairPower = Math.min(UE_POWER, allowed / accessGain(290));
  expect(Math.max(cuePower, pairPower)).toBeLessThan(UE_POWER);
  const [cueSignal, pairSignal] = [cuePower * accessGain(50), pairPower * accessGain(40)];
  const cueHears = [pairPower * accessGain(290), pairPower * pairRatio * backhaulGain(125)];
  const pairHears = [cuePower * accessGain(300), cuePower * cueRatio * accessGain(220)];
  expectRate(flows[0].rate, relayedRate(cueSignal / (Math.max(...cueHears) + NOISE)));
  expectRate(flows[1].rate, relayedRate(pairSignal / (Math.max(...pairHears) + NOISE)));
  expectRate(flows[0].plannedRate, relayedRate(cueSignal / (1.25 * cueHears[0] + NOISE)));
  expectRate(flows[1].plannedRate, relayedRate(pairSignal / (1.25 * pairHears[0] + NOISE)));
  const [a, b] = flows.map((flow) => flow.rate);
  expectRate(metrics.jain_index, (a + b) ** 2 / (2 * (a * a + b * b)));
  expectRate(metrics.sum_rate_bps, a + b);
});

test('a direct link has no factor ½', async () => {
  const topology = { type: 'explicit', d2dPairs: [{ id: 'pair', from: [125, 40], to: [160, 40] }] };
  const { metrics } = await simulateWith((cell) => cell.grant(cell.flows[0], 0, { direct: true }), {
    ...ONE_RB,
    topology,
  });
  const expected = RB_BANDWIDTH * Math.log2(1 + (UE_POWER * accessGain(35)) / NOISE);
  expectRate(metrics.d2d_rate_bps, expected);
  expectRate(metrics.planned_rate_bps, expected);
});

test('the warm-up is left out of the metrics', async () => {
  const lateStart = (cell) => cell.tti >= 6 && cell.grant(cell.flows[0], 0);
  const document = { ...ONE_RB, topology: cuesAt(150), duration: '10 ms' };
  const full = relayedRate((UE_POWER * accessGain(150)) / NOISE);
  expectRate((await simulateWith(lateStart, document)).metrics.mean_rate_bps, 0.4 * full);
  expectRate(
    (await simulateWith(lateStart, { ...document, warmup: '5 ms' })).metrics.mean_rate_bps,
    0.8 * full,
  );
});
