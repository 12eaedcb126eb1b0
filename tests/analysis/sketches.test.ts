import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Distribution, MAX_EXACT_VALUES, RELATIVE_ERROR } from '../../src/analysis/distribution.js';
import { Extremes } from '../../src/analysis/extremes.js';
import { rounded } from '../../src/analysis/report/rounding.js';

test('a weighted quantile is that of the list in which each value is repeated', () => {
  const weighted = fc.array(fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: 1, max: 4 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(weighted, fc.integer({ min: 0, max: 100 }), (values, percent) => {
      const distribution = new Distribution();
      for (const [value, weight] of values) distribution.add(value, weight);
      const list = values.flatMap(([value, weight]) => Array(weight).fill(value)).sort((a, b) => a - b);
      const rank = Math.max(1, Math.ceil((percent * list.length) / 100));
      expect(distribution.quantiles([percent / 100])).toEqual([list[rank - 1]]);
    }),
  );
});

test('past the exact limit, quantiles keep their relative error and the CDF is exact at its points', () => {
  const count = 5 * MAX_EXACT_VALUES;
  const valueAt = (rank) => Math.sinh((rank - count / 4) / 5000);
  const halves = [new Distribution(), new Distribution()];
  for (let i = 0; i < count; i++) halves[i % 2].add(valueAt(1 + ((i * 7919) % count)));
  const distribution = new Distribution();
  halves.forEach((half) => distribution.addAll(half));
  expect(distribution.isExact).toBe(false);
  expect(distribution.quantiles([0, 0.25, 1])).toEqual([valueAt(1), 0, valueAt(count)]);
  for (const share of [0.0001, 0.05, 0.5, 0.95]) {
    const [found] = distribution.quantiles([share]);
    expect(Math.abs(found / valueAt(share * count) - 1)).toBeLessThanOrEqual(RELATIVE_ERROR);
  }
  for (const [value, share] of distribution.cdf(100)) expect(value).toBe(valueAt(Math.round(share * count)));
});

test('thinning is bounded, in order, and keeps the ends and the extremes', () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1, maxLength: 600, size: 'max' }), (values) => {
      const extremes = new Extremes(8);
      values.forEach((value, step) => extremes.add(step, value, step));
      const steps = extremes.items();
      expect(steps.length).toBeLessThanOrEqual(2 * 8 + 2);
      expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
      expect([steps[0], steps.at(-1)]).toEqual([0, values.length - 1]);
      expect(steps.map((step) => values[step])).toEqual(
        expect.arrayContaining([Math.min(...values), Math.max(...values)]),
      );
      if (!extremes.isThinned) expect(steps).toHaveLength(values.length);
    }),
  );
});

test('thinning keeps a gap', () => {
  const extremes = new Extremes(100);
  for (const step of [0, 1, 5, 6]) extremes.add(step, 1, step);
  expect(extremes.items()).toEqual([0, 1, null, 5, 6]);
});

test.each([
  [123456.7, 123500],
  [-0.00123449, -0.001234],
  [0, 0],
  [1.23456e-40, 1.235e-40],
])('%d is rounded to four digits', (value, expected) => expect(rounded(value, 4)).toBe(expected));
