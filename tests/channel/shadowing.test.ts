import { expect, test } from 'vitest';
import { normalCdf } from '../../src/kernel/normal.js';
import { cuesAt, eastward, observe, range } from '../support/probes.js';
import { accessGain, backhaulGain, correlation, scaledKsDistance } from '../support/theory.js';

const decibels = (ratio) => 10 * Math.log10(ratio);
const USERS = 5000;

function shadowing(settings, document = {}, speed = 0) {
  return observe(
    (cell) =>
      cell.flows.map((flow) => decibels(cell.firstHopGain(flow, 0) / accessGain(50 + speed * cell.time))),
    {
      duration: '1 ms',
      radio: { resourceBlocks: 1 },
      topology: cuesAt(...range(USERS).map(() => 50)),
      channel: { fading: 'none', shadowing: settings },
      ...document,
    },
    { modules: [eastward(speed)] },
  );
}

test.each([
  ['log-normal', 10],
  [{ sigma: '4 dB' }, 4],
  [{ type: 'none', ueRelay: { sigma: '7 dB' } }, 7],
])('access links with %j are normal with σ = %d dB', async (settings, sigma) => {
  const [losses] = await shadowing(settings);
  expect(scaledKsDistance(losses, (x) => normalCdf(x / sigma))).toBeLessThan(1.95);
});

test('backhaul links have σ = 6 dB', async () => {
  const losses = await observe(
    (cell) => decibels(cell.gain(cell.relay.node, cell.relay.enb, 0) / backhaulGain(125)),
    {
      duration: '1 ms',
      topology: { relays: 1000, cellularUsers: 0, d2dPairs: 0 },
      channel: { fading: 'none' },
    },
  );
  expect(scaledKsDistance(losses, (x) => normalCdf(x / 6))).toBeLessThan(1.95);
});

test('the correlation falls as exp(-distance moved / correlation distance), and σ stays', async () => {
  const moving = {
    tti: '1 s',
    duration: '24 s',
    cqi: { errorBound: 0, period: '1 s' },
    mobility: 'scripted',
  };
  const losses = await shadowing({ correlationDistance: '10 m' }, moving, 7.3);
  // The last pair straddles a knot of the field.
  for (const [from, to] of [
    [0, 1],
    [0, 2],
    [0, 8],
    [9, 10],
    [9, 12],
    [21, 22],
  ]) {
    expect(Math.abs(correlation(losses[from], losses[to]) - Math.exp(-0.73 * (to - from)))).toBeLessThan(
      0.05,
    );
  }
  expect(scaledKsDistance(losses[11], (x) => normalCdf(x / 10))).toBeLessThan(1.95);
});
