import { sendingFlows } from './faced-problem.js';
import type { Metrics } from './metrics.js';
import type { World } from './world.js';

/** Ω of (53), which is (51) when flows and RBs are as many. The paper stops there, so more flows get (51) too. */
function proposalBound(flows: number, resourceBlocks: number): number {
  const steps = Math.min(flows, resourceBlocks);
  return (resourceBlocks + 1) * steps - (steps * (steps + 1)) / 2;
}

/** Sets the paper's bounds (51) to (54) beside the messages that the relays really exchange. */
export function startSignalling(world: World): () => Metrics {
  const { mac, knowledge } = world;
  const relays = mac.turns.length;
  const measured = { turns: 0, bound: 0 };
  const sinceStart = { messages: 0, bound: 0 };
  let atLastChange = { ...sinceStart };
  let roundsBefore = 0;
  world.ttiEnded.connect((tti) => {
    const rounds = mac.rounds - roundsBefore;
    for (const turn of mac.turns) {
      const bound = proposalBound(sendingFlows(world, turn).length, knowledge.resourceBlocks);
      sinceStart.messages += turn.proposals + turn.messages;
      // (52) and (54): one multicast on top, in each iteration.
      sinceStart.bound += rounds * (bound + 1);
      if (tti < world.firstMeasuredTti) continue;
      measured.turns++;
      measured.bound += rounds * bound;
    }
    if (mac.lastChangingRound > roundsBefore) atLastChange = { ...sinceStart };
    roundsBefore = mac.rounds;
  });
  return () => ({
    proposals_bound: measured.turns > 0 ? measured.bound / measured.turns : null,
    messages_to_settle: atLastChange.messages / relays,
    messages_to_settle_bound: atLastChange.bound / relays,
  });
}
