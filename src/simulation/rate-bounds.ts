// Upper bounds on the planned rate, from solving each relay's P4 in a few TTIs.
import { isDeepStrictEqual } from 'node:util';
import type { Turn } from '../mac/turn.js';
import { SolverError } from '../schedulers/optimisation/clarabel.js';
import { solveOptimum } from '../schedulers/optimisation/optimum.js';
import { indices, type RelayProblem, sum } from '../schedulers/optimisation/relay-problem.js';
import { facedProblem, finalInterference, sendingFlows } from './faced-problem.js';
import type { Metrics } from './metrics.js';
import type { World } from './world.js';

const SAMPLES = 8;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
// Floors at a scheduler's own rates can leave the solver no interior. Giving way on them only raises a bound.
const FLOOR_PENALTY = 1000;
const FLOOR_EASINGS = [1e-4, 1e-3];
/** What the solver's answer may be off by: this share of it, plus as many nats. */
const ACCURACY = 1e-4;
/** Below this many nats per relay, a ratio would show the solver's noise. */
const LEAST_BOUND = 1e-3;

interface Totals {
  /** Bit/s, summed over the sampled TTIs. */
  planned: number;
  bound: number;
  leastBound: number;
  flows: number;
}

/** The planned rate over the relays' optima at the interference that the scheduler left them. */
export function startEfficiency(world: World): () => Metrics {
  const totals = sampleBound(world, (turn) => ({
    ...facedProblem(world, turn, (rb) => finalInterference(world, turn, rb)),
    floors: sendingFlows(world, turn).map((flow) => Math.min(flow.requiredRate, flow.lastPlannedRate)),
  }));
  return () => {
    const found = totals();
    return {
      efficiency: found && found.bound > found.leastBound ? found.planned / found.bound : null,
      optimum_rate_bps: found ? found.bound / found.flows : null,
    };
  };
}

/** The relays' optima with no interference and no floors. */
export function startCeiling(world: World): () => Metrics {
  const totals = sampleBound(world, (turn) => ({
    ...facedProblem(world, turn, () => world.knowledge.noise[turn.relay.node.index]),
    floors: sendingFlows(world, turn).map(() => 0),
  }));
  return () => {
    const found = totals();
    return { ceiling_rate_bps: found ? found.bound / found.flows : null };
  };
}

function upperBound(problem: RelayProblem, [easing, ...further] = FLOOR_EASINGS): number {
  try {
    const floors = problem.floors.map((floor) => floor * (1 - easing));
    return solveOptimum({ ...problem, floors }, FLOOR_PENALTY).value;
  } catch (error) {
    if (error instanceof SolverError && further.length > 0) return upperBound(problem, further);
    throw error;
  }
}

/** One TTI in each equal stretch of the measured time, at a place that varies so as not to beat with a cycle. */
function sampledTtis({ firstMeasuredTti, ttiCount }: World): number[] {
  const span = ttiCount - firstMeasuredTti;
  const count = Math.min(SAMPLES, span);
  return indices(count).map((i) => {
    const [start, end] = [i, i + 1].map((edge) => Math.floor((edge * span) / count));
    return firstMeasuredTti + start + Math.floor((((i + 1) * GOLDEN_SECTION) % 1) * (end - start));
  });
}

/** The totals do not exist when nothing was sent, or once a measured TTI had a direct grant. */
function sampleBound(world: World, pose: (turn: Turn) => RelayProblem): () => Totals | undefined {
  const { mac, book } = world;
  const { air } = world.outcome;
  const due = sampledTtis(world);
  const totals = { planned: 0, bound: 0, leastBound: 0, flows: 0 };
  const solved: { problem: RelayProblem; optimum: number }[] = [];
  let relayedOnly = true;

  function sample(turn: Turn, relay: number): void {
    const problem = pose(turn);
    if (!isDeepStrictEqual(problem, solved[relay]?.problem))
      solved[relay] = { problem, optimum: upperBound(problem) };
    const { optimum } = solved[relay];
    const flows = sendingFlows(world, turn);
    const planned = sum(flows.map((flow) => flow.lastPlannedRate));
    if (planned > optimum + ACCURACY * (planned + problem.ratePerNat)) {
      throw new Error(
        `relay "${turn.relay.id}" planned ${planned} bit/s, but the solver's optimum is only ${optimum} bit/s`,
      );
    }
    totals.planned += planned;
    // Within the solver's accuracy, the scheduler's own grants may be the better answer.
    totals.bound += Math.max(optimum, planned);
    if (flows.length > 0) totals.leastBound += LEAST_BOUND * problem.ratePerNat;
    totals.flows += flows.length;
  }

  world.ttiEnded.connect((tti) => {
    if (tti < world.firstMeasuredTti) return;
    relayedOnly &&= !air.direct.subarray(0, air.count).includes(1);
    // A sample that falls on an idle network waits for the next TTI with traffic.
    if (!relayedOnly || !(due[0] <= tti) || !book.backlog.some((bits) => bits > 0)) return;
    while (due[0] <= tti) due.shift();
    mac.turns.forEach(sample);
  });
  return () => (relayedOnly && totals.flows > 0 ? totals : undefined);
}
