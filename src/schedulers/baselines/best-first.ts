import type { Cell, Flow } from '../../mac/scheduler.js';

export interface Ranking {
  /** Seconds, to turn a rate into the bits of one TTI. */
  readonly ttiDuration: number;
  /** Laid out like `cell.rates()`, which is the default. */
  readonly rates?: ArrayLike<number>;
  /** A flow's rates are divided by this before they are compared. Default 1. */
  cost?(flow: Flow): number;
  /** Hears of each grant, and may change that flow's cost. */
  granted?(flow: Flow, rate: number): void;
}

/** Grants the best pair of a flow and a free RB, again and again, until each backlog is covered. */
export function grantBestFirst(cell: Cell, ranking: Ranking): void {
  const { flows, resourceBlocks } = cell;
  const { ttiDuration, rates = cell.rates() } = ranking;
  const bitsLeft = flows.map((flow) => flow.backlog);
  const costs = flows.map((flow) => ranking.cost?.(flow) ?? 1);
  if (bitsLeft.every((bits) => bits === Infinity)) return grantInOrder(cell, ranking, rates, costs);
  // In this order, so that equally good RBs are not all taken from the same end.
  const free = new Set(cell.quietRbs);
  const favourites = flows.map(() => -1);
  const favouriteOf = (i: number, among: ReadonlySet<number>): number => {
    if (among.has(favourites[i])) return favourites[i];
    let best = -1;
    for (const rb of among)
      if (best < 0 || rates[i * resourceBlocks + rb] > rates[i * resourceBlocks + best]) best = rb;
    return (favourites[i] = best);
  };
  for (let step = 0; step < resourceBlocks; step++) {
    let best = -1;
    let bestRb = -1;
    let bestScore = -1;
    for (let i = 0; i < flows.length; i++) {
      if (bitsLeft[i] <= 0) continue;
      const rb = favouriteOf(i, free);
      const score = rates[i * resourceBlocks + rb] / costs[i];
      if (score <= bestScore) continue;
      best = i;
      bestRb = rb;
      bestScore = score;
    }
    if (best < 0) return;
    const rate = rates[best * resourceBlocks + bestRb];
    cell.grant(flows[best], bestRb);
    free.delete(bestRb);
    // More RBs as dead as this one would only thin out the flow's power.
    bitsLeft[best] = rate * ttiDuration < 1 ? 0 : bitsLeft[best] - rate * ttiDuration;
    ranking.granted?.(flows[best], rate);
    costs[best] = ranking.cost?.(flows[best]) ?? 1;
  }
}

/** Under full buffers every RB is used, so they are simply taken in order. */
function grantInOrder(cell: Cell, ranking: Ranking, rates: ArrayLike<number>, costs: number[]): void {
  const { flows, resourceBlocks } = cell;
  const hasCosts = ranking.cost !== undefined;
  for (let rb = 0; rb < resourceBlocks; rb++) {
    let best = -1;
    let bestScore = -1;
    for (let i = 0, at = rb; i < costs.length; i++, at += resourceBlocks) {
      const score = hasCosts ? rates[at] / costs[i] : rates[at];
      if (score <= bestScore) continue;
      best = i;
      bestScore = score;
    }
    if (best < 0) return;
    cell.grant(flows[best], rb);
    ranking.granted?.(flows[best], rates[best * resourceBlocks + rb]);
    costs[best] = ranking.cost?.(flows[best]) ?? 1;
  }
}
