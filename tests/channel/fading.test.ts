import { expect, test } from 'vitest';
import { definePathLoss } from '../../src/index.js';
import { cuesAt, eastward, observe, range, simulateWith } from '../support/probes.js';
import { mean } from '../support/scenarios.js';
import {
  accessGain,
  besselJ0,
  correlation,
  exponentialIntegral,
  NOISE,
  RB_BANDWIDTH,
  relativeError,
  scaledKsDistance,
} from '../support/theory.js';

const LINKS = 100;
const RBS = 200;

/** By TTI: the fading power of every link and RB. A path loss that ignores distance leaves only the fading. */
async function fadingPowers(fading, duration, { mobility = 'static', modules = [] } = {}) {
  const lossless = definePathLoss({ name: 'lossless', create: () => ({ lossDb: () => 0 }) });
  return observe(
    (cell) => cell.flows.flatMap((flow) => range(RBS).map((rb) => cell.firstHopGain(flow, rb))),
    {
      duration,
      mobility,
      radio: { resourceBlocks: RBS },
      topology: cuesAt(...range(LINKS).map(() => 50)),
      channel: { pathLoss: 'lossless', shadowing: 'none', fading },
    },
    { modules: [lossless, ...modules] },
  );
}

test.each([{}, { delaySpread: '10 us' }])('power is exponential with mean 1, with %j', async (options) => {
  const [powers] = await fadingPowers({ type: 'rayleigh', ...options }, '1 ms');
  expect(mean(powers)).toBeCloseTo(1, 1);
  expect(scaledKsDistance(powers, (x) => 1 - Math.exp(-x))).toBeLessThan(1.95);
});

// The complex gain's autocorrelation is J0, so the power's is its square.
function expectClarke(powers, doppler) {
  powers.forEach((later, lag) => {
    const expected = besselJ0(2 * Math.PI * doppler * lag * 1e-3) ** 2;
    expect(Math.abs(correlation(powers[0], later) - expected), `lag ${lag} ms`).toBeLessThan(0.04);
  });
}

test('the autocorrelation follows J0', async () => {
  expectClarke(await fadingPowers({ doppler: '50 Hz' }, '26 ms'), 50);
});

test.each([
  ['motion alone', 0, 50],
  ['motion above the floor', 20, 50],
  ['the floor above the motion', 80, 80],
])('the Doppler is v/λ or the floor: %s', async (_, floor, expected) => {
  const speed = (50 * 299_792_458) / 2.35e9;
  const powers = await fadingPowers({ doppler: floor }, '12 ms', {
    mobility: 'scripted',
    modules: [eastward(speed)],
  });
  expectClarke(powers, expected);
});

test('a run does not repeat itself after one lap of the stored process', async () => {
  const powers = await fadingPowers({ doppler: '65536 Hz' }, '126 ms');
  // 125 ms are 8,192 cycles, exactly two laps.
  expect(Math.abs(correlation(powers[0], powers[125]))).toBeLessThan(0.03);
});

test('at rest and 0 Hz the channel is frozen', async () => {
  const powers = await fadingPowers('rayleigh', '3 ms');
  expect(powers[2]).toEqual(powers[0]);
});

test('links and RBs are uncorrelated', async () => {
  const [powers] = await fadingPowers('rayleigh', '1 ms');
  for (const shift of [1, 2, RBS, RBS + 1]) {
    expect(Math.abs(correlation(powers.slice(shift), powers.slice(0, -shift)))).toBeLessThan(0.03);
  }
});

test('a delay spread correlates RBs as an exponential delay profile does', async () => {
  const [powers] = await fadingPowers({ delaySpread: '500 ns' }, '1 ms');
  for (const gap of [1, 2, 5, 30]) {
    const firsts = range(powers.length).filter((i) => (i % RBS) + gap < RBS);
    const measured = correlation(
      firsts.map((i) => powers[i]),
      firsts.map((i) => powers[i + gap]),
    );
    const expected = 1 / (1 + (2 * Math.PI * gap * RB_BANDWIDTH * 500e-9) ** 2);
    expect(Math.abs(measured - expected), `${gap} RBs apart`).toBeLessThan(0.07);
  }
});

test.each([1, 100])('at a mean SNR of %d the mean rate is the exponential-integral formula', async (snr) => {
  const power = (snr * NOISE) / accessGain(50);
  const { metrics } = await simulateWith(
    (cell) => range(50).forEach((rb) => cell.grant(cell.flows[0], rb, { power })),
    {
      duration: '3 s',
      radio: { resourceBlocks: 50 },
      topology: cuesAt(50),
      channel: { shadowing: 'none', fading: { doppler: '300 Hz' } },
      cqi: { errorBound: 0 },
    },
  );
  const expected = ((50 * RB_BANDWIDTH) / 2 / Math.LN2) * Math.exp(1 / snr) * exponentialIntegral(1 / snr);
  expect(relativeError(metrics.mean_rate_bps, expected)).toBeLessThan(0.01);
});
