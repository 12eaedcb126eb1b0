/** Simulated time in whole nanoseconds. A double holds these exactly for 104 days. */
export type Nanoseconds = number;

export function toNanoseconds(seconds: number): Nanoseconds {
  return Math.round(seconds * 1e9);
}

export function toSeconds(time: Nanoseconds): number {
  return time / 1e9;
}
