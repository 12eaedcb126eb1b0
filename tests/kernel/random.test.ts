import { expect, test } from 'vitest';
import { keyedNormal, keyedUniform, RandomStreams } from '../../src/index.js';
import { normalCdf, normalQuantile } from '../../src/kernel/normal.js';
import { range } from '../support/probes.js';
import { correlation, normalProbability, scaledKsDistance } from '../support/theory.js';

test('a stream depends on its seed, run and names, and on nothing else', () => {
  const first = (seed, run, ...names) => new RandomStreams(seed, run).stream(...names).uniform();
  const busy = new RandomStreams(1, 1);
  busy.stream('other').uniform();
  expect(busy.stream('a').uniform()).toBe(first(1, 1, 'a'));
  const others = [
    first(1, 1, 'a'),
    first(11, 1, 'a'),
    first(1, 11, 'a'),
    first(1, 1, 'aa'),
    first(1, 1, 'a', 'a'),
  ];
  expect(new Set(others).size).toBe(5);
});

test('the first draws of many similar names are uniform', () => {
  const streams = new RandomStreams(1, 1);
  expect(
    scaledKsDistance(
      range(5000).map((i) => streams.stream(`${i}`).uniform()),
      (x) => x,
    ),
  ).toBeLessThan(1.95);
});

test('draws follow their laws', () => {
  const stream = new RandomStreams(1, 1).stream();
  const distance = (draw, cdf) => scaledKsDistance(range(20_000).map(draw), cdf);
  expect(
    distance(
      () => stream.uniform(2, 6),
      (x) => (x - 2) / 4,
    ),
  ).toBeLessThan(1.95);
  expect(
    distance(
      () => stream.exponential(3),
      (x) => 1 - Math.exp(-x / 3),
    ),
  ).toBeLessThan(1.95);
  expect(
    distance(
      () => stream.normal(1, 2),
      (x) => normalCdf((x - 1) / 2),
    ),
  ).toBeLessThan(1.95);
  expect(
    distance(
      (i) => keyedUniform(5, i),
      (x) => x,
    ),
  ).toBeLessThan(1.95);
  expect(distance((i) => keyedNormal(i, 5), normalCdf)).toBeLessThan(1.95);
  expect(new Set(range(200).map(() => stream.integer(3)))).toEqual(new Set([0, 1, 2]));
});

test('neighbouring keys and indices are uncorrelated', () => {
  const draws = (key, shift) => range(40_000).map((i) => keyedUniform(key, i + shift));
  expect(Math.abs(correlation(draws(1, 0), draws(2, 0)))).toBeLessThan(0.02);
  expect(Math.abs(correlation(draws(1, 0), draws(1, 1)))).toBeLessThan(0.02);
});

test.each([-5, -2.5, -1.97, -0.3, 0, 1, 3.7])('the normal functions agree with the integral at %d', (x) => {
  expect(normalCdf(x)).toBeCloseTo(normalProbability(x), 12);
  expect(normalQuantile(normalProbability(x))).toBeCloseTo(x, 6);
});
