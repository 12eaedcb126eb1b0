import { keyedBits, keyedNormal } from '../../kernel/keyed-random.js';

// Knots this many correlation lengths apart are independent to within e^-16.
const KNOT_SPACING = 16;
const HALVINGS = 12;
const STEPS_PER_KNOT = 2 ** HALVINGS;

// Given both ends of a span of 2h, its middle is normal with mean (a + b)/(2 cosh h) and variance tanh h.
const HALF_SPANS = Array.from({ length: HALVINGS }, (_, level) => KNOT_SPACING / 2 ** (level + 1));
const MEAN_WEIGHTS = HALF_SPANS.map((half) => 1 / (2 * Math.cosh(half)));
const SIGMAS = HALF_SPANS.map((half) => Math.sqrt(Math.tanh(half)));

/**
 * A standard normal process with correlation exp(-|Δ|), at `position` correlation lengths from its start.
 * It halves the span round the position and draws each midpoint from the key, so it needs no history.
 */
export function gaussMarkovField(key: number, position: number): number {
  if (position === 0) return keyedNormal(key, 0);
  const knot = Math.floor(position / KNOT_SPACING);
  const target = (position / KNOT_SPACING - knot) * STEPS_PER_KNOT;
  const spanKey = keyedBits(key, -1 - knot);
  let left = keyedNormal(key, knot);
  let right = keyedNormal(key, knot + 1);
  let start = 0;
  for (let level = 0; level < HALVINGS; level++) {
    const middle = start + (STEPS_PER_KNOT >> (level + 1));
    const value = (left + right) * MEAN_WEIGHTS[level] + SIGMAS[level] * keyedNormal(spanKey, middle);
    if (target < middle) {
      right = value;
    } else {
      left = value;
      start = middle;
    }
  }
  return left + (right - left) * (target - start);
}
