// Loads the WebAssembly build of simd/. Each routine has a twin in plain TypeScript, which gives the same bits.
import { readFileSync } from 'node:fs';
import { processLimits } from './process-limits.js';

/** Works on the doubles of an array from `at` up to `end`, and returns how far it came. */
export type InPlace = (address: number, at: number, end: number) => number;

interface Routines {
  readonly log2OfOnePlus: InPlace;
  readonly log10: InPlace;
  readonly exp: InPlace;
  fractionalStep(address: number, count: number, width: number, inaudible: number, leastLevel: number): void;
  firstFreeAddress(): number;
}

export interface Simd {
  readonly routines: Routines;
  /** The memory that the routines can reach. Its `byteOffset` is its address. */
  readonly doubles: Float64Array;
}

const PAGE_BYTES = 2 ** 16;
const CACHE_LINE_BYTES = 64;

let compiled: WebAssembly.Module | undefined;

/** The routines with a memory of their own, or undefined where WebAssembly cannot or should not run. */
export function simdWith(doubles: number): Simd | undefined {
  // Node reserves 10 GB of addresses for each memory, which a limited process would miss elsewhere.
  if (typeof WebAssembly === 'undefined' || processLimits().length > 0) return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(new URL('simd.wasm', import.meta.url)));
    // It never grows: once any buffer has been detached, every typed array of the thread is slower.
    const pages = 1 + Math.ceil((Float64Array.BYTES_PER_ELEMENT * doubles) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const routines = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Routines;
    const start = CACHE_LINE_BYTES * Math.ceil(routines.firstFreeAddress() / CACHE_LINE_BYTES);
    return { routines, doubles: new Float64Array(memory.buffer, start, doubles) };
  } catch {
    // A bundler has left the file behind, the processor lacks the instructions, or there is no room for the memory.
    return undefined;
  }
}
