// Logarithms and exponentials of many numbers at once, in place. Each result is the one that `Math` gives.
import { type InPlace, simdWith } from './simd.js';

const CAPACITY = 4096;
const PROBES = 256;

const simd = simdWith(CAPACITY);
const SHARED = simd?.doubles ?? new Float64Array(CAPACITY);
const ADDRESS = SHARED.byteOffset;

/** An array with room for this many, on which the functions below are fastest. The next call may reuse it. */
export function scratch(count: number): Float64Array {
  return count <= CAPACITY ? SHARED : new Float64Array(count);
}

/** Another build of Node may round otherwise, and then a gain would depend on which way it was worked out. */
function agreeing(
  routine: InPlace | undefined,
  plain: (x: number) => number,
  step: number,
): InPlace | undefined {
  if (!routine) return undefined;
  const probe = (i: number): number => step * (i + 7);
  for (let i = 0; i < PROBES; i++) SHARED[i] = probe(i);
  routine(ADDRESS, 0, PROBES);
  return SHARED.subarray(0, PROBES).every((value, i) => value === plain(probe(i))) ? routine : undefined;
}

const fastLog = agreeing(simd?.routines.log, Math.log, 0.0137);
const fastLog10 = agreeing(simd?.routines.log10, Math.log10, 0.0137);
const fastExp = agreeing(simd?.routines.exp, Math.exp, -0.173);

export const isAccelerated = Boolean(fastLog && fastLog10 && fastExp);

// Three loops alike, since a shared one would call through a variable. `Math` takes what a routine stops at.

export function logAll(values: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) {
    if (fastLog && values === SHARED) at = fastLog(ADDRESS, at, count);
    if (at < count) values[at] = Math.log(values[at]);
  }
}

export function log10All(values: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) {
    if (fastLog10 && values === SHARED) at = fastLog10(ADDRESS, at, count);
    if (at < count) values[at] = Math.log10(values[at]);
  }
}

export function expAll(values: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) {
    if (fastExp && values === SHARED) at = fastExp(ADDRESS, at, count);
    if (at < count) values[at] = Math.exp(values[at]);
  }
}
