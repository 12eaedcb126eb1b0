// How the transmissions of a path combine into one SINR for each half-slot that carries its data.
//
//   Route        First half-slot     Second half-slot     End-to-end SINR
//   oneHop       sender → receiver   the same             s, in each half-slot
//   decode       sender → relay      relay → receiver     min(s₁, s₂), in one
//   amplify      sender → relay      relay → receiver     s₁s₂ / (s₁ + s₂ + 1), in one
//   fullDuplex   both hops           both hops            min(s₁, s₂), in each
import { floats, NO_FLOATS } from '../kernel/arrays.js';
import { takeLog2OfOnePlus } from '../vector/elementary.js';
import type { Reception } from './reception.js';

export const Route = { oneHop: 0, decode: 1, amplify: 2, fullDuplex: 3 } as const;
export type Route = (typeof Route)[keyof typeof Route];

/** Data on their way from a sender to a receiver on one RB: a row for each path. */
export interface Paths {
  readonly count: number;
  /** The index of the flow whose data it carries. */
  readonly flow: Int32Array;
  readonly route: Uint8Array;
  /** The part of the TTI for which it holds the RB. */
  readonly share: Float64Array;
  /** Its row in the transmissions of both half-slots. In full duplex, the second hop has the next row. */
  readonly transmission: Int32Array;
}

/** How many of the two half-slots carry data from end to end. */
export function halfSlotsOf(route: number): 1 | 2 {
  return route === Route.oneHop || route === Route.fullDuplex ? 2 : 1;
}

export function twoHopSinr(route: number, first: number, second: number): number {
  return route === Route.amplify ? (first * second) / (first + second + 1) : Math.min(first, second);
}

/** Bits per second and hertz. */
export function spectralEfficiency(sinr: number): number {
  return Math.log(1 + sinr) * Math.LOG2E;
}

/** Turns each of the first `count` SINRs into the `spectralEfficiency` of SINR / Γ. Best on an array from `rateScratch`. */
export function toSpectralEfficiencies(sinrs: Float64Array, count: number, snrGap: number): void {
  if (snrGap !== 1) for (let at = 0; at < count; at++) sinrs[at] /= snrGap;
  takeLog2OfOnePlus(sinrs, count);
}

/** By path: its end-to-end SINR in each half-slot. `second` is 0 where only one half-slot carries data. */
export class PathSinrs {
  first = NO_FLOATS;
  second = NO_FLOATS;

  combine({ count, route, transmission }: Paths, firstHalf: Reception, secondHalf: Reception): this {
    if (this.first.length < count) {
      this.first = floats(2 * count);
      this.second = floats(2 * count);
    }
    const { first, second } = this;
    const early = firstHalf.sinr;
    const late = secondHalf.sinr;
    for (let path = 0; path < count; path++) {
      const row = transmission[path];
      if (route[path] === Route.oneHop) {
        first[path] = early[row];
        second[path] = late[row];
      } else if (route[path] === Route.fullDuplex) {
        first[path] = Math.min(early[row], early[row + 1]);
        second[path] = Math.min(late[row], late[row + 1]);
      } else {
        first[path] = twoHopSinr(route[path], early[row], late[row]);
        second[path] = 0;
      }
    }
    return this;
  }
}
