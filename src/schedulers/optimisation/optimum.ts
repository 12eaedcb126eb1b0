import { type Affine, type ConeProgram, maximise, SolverError } from './clarabel.js';
import {
  type Allocation,
  cutToLimits,
  emptyAllocation,
  highestPowers,
  indices,
  loadOn,
  powerLimits,
  type RelayProblem,
} from './relay-problem.js';

export interface Optimum {
  /** It keeps every limit exactly. */
  readonly allocation: Allocation;
  /** The solver's objective in bit/s: the sum rate, less the penalties. */
  readonly value: number;
}

/** A link that cannot reach this SINR carries under 10⁻⁹ nat, and is left out. */
const DEAD_SINR = 1e-9;
/** An interior-point method leaves traces of about this size where the answer is 0. */
const TRACE = 1e-6;

/** Equivalent ways to write the program. The solver stalls on about one in 400, but not on the same ones. */
const POSINGS = [
  { dropsSlackLimits: true, coneScale: 1 },
  { dropsSlackLimits: false, coneScale: 1 },
  { dropsSlackLimits: false, coneScale: 0.01 },
  { dropsSlackLimits: true, coneScale: 10 },
];
type Posing = (typeof POSINGS)[number];

// Each live link has three variables: its share, its mean power over its highest, and its rate in nats.
const shareOf = (slot: number): number => 3 * slot;
const powerOf = (slot: number): number => 3 * slot + 1;
const rateOf = (slot: number): number => 3 * slot + 2;
const affine = (constant: number, ...terms: Affine['terms']): Affine => ({ constant, terms });

/** Solves P4. A flow may miss its floor, at a cost of `penalty` bit/s for each bit/s missed. */
export function solveOptimum(problem: RelayProblem, penalty: number): Optimum {
  const highest = highestPowers(problem);
  const live = indices(highest.length).filter(
    (link) => problem.sinrPerWatt[link] * highest[link] > DEAD_SINR,
  );
  const allocation = emptyAllocation(problem);
  if (live.length === 0) {
    return { allocation, value: problem.floors.reduce((value, floor) => value - penalty * floor, 0) };
  }
  const { program, solution } = solveAnyPosing((posing) =>
    coneProgram(problem, penalty, live, highest, posing),
  );
  live.forEach((link, slot) => {
    const [share, power] = [solution[shareOf(slot)], solution[powerOf(slot)]];
    if (share < TRACE || power < TRACE * share) return;
    allocation.shares[link] = share;
    allocation.meanPowers[link] = power * highest[link];
  });
  fillResourceBlocks(allocation.shares, problem.resourceBlocks);
  cutToLimits(powerLimits(problem), allocation.meanPowers);
  const nats = program.rewards.reduce((total, reward, variable) => total + reward * solution[variable], 0);
  return { allocation, value: nats * problem.ratePerNat };
}

function solveAnyPosing(
  pose: (posing: Posing) => ConeProgram,
  [posing, ...others] = POSINGS,
): { program: ConeProgram; solution: ArrayLike<number> } {
  const program = pose(posing);
  try {
    return { program, solution: maximise(program) };
  } catch (error) {
    if (error instanceof SolverError && others.length > 0) return solveAnyPosing(pose, others);
    throw error;
  }
}

function coneProgram(
  problem: RelayProblem,
  penalty: number,
  live: readonly number[],
  highest: Float64Array,
  { dropsSlackLimits, coneScale }: Posing,
): ConeProgram {
  const { resourceBlocks, floors, sinrPerWatt, ratePerNat } = problem;
  const slots = new Map(live.map((link, slot) => [link, slot]));
  const slotsOf = (links: readonly number[]): number[] => links.flatMap((link) => slots.get(link) ?? []);
  const rewards = live.flatMap(() => [0, 0, 1]);
  const nonNegative = live.map((_, slot) => affine(0, [powerOf(slot), 1]));
  const secondOrder: Affine[][] = [];

  // (7)
  for (let rb = 0; rb < resourceBlocks; rb++) {
    const sharing = slotsOf(floors.map((_, flow) => flow * resourceBlocks + rb));
    if (sharing.length > 0)
      nonNegative.push({ constant: 1, terms: sharing.map((slot) => [shareOf(slot), -1]) });
  }
  // (12), with slack.
  floors.forEach((floor, flow) => {
    if (floor === 0 || penalty === 0) return;
    const slack = rewards.push(-penalty) - 1;
    const rates = slotsOf(problem.senderBudgets[flow].links).map((slot) => [rateOf(slot), 1] as const);
    nonNegative.push(affine(0, [slack, 1]), affine(-floor / ratePerNat, [slack, 1], ...rates));
  });
  // (17) and (40) to (42). One that holds with room to spare at the highest powers cannot bind.
  for (const limit of powerLimits(problem)) {
    if (dropsSlackLimits && loadOn(limit, highest) < limit.most * (1 - 1e-9)) continue;
    const loads = limit.links.flatMap((link, i) => {
      const slot = slots.get(link);
      return slot === undefined
        ? []
        : [[powerOf(slot), (limit.weights[i] * highest[link]) / limit.most] as const];
    });
    if (loads.length === 0) continue;
    const room: Affine = { constant: 1, terms: loads.map(([power, load]) => [power, -load]) };
    if (limit.margin === 0) nonNegative.push(room);
    else secondOrder.push([room, ...loads.map(([power, load]) => affine(0, [power, limit.margin * load]))]);
  }
  // (43): t ≤ x·ln(1 + gS/x). Dividing by about 1 + g keeps the cone's entries near 1 at any SINR.
  const exponential = live.map((link, slot) => {
    const sinr = sinrPerWatt[link] * highest[link];
    const scaled = coneScale * sinr;
    return [
      affine(0, [rateOf(slot), 1], [shareOf(slot), -Math.log1p(scaled)]),
      affine(0, [shareOf(slot), 1]),
      affine(0, [shareOf(slot), 1 / (1 + scaled)], [powerOf(slot), sinr / (1 + scaled)]),
    ] as const;
  });
  return { rewards, nonNegative, secondOrder, exponential };
}

/** Makes the shares of each RB in use add up to 1. At a fixed mean power, more time never lowers a rate. */
function fillResourceBlocks(shares: Float64Array, resourceBlocks: number): void {
  const totals = new Float64Array(resourceBlocks);
  shares.forEach((share, link) => (totals[link % resourceBlocks] += share));
  shares.forEach((share, link) => {
    if (share > 0) shares[link] = share / totals[link % resourceBlocks];
  });
}
