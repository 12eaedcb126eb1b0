import { createHash } from 'node:crypto';
import tychei from 'seedrandom/lib/tychei.js';
import { normalQuantile } from './normal.js';

export interface RandomStream {
  /** Uniform from `low` (default 0) up to, not including, `high` (default 1). */
  uniform(low?: number, high?: number): number;
  /** One of 0, 1, ..., count - 1. */
  integer(count: number): number;
  normal(mean?: number, sigma?: number): number;
  exponential(mean: number): number;
}

/** Random streams keyed by name, so that neither the order of creation nor of use matters. */
export class RandomStreams {
  constructor(
    readonly seed: number,
    readonly run: number,
  ) {}

  /** A stream at its start. The same names always give the same numbers. */
  stream(...names: readonly string[]): RandomStream {
    // A hash, because the generator's own seeding maps similar labels to similar states.
    const next = tychei(this.#digest(names).toString('hex')).double;
    return {
      uniform: (low = 0, high = 1) => low + (high - low) * next(),
      integer: (count) => Math.floor(count * next()),
      normal: (mean = 0, sigma = 1) => mean + sigma * normalQuantile(next() || Number.EPSILON),
      exponential: (mean) => -mean * Math.log(1 - next()),
    };
  }

  /** A 32-bit key for `keyedUniform` and its kin. */
  key(...names: readonly string[]): number {
    return this.#digest(names).readInt32LE(0);
  }

  #digest(names: readonly string[]): Buffer {
    return createHash('sha256')
      .update(JSON.stringify([this.seed, this.run, ...names]))
      .digest();
  }
}
