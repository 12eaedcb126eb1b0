import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PairedSample, Sample, studentT975 } from '../../../src/experiment/statistics/estimates.js';
import { RandomStreams } from '../../../src/index.js';
import { mean, sum } from '../../support/scenarios.js';

function sampleOf(values) {
  const sample = new Sample();
  for (const value of values) sample.add(value);
  return sample;
}

function pairsOf(pairs) {
  const sample = new PairedSample();
  for (const [value, baseline] of pairs) sample.add(value, baseline);
  return sample;
}

const tStatistic = (values) =>
  mean(values) /
  Math.sqrt(sum(values.map((value) => (value - mean(values)) ** 2)) / (values.length - 1) / values.length);

/** P(|T| < t) by Simpson's rule. With t = sqrt(df) tan(x), the density is proportional to cos(x)^(df - 1). */
function centralProbability(t, degrees) {
  const integral = (end) => {
    const steps = 20_000;
    const weight = (i) => (i === 0 || i === steps ? 1 : 2 + 2 * (i % 2));
    return (
      end *
      sum(
        Array.from({ length: steps + 1 }, (_, i) => weight(i) * Math.cos((end * i) / steps) ** (degrees - 1)),
      )
    );
  };
  return integral(Math.atan(t / Math.sqrt(degrees))) / integral(Math.PI / 2);
}

describe('a mean', () => {
  it.each([1, 2, 3, 9, 49, 199, 999, 1000, 20_000, 1e6])(
    'has the t quantile for %d degrees of freedom',
    (degrees) => {
      expect(centralProbability(studentT975(degrees), degrees)).toBeCloseTo(0.95, 7);
    },
  );

  it('has the interval of the textbook formula, also far from zero', () => {
    // s = 1 and n = 3; for 2 degrees of freedom, t = 0.95 sqrt(2 / (1 - 0.95^2)).
    const halfWidth = (0.95 * Math.sqrt(2 / (1 - 0.95 ** 2))) / Math.sqrt(3);
    for (const offset of [0, 1e9]) {
      const { value, low, high } = sampleOf([1, 2, 3].map((x) => x + offset)).estimate();
      expect(value).toBe(offset + 2);
      expect(high - value).toBeCloseTo(halfWidth, 6);
      expect(value - low).toBeCloseTo(halfWidth, 6);
    }
  });

  it('has no interval from one value, and does not exist without any', () => {
    expect(sampleOf([5]).estimate()).toEqual({ value: 5, low: null, high: null });
    expect(sampleOf([]).estimate()).toEqual({ value: null, low: null, high: null });
  });
});

describe('a gain', () => {
  it('is the ratio of the means, not the mean of the ratios', () => {
    expect(
      pairsOf([
        [2, 1],
        [9, 9],
      ]).gain().value,
    ).toBeCloseTo(11 / 10 - 1, 12);
  });

  it('ends where a paired t-test is just significant', () => {
    const pair = fc.tuple(fc.integer({ min: 0, max: 1000 }), fc.integer({ min: 500, max: 1000 }));
    fc.assert(
      fc.property(fc.uniqueArray(pair, { minLength: 4, selector: ([a, b]) => a / b }), (pairs) => {
        const { low, high } = pairsOf(pairs).gain();
        const statisticAt = (gain) => tStatistic(pairs.map(([a, b]) => a - (1 + gain) * b));
        expect(statisticAt(low)).toBeCloseTo(studentT975(pairs.length - 1), 6);
        expect(statisticAt(high)).toBeCloseTo(-studentT975(pairs.length - 1), 6);
      }),
    );
  });

  it('is exactly 0 between equals', () => {
    expect(pairsOf([0.1, 0.11, 0.13].map((x) => [x, x])).gain()).toEqual({ value: 0, low: 0, high: 0 });
  });

  it('has no interval where none is bounded, and no value over a baseline of 0', () => {
    expect(pairsOf([[3, 2]]).gain()).toEqual({ value: 0.5, low: null, high: null });
    expect(
      pairsOf([
        [3, 0],
        [3, 4],
      ]).gain(),
    ).toEqual({ value: 0.5, low: null, high: null });
    expect(
      pairsOf([
        [3, 0],
        [4, 0],
      ]).gain(),
    ).toEqual({ value: null, low: null, high: null });
    expect(pairsOf([]).gain().value).toBeNull();
  });
});

describe('coverage', () => {
  const TRIALS = 10_000;
  const normal = (drop, own) => [12 + 2 * drop + own, 10 + drop];
  // Both have the mean of `normal`, since E[exp(sZ)] = exp(s^2 / 2).
  const skewed = (drop, own) => [
    12 * Math.exp(0.4 * drop + 0.3 * own - 0.125),
    10 * Math.exp(0.5 * drop - 0.125),
  ];

  it.each([
    { law: normal, runs: 5, tolerance: 0.008 },
    { law: skewed, runs: 50, tolerance: 0.015 },
  ])('is 95% for $runs runs', ({ law, runs, tolerance }) => {
    const random = new RandomStreams(1, 1).stream('coverage');
    const hits = [0, 0, 0];
    for (let trial = 0; trial < TRIALS; trial++) {
      const pairs = Array.from({ length: runs }, () => law(random.normal(), random.normal()));
      const paired = pairsOf(pairs);
      const claims = [
        [sampleOf(pairs.map(([a]) => a)).estimate(), 12],
        [paired.difference(), 2],
        [paired.gain(), 0.2],
      ];
      claims.forEach(
        ([{ low, high }, truth], i) => (hits[i] += Number(low !== null && low <= truth && truth <= high)),
      );
    }
    for (const count of hits) expect(Math.abs(count / TRIALS - 0.95)).toBeLessThan(tolerance);
  });
});
