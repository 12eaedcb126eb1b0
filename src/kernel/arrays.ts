// A job has about a hundred small typed arrays. A buffer for each would slow a one-TTI job, so they are cut
// from shared ones. Never hand such an array to a user's code: its buffer leads to all the others.
const SLAB_BYTES = 32 * 1024;
const MOST_SHARED_BYTES = 4096;

let slab = new ArrayBuffer(0);
let used = 0;

/** Takes room in `slab`, which it may replace, and gives the offset. */
function reserve(bytes: number): number {
  const size = 8 * Math.ceil(bytes / 8);
  if (used + size > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  return (used += size) - size;
}

export function floats(length: number): Float64Array {
  if (8 * length > MOST_SHARED_BYTES) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function ints(length: number): Int32Array {
  if (4 * length > MOST_SHARED_BYTES) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function bytes(length: number): Uint8Array {
  if (length > MOST_SHARED_BYTES) return new Uint8Array(length);
  const offset = reserve(length);
  return new Uint8Array(slab, offset, length);
}

// For columns that grow on first use.
export const NO_FLOATS = floats(0);
export const NO_INTS = ints(0);
export const NO_BYTES = bytes(0);

/** For short arrays in the TTI loop, where the built-in `fill` costs more to call than the work takes. */
export function fillInts(array: Int32Array, value: number): Int32Array {
  for (let at = 0; at < array.length; at++) array[at] = value;
  return array;
}

/** A function of its own, since code that sees one kind of array runs faster. */
export function fillFloats(array: Float64Array, value: number): Float64Array {
  for (let at = 0; at < array.length; at++) array[at] = value;
  return array;
}

/**
 * `items.map(make)`, for the lists that a job keeps. Once compiled, `map` gives another kind of array than before,
 * and all code that reads the list is then compiled again, which slows a study of short jobs.
 */
export function listOf<Item, Made>(
  items: readonly Item[],
  make: (item: Item, index: number) => Made,
): Made[] {
  const list: Made[] = [];
  for (let index = 0; index < items.length; index++) list.push(make(items[index], index));
  return list;
}
