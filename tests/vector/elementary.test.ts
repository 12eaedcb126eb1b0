// Node's own `Math` is the reference, and every bit must agree with it.
import { describe, expect, test } from 'vitest';
import { RandomStreams } from '../../src/index.js';
import {
  gainScratch,
  isAccelerated,
  rateScratch,
  takeExp,
  takeLog10,
  takeLog2OfOnePlus,
} from '../../src/vector/elementary.js';
import { range } from '../support/probes.js';

const random = new RandomStreams(1, 1).stream('elementary');
const drawn = (make) => range(200_000).map(make);

/** The doubles on both sides of each place where the method changes its formula, in many octaves. */
const EDGES = [0, 1, 2, 3, 0x6147a, 0x6147b, 0x6a09c, 0x6b851, 0x6b852, 0xffffe, 0xfffff].flatMap((top) =>
  [-40, -2, -1, 0, 1, 2, 40].flatMap((octave) =>
    [-2, -1, -0.5, 0, 1, 2].map((step) => (1 + top / 2 ** 20 + step * Number.EPSILON) * 2 ** octave),
  ),
);
const ODD_ONES = [0, -0, 1, -1, -2, 10, 1000, 1e-5, 5e-324, 1e-310, 1e305, Infinity, -Infinity, NaN];
/** Each beside an ordinary value, as the first of a pair and as the second, since one odd value stops its pair. */
const paired = (values, ordinary) => values.flatMap((value) => [value, ordinary, ordinary, value, ordinary]);

const inGainScratch = (take) => (values) => {
  gainScratch.set(values);
  take(values.length);
  return gainScratch;
};

function log2OfOnePlus(values) {
  const scratch = rateScratch(values.length);
  scratch.set(values);
  takeLog2OfOnePlus(scratch, values.length);
  return scratch;
}

// Just below 2⁻²⁰, the formulas on its two sides differ most often.
const SINRS = drawn((i) => (i % 4 === 0 ? random.uniform(9e-7, 1e-6) : 10 ** random.uniform(-9, 9)));
const plainLog2OfOnePlus = (x) => Math.log(1 + x) * Math.LOG2E;

describe.each([
  ['log10', inGainScratch(takeLog10), Math.log10, [...SINRS, ...paired([...EDGES, ...ODD_ONES], 3)]],
  [
    'exp',
    inGainScratch(takeExp),
    Math.exp,
    [
      ...drawn(() => random.uniform(-140, 3)),
      ...paired([...range(2200).map((half) => (-half * Math.LN2) / 2), ...ODD_ONES], -3),
    ],
  ],
  [
    'log2(1 + x)',
    log2OfOnePlus,
    plainLog2OfOnePlus,
    [...SINRS, ...paired([...EDGES.map((edge) => edge - 1), ...ODD_ONES], 2)],
  ],
])('%s', (_, take, plain, values) => {
  test.each([511, 6])('agrees with Math, %i at a time', (size) => {
    const differing = [];
    for (let first = 0; first < values.length; first += size) {
      const part = values.slice(first, first + size);
      const results = take(part);
      differing.push(...part.filter((value, i) => !Object.is(results[i], plain(value))));
    }
    expect(differing).toEqual([]);
  });

  test('leaves the value after the last alone', () => {
    take([-5, -5, -5, -5]).fill(7, 3, 4);
    expect(take([-5, -5, -5])[3]).toBe(7);
  });
});

test('more rates than the scratch array holds', () => {
  expect(log2OfOnePlus(SINRS).every((value, i) => value === plainLog2OfOnePlus(SINRS[i]))).toBe(true);
});

// Other processors may round otherwise, and then `Math` does all the work.
test.runIf(process.arch === 'x64')('these tests reach the WebAssembly', () => {
  expect(isAccelerated).toBe(true);
});
