import type { Matching, MatchingProblem } from '../stable-matching/matching.js';

/**
 * The assignment of RBs to flows with the largest sum of utilities within the quotas: the Hungarian method
 * with capacities. RBs join one at a time, each by the cheapest chain of moves that ends at a flow with room.
 */
export function bestAssignment({ utilities, quotas, resourceBlocks }: MatchingProblem): Matching {
  // One more taker, with no utility and no quota, holds the RBs that stay free.
  const nobody = quotas.length;
  const room = [...Array.from(quotas), Infinity];
  // Every RB is with the taker that values it most after prices, and only full takers have a price.
  const price = room.map(() => 0);
  const value = (taker: number, rb: number): number =>
    (taker === nobody ? 0 : utilities[taker * resourceBlocks + rb]) - price[taker];
  const owners = new Int32Array(resourceBlocks).fill(-1);
  // By taker: the cheapest chain that reaches it, as its cost and the RB that it would take.
  const cost = room.map(() => 0);
  const takes = room.map(() => 0);
  const reached = room.map(() => false);

  const offer = (rb: number, costSoFar: number): void => {
    for (let taker = 0; taker <= nobody; taker++) {
      if (reached[taker] || costSoFar - value(taker, rb) >= cost[taker]) continue;
      cost[taker] = costSoFar - value(taker, rb);
      takes[taker] = rb;
    }
  };
  const cheapest = (): number => {
    let best = nobody;
    for (let taker = nobody - 1; taker >= 0; taker--)
      if (!reached[taker] && cost[taker] <= cost[best]) best = taker;
    return best;
  };

  for (let joining = 0; joining < resourceBlocks; joining++) {
    cost.fill(Infinity);
    reached.fill(false);
    offer(joining, 0);
    let end = cheapest();
    for (; room[end] === 0; end = cheapest()) {
      reached[end] = true;
      for (let rb = 0; rb < joining; rb++) if (owners[rb] === end) offer(rb, cost[end] + value(end, rb));
    }
    for (let taker = 0; taker < nobody; taker++) if (reached[taker]) price[taker] += cost[end] - cost[taker];
    room[end]--;
    for (let taker = end; taker >= 0;) {
      const giver = owners[takes[taker]];
      owners[takes[taker]] = taker;
      taker = giver;
    }
  }
  return { owners: owners.map((owner) => (owner === nobody ? -1 : owner)), proposals: 0 };
}
