import { expect, test } from 'vitest';
import { cuesAt, eastward, observe, range } from '../support/probes.js';
import { correlation, normalProbability, scaledKsDistance } from '../support/theory.js';

/** By TTI. The channel is the same whatever `cqi` says, so `{ errorBound: 0 }` gives the true gains. */
const gains = (cqi, duration = '10 ms') =>
  observe(
    (cell) => cell.flows.flatMap((flow) => range(50).map((rb) => cell.firstHopGain(flow, rb))),
    { duration, cqi, radio: { resourceBlocks: 50 }, topology: cuesAt(20, 50, 90, 150), mobility: 'scripted' },
    { modules: [eastward(10)] },
  );

async function errors(cqi) {
  const [truth, estimates] = [await gains({ errorBound: 0 }), await gains(cqi)];
  return truth.map((row, tti) => row.map((gain, i) => gain / estimates[tti][i] - 1));
}

test.each([0.01, 0.25, 0.99])(
  'no estimate leaves the bound %d, under any error model',
  async (errorBound) => {
    for (const error of [
      'uniform',
      'truncated-gaussian',
      { type: 'truncated-gaussian', sigma: 50 },
      'at-bound',
    ]) {
      const widest = Math.max(...(await errors({ errorBound, error })).flat().map(Math.abs));
      expect(widest).toBeLessThanOrEqual(errorBound + 1e-12);
      expect(widest).toBeGreaterThan(0.95 * errorBound);
    }
  },
);

test('errors follow their laws', async () => {
  const shares = async (error) => (await errors({ errorBound: 0.25, error })).flat().map((e) => e / 0.25);
  expect(scaledKsDistance(await shares('uniform'), (x) => (x + 1) / 2)).toBeLessThan(1.95);
  const tail = normalProbability(-2);
  const truncated = (x) => (normalProbability(2 * x) - tail) / (1 - 2 * tail);
  expect(scaledKsDistance(await shares('truncated-gaussian'), truncated)).toBeLessThan(1.95);
  expect(new Set((await shares('at-bound')).map((share) => share.toFixed(9)))).toEqual(
    new Set(['1.000000000', '-1.000000000']),
  );
});

test('errors are independent between reports, links and RBs', async () => {
  const all = (await errors({ errorBound: 0.25 })).flat();
  for (const shift of [1, 50, 200])
    expect(Math.abs(correlation(all.slice(shift), all.slice(0, -shift)))).toBeLessThan(0.08);
});

test.each([
  [{ period: '4 ms' }, [0, 0, 0, 0, 4, 4, 4, 4, 8, 8]],
  [{ delay: '3 ms' }, [0, 0, 0, 0, 1, 2, 3, 4, 5, 6]],
  [{ period: '3 ms', delay: '1.5 ms' }, [0, 0, 0, 0, 0, 3, 3, 3, 6, 6]],
  [{ period: 'once' }, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]],
  [{ period: '0.5 ms' }, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]],
])('with %j each TTI knows the channel of TTI %j', async (timing, known) => {
  const truth = await gains({ errorBound: 0 });
  expect(truth[1]).not.toEqual(truth[0]);
  expect(await gains({ errorBound: 0, ...timing })).toEqual(known.map((tti) => truth[tti]));
});

test('an error is held until the next report', async () => {
  const estimates = await gains({ errorBound: 0.25, period: '5 ms' });
  expect(estimates[4]).toEqual(estimates[0]);
  expect(estimates[5]).not.toEqual(estimates[4]);
});

test('quantised estimates are the nearest step in dB', async () => {
  const [[truth], [rounded]] = [
    await gains({ errorBound: 0 }, '1 ms'),
    await gains({ errorBound: 0, quantization: '2 dB' }, '1 ms'),
  ];
  truth.forEach((gain, i) =>
    expect(10 * Math.log10(rounded[i])).toBeCloseTo(2 * Math.round(5 * Math.log10(gain)), 9),
  );
});
