import { withMargin } from '../mac/knowledge.js';
import { TOLERANCE } from '../mac/rule-error.js';
import type { Flow } from '../mac/scheduler.js';
import type { Turn } from '../mac/turn.js';
import {
  loadOn,
  poseProblem,
  type PowerLimit,
  type RelayProblem,
} from '../schedulers/optimisation/relay-problem.js';
import type { World } from './world.js';

/** By RB: the denominator of (45) at a relay, from the other relays' final grants of this TTI. */
export function finalInterference(
  { outcome: { air }, knowledge }: World,
  { relay }: Turn,
  rb: number,
): number {
  let total = 0;
  let squares = 0;
  for (let row = air.start[rb]; row < air.start[rb + 1]; row++) {
    if (air.relay[row] === relay.index) continue;
    const gain = knowledge.estimates.gain(air.firstFrom[row], relay.node.index, rb);
    const received = air.share[row] * air.firstPower[row] * gain;
    total += received;
    squares += received * received;
  }
  return withMargin(total, squares, knowledge.limits.uncertainty) + knowledge.noise[relay.node.index];
}

/**
 * P4 of a relay in the TTI that has just ended. A limit that the scheduler's own powers pass is widened
 * to what they use, so its grants are always a feasible point.
 */
export function facedProblem(world: World, turn: Turn, interference: (rb: number) => number): RelayProblem {
  const { knowledge, book } = world;
  const { estimates, references, resourceBlocks, limits } = knowledge;
  const { relay, grants } = turn;
  const flows = sendingFlows(world, turn);
  const problem = poseProblem({
    relay,
    flows,
    resourceBlocks,
    limits,
    interference,
    gain: (from, to, rb) => estimates.gain(from.index, to.index, rb),
    firstHopGain: (flow, rb) => estimates.gain(flow.sender.index, relay.node.index, rb),
    firstHopReference: (flow, rb) => references.firstHop(flow.index, rb),
    secondHopReference: (rb) => references.secondHop(relay.index, rb, 0),
  });
  const used = new Float64Array(problem.sinrPerWatt.length);
  for (let row = 0; row < grants.count; row++) {
    const link = flows.indexOf(book.flows[grants.flow[row]]) * resourceBlocks + grants.rb[row];
    used[link] = grants.share[row] * grants.power[row];
  }
  const widen = (limit: PowerLimit): PowerLimit => {
    const load = loadOn(limit, used);
    return load > limit.most * (1 + TOLERANCE) ? { ...limit, most: load } : limit;
  };
  return {
    ...problem,
    relayBudget: widen(problem.relayBudget),
    interferenceCaps: problem.interferenceCaps.map(widen),
  };
}

/** The flows that had something to send. It asks the book, since a scheduler may have changed `turn.flows`. */
export function sendingFlows({ book }: World, { relay }: Turn): Flow[] {
  return book.membersOf(relay.index).filter((flow) => flow.backlog > 0);
}
