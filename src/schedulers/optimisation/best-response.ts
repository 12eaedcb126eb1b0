// The loop of Algorithm 1: each relay solves its own problem against what the others last announced.
import { isDeepStrictEqual } from 'node:util';
import { param, type Values } from '../../kernel/param.js';
import type { Cell, Scheduler, SchedulerContext } from '../../mac/scheduler.js';
import {
  type Allocation,
  indices,
  plannedRates,
  poseProblem,
  type RelayProblem,
  sum,
} from './relay-problem.js';
import { Shortfalls } from './shortfalls.js';

export const loopParameters = {
  penalty: param.number({
    default: 100,
    min: 0,
    max: 1000,
    help: 'The sum rate that a relay would give up for each bit/s that brings a flow nearer its Q. 0 drops the floors.',
  }),
  until: param.choice(['no-gain', 'no-change'], {
    default: 'no-gain',
    help: "`no-gain`: stop when no relay's sum rate rose in an iteration, as Algorithm 1 does. `no-change`: when none rose or fell.",
  }),
  tolerance: param.number({
    default: '0.1%',
    min: 0,
    help: "ε: a change of a relay's sum rate by less than this share counts as none.",
  }),
  maxIterations: param.integer({
    default: 20,
    min: 1,
    max: 10_000,
    help: 'T_max: the most solves per relay until the estimates or the flows change.',
  }),
  iterations: param.integer({ default: 1, min: 1, max: 10_000, help: 'Iterations per TTI.' }),
};

interface Plan {
  readonly problem: RelayProblem;
  readonly allocation: Allocation;
  /** By flow, at the interference that the relay knew when it solved. */
  readonly rates: readonly number[];
}

class RelayState {
  plan: Plan | undefined;
  /** The estimates behind the latest turn, interference aside. */
  estimates: unknown;
  turns = 0;
  /** Since the estimates last changed. */
  solves = 0;
  moving = true;
}

export function bestResponse(
  options: Values<typeof loopParameters>,
  context: SchedulerContext,
  solve: (problem: RelayProblem) => Allocation,
): Scheduler {
  const states = context.relays.map(() => new RelayState());
  const shortfalls = new Shortfalls(context);
  const rbs = indices(context.resourceBlocks);
  let stopped = false;

  function restart(): void {
    stopped = false;
    for (const state of states) Object.assign(state, { solves: 0, moving: true });
  }

  function replan(state: RelayState, problem: RelayProblem): Plan {
    const allocation = solve(problem);
    const rates = plannedRates(problem, allocation);
    const before = sum(state.plan?.rates ?? []);
    const gain = sum(rates) - before;
    const change = options.until === 'no-gain' ? gain : Math.abs(gain);
    state.moving = ++state.solves === 1 || change > options.tolerance * before;
    return { problem, allocation, rates };
  }

  function currentPlan(state: RelayState, cell: Cell): Plan {
    const problem = poseProblem(cell);
    const estimates = [
      cell.flows.map((flow) => flow.index),
      cell.flows.map((flow) => rbs.map((rb) => cell.firstHopGain(flow, rb))),
      problem.relayBudget,
      problem.interferenceCaps,
    ];
    const isNew = !isDeepStrictEqual(estimates, state.estimates);
    state.estimates = estimates;
    if (isNew) restart();
    if (isNew || !state.plan) return replan(state, problem);
    const done = stopped || state.solves >= options.maxIterations;
    if (done || isDeepStrictEqual(problem.sinrPerWatt, state.plan.problem.sinrPerWatt)) return state.plan;
    return replan(state, problem);
  }

  return {
    rounds: options.iterations,
    schedule(cell) {
      if (cell.relay.index === 0)
        stopped = states.every(({ moving, plan }) => !moving || plan?.rates.length === 0);
      const state = states[cell.relay.index];
      const { allocation, rates } = (state.plan = currentPlan(state, cell));
      grantAll(cell, allocation);
      if (++state.turns % options.iterations === 0) shortfalls.record(cell, rates);
    },
    metrics: () => shortfalls.metrics(),
  };
}

function grantAll(cell: Cell, { shares, meanPowers }: Allocation): void {
  const { flows, resourceBlocks } = cell;
  shares.forEach((share, link) => {
    if (share === 0 || meanPowers[link] === 0) return;
    const flow = flows[Math.floor(link / resourceBlocks)];
    cell.grant(flow, link % resourceBlocks, { share, power: meanPowers[link] / share });
  });
}
