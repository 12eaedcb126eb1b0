// What the link schedulers and the underlay matching have in common.
import type { Cell, Limits, SchedulerContext } from '../mac/scheduler.js';

export type RandomStream = ReturnType<SchedulerContext['random']>;

/** In bit/s/Hz. */
const LEAST_EFFICIENCY = 1e-6;
const WIDEST_MARGIN = 0.99;

/** False where `mac.link` would serve next to nothing, so that a grant would only disturb others. */
export const isUsable = (cell: Cell, sinr: number): boolean =>
  cell.servedRate(sinr) > LEAST_EFFICIENCY * cell.limits.rbBandwidth;

/** The share of an estimated SINR that is left when every gain is off by `mac.uncertainty`, the wrong way. */
export function worstCase({ uncertainty }: Limits): number {
  const margin = Math.min(uncertainty, WIDEST_MARGIN);
  return (1 - margin) / (1 + margin);
}

/** Shuffles in place, so that no flow or RB gains by its number. */
export function shuffle<Item>(items: Item[], random: RandomStream): Item[] {
  for (let last = items.length - 1; last > 0; last--) {
    const drawn = random.integer(last + 1);
    const item = items[last];
    items[last] = items[drawn];
    items[drawn] = item;
  }
  return items;
}
