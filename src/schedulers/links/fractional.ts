// Weighted MMSE (Shi and others, 2011) and fractional programming (Shen and Yu, 2017), which for single antennas
// are one iteration. With x the levels and w the weights, all links step at once:
//
//   zᵢ = aᵢᵢxᵢ / (1 + Σⱼ≠ᵢ aᵢⱼxⱼ)      yᵢ = √(wᵢ(1 + zᵢ)aᵢᵢxᵢ) / (1 + Σⱼ aᵢⱼxⱼ)
//   xᵢ ← min(1, yᵢ²wᵢ(1 + zᵢ)aᵢᵢ / (Σⱼ yⱼ²aⱼᵢ)²)
import { type Simd, simdWith } from '../../vector/simd.js';
import type { LinkRule, Links } from './problem.js';

/** A link below this level is lost in the rounding of the others' sums. It is still updated, and can come back. */
const INAUDIBLE = 1e-24;
/** Levels fall geometrically, and arithmetic on subnormal numbers is many times slower. */
const LEAST_LEVEL = 1e-100;

// One array holds these rows, for `step` and for its twin in simd/fractional.ts.
const LEVELS = 0;
const WEIGHTS = 1;
const WANTED = 2;
const SUMS = 3;
const Y_SQUARED = 4;
const NUMERATORS = 5;
// The twin lists the audible links in row 6.
/** The cross gains with a row for each receiver, and after them with a row for each sender. Both diagonals are 0. */
const BY_RECEIVER = 7;
/** A row's width is a multiple of this. */
const COLUMNS_AT_ONCE = 8;

// All jobs of a thread share these, since a call leaves nothing in them for the next.
let simd: Simd | undefined;
let space: Float64Array = new Float64Array(0);

export function fractionalPowers(iterations: number): LinkRule {
  return (links, levels) => {
    const { count } = links;
    const width = COLUMNS_AT_ONCE * Math.ceil(count / COLUMNS_AT_ONCE);
    const size = (BY_RECEIVER + 2 * count) * width;
    if (space.length < size) {
      simd = simdWith(2 * size);
      space = simd?.doubles ?? new Float64Array(2 * size);
    }
    load(links, space.fill(0, 0, size), width);
    for (let iteration = 0; iteration < iterations; iteration++) {
      if (simd) simd.routines.fractionalStep(space.byteOffset, count, width, INAUDIBLE, LEAST_LEVEL);
      else step(space, count, width);
    }
    for (let i = 0; i < count; i++) levels[i] = space[LEVELS * width + i];
  };
}

function load({ count, snr, weights }: Links, rows: Float64Array, width: number): void {
  const bySender = BY_RECEIVER + count;
  for (let i = 0; i < count; i++) {
    rows[LEVELS * width + i] = 1;
    rows[WEIGHTS * width + i] = weights[i];
    rows[WANTED * width + i] = snr[i * count + i];
    for (let j = 0; j < count; j++)
      if (j !== i)
        rows[(BY_RECEIVER + i) * width + j] = rows[(bySender + j) * width + i] = snr[i * count + j];
  }
}

function step(rows: Float64Array, count: number, width: number): void {
  const [levels, weights, wanted, sums, ySquared, numerators] = [
    LEVELS,
    WEIGHTS,
    WANTED,
    SUMS,
    Y_SQUARED,
    NUMERATORS,
  ].map((row) => rows.subarray(row * width, row * width + count));
  const sumAudibleRows = (firstRow: number, factors: Float64Array): void => {
    sums.fill(0);
    for (let j = 0; j < count; j++) {
      if (levels[j] <= INAUDIBLE) continue;
      const [factor, row] = [factors[j], (firstRow + j) * width];
      for (let i = 0; i < count; i++) sums[i] += factor * rows[row + i];
    }
  };
  sumAudibleRows(BY_RECEIVER + count, levels);
  // Since 1 + z is (disturbance + signal) / disturbance, no square root is needed.
  for (let i = 0; i < count; i++) {
    const disturbance = 1 + sums[i];
    const worth = (weights[i] * wanted[i]) / disturbance;
    ySquared[i] = (worth * levels[i]) / (disturbance + wanted[i] * levels[i]);
    numerators[i] = worth * worth * levels[i];
  }
  sumAudibleRows(BY_RECEIVER, ySquared);
  for (let i = 0; i < count; i++) {
    const harm = sums[i] + ySquared[i] * wanted[i];
    const level = numerators[i] / (harm * harm);
    levels[i] = level > 1 ? 1 : level > LEAST_LEVEL ? level : LEAST_LEVEL;
  }
}

/** FPLinQ: a link is on at full power where √x > ½. */
export function rounded(rule: LinkRule): LinkRule {
  return (links, levels) => {
    rule(links, levels);
    let highest = 0;
    for (let i = 1; i < links.count; i++) if (levels[i] > levels[highest]) highest = i;
    for (let i = 0; i < links.count; i++) levels[i] = levels[i] > 0.25 ? 1 : 0;
    // An iteration that stops early may leave every link below the bar.
    levels[highest] = 1;
  };
}
