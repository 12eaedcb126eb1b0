import { expect, test } from 'vitest';
import { IDEAL, simulate } from '../support/scenarios.js';
import {
  accessGain,
  macroGain,
  NOISE,
  RB_BANDWIDTH,
  relativeError,
  relayedRate,
  UE_POWER,
} from '../support/theory.js';

const run = (d2dPairs, { cue = [275, 0], ...options } = {}) =>
  simulate({
    ...IDEAL,
    duration: '2 ms',
    radio: { resourceBlocks: 1 },
    topology: { type: 'explicit', cellularUsers: [{ id: 'cue', at: cue }], d2dPairs },
    schedulers: [{ type: 'direct-d2d', ...options }],
    traces: ['grants'],
  });

test('a pair sends at the highest power that leaves the CUE its Q, and both half-slots count', async () => {
  const { flows, traces } = await run([{ id: 'pair', from: [75, 0], to: [70, 0] }]);
  const cueSignal = UE_POWER * accessGain(150);
  const power = (cueSignal / (2 ** (128e3 / (RB_BANDWIDTH / 2)) - 1) - NOISE) / accessGain(50);
  expect(relativeError(traces.grants[1].power_w, power)).toBeLessThan(1e-6);
  expect(flows[0].plannedRate).toBeGreaterThanOrEqual(128e3);

  const signal = power * accessGain(5);
  const heard = [UE_POWER * accessGain(205), traces.grants[0].relay_power_w * accessGain(55)];
  const [first, second] = heard.map((interference) => relayedRate(signal / (interference + NOISE)));
  expect(relativeError(flows[1].rate, first + second)).toBeLessThan(1e-6);
  expect(relativeError(flows[1].plannedRate, 2 * first)).toBeLessThan(1e-6);
  expect(
    relativeError(10 ** (traces.grants[0].sinr2_db / 10), cueSignal / (power * macroGain(75) + NOISE)),
  ).toBeLessThan(1e-6);
});

test('the RBs go to the pair that disturbs the CUE least, and to that one only', async () => {
  const { flows } = await run([
    { id: 'near', from: [75, 0], to: [70, 0] },
    { id: 'far', from: [25, 0], to: [20, 0] },
  ]);
  expect(flows.map((flow) => flow.rate > 0)).toEqual([true, false, true]);
});

test('a pair that would miss its own Q stays silent, unless more offers find one that fits', async () => {
  const pairs = [
    { id: 'fits', from: [75, 0], to: [70, 0] },
    { id: 'hopeless', from: [25, 0], to: [274, 0] },
  ];
  expect((await run(pairs)).flows.map((flow) => flow.rate > 0)).toEqual([true, false, false]);
  expect((await run(pairs, { offers: 2 })).flows.map((flow) => flow.rate > 0)).toEqual([true, true, false]);
});

test('a CUE that is short of its Q shares with nobody', async () => {
  const { flows } = await run([{ id: 'pair', from: [75, 0], to: [70, 0] }], { cue: [1e6, 0] });
  expect(flows[1].rate).toBe(0);
});
