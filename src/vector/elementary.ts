// Logarithms and exponentials of many numbers at once, in place. Each result is the one that `Math` gives.
import { type InPlace, simdWith } from './simd.js';

/** Small enough to stay in the processor's first cache. */
const MOST_GAINS = 512;
const MOST_RATES = 2 ** 16;
const PROBES = 256;

const simd = simdWith(MOST_GAINS + MOST_RATES);
const memory = simd?.doubles ?? new Float64Array(MOST_GAINS + MOST_RATES);

// All jobs of a thread share both arrays. They are two, since gains may be worked out while rates are gathered.
const GAINS = memory.subarray(0, MOST_GAINS);
const RATES = memory.subarray(MOST_GAINS);
const [GAINS_ADDRESS, RATES_ADDRESS] = [GAINS.byteOffset, RATES.byteOffset];

/** What `takeLog10` and `takeExp` work on. */
export const gainScratch = GAINS;

/** An array with room for this many, on which `takeLog2OfOnePlus` is fastest. The next call may reuse it. */
export function rateScratch(count: number): Float64Array {
  return count <= MOST_RATES ? RATES : new Float64Array(count);
}

/** Another build of Node may round otherwise, and then a gain would depend on which way it was worked out. */
function agreeing(
  routine: InPlace | undefined,
  plain: (x: number) => number,
  step: number,
): InPlace | undefined {
  if (!routine) return undefined;
  const probe = (i: number): number => step * (i + 7);
  for (let i = 0; i < PROBES; i++) GAINS[i] = probe(i);
  routine(GAINS_ADDRESS, 0, PROBES);
  return GAINS.subarray(0, PROBES).every((value, i) => value === plain(probe(i))) ? routine : undefined;
}

const log2OfOnePlus = (x: number): number => Math.log(1 + x) * Math.LOG2E;

const fastLog2 = agreeing(simd?.routines.log2OfOnePlus, log2OfOnePlus, 0.0137);
const fastLog10 = agreeing(simd?.routines.log10, Math.log10, 0.0137);
const fastExp = agreeing(simd?.routines.exp, Math.exp, -0.173);

export const isAccelerated = Boolean(fastLog2 && fastLog10 && fastExp);

// Three loops alike, since a shared one would call through a variable. `Math` takes each value that a routine stops at.

export function takeLog2OfOnePlus(values: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) {
    if (fastLog2 && values === RATES) at = fastLog2(RATES_ADDRESS, at, count);
    if (at < count) values[at] = log2OfOnePlus(values[at]);
  }
}

export function takeLog10(count: number): void {
  for (let at = 0; at < count; at++) {
    if (fastLog10) at = fastLog10(GAINS_ADDRESS, at, count);
    if (at < count) GAINS[at] = Math.log10(GAINS[at]);
  }
}

export function takeExp(count: number): void {
  for (let at = 0; at < count; at++) {
    if (fastExp) at = fastExp(GAINS_ADDRESS, at, count);
    if (at < count) GAINS[at] = Math.exp(GAINS[at]);
  }
}
