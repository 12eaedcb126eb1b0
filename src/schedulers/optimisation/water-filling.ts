import {
  type Allocation,
  cutToLimits,
  emptyAllocation,
  highestPowers,
  loadOn,
  penalisedSum,
  plannedRates,
  type PowerLimit,
  type RelayProblem,
} from './relay-problem.js';

/**
 * A Lagrange multiplier. Gains span many decades, so it follows its subgradient in the logarithm,
 * with a step that halves when the subgradient changes sign.
 */
class Multiplier {
  #step = 0.5;
  #direction = 0;

  constructor(
    public value: number,
    private readonly least = value * 1e-12,
    private readonly most = Infinity,
  ) {}

  /** `excess` is above 0 while the constraint is broken. */
  update(excess: number): void {
    const direction = Math.sign(excess);
    this.#step = direction === -this.#direction ? this.#step / 2 : Math.min(1, this.#step * 1.2);
    this.#direction = direction;
    this.value = Math.min(this.most, Math.max(this.least, this.value * Math.exp(direction * this.#step)));
  }
}

/** The powers that solve P4 when each of `links` has its RB to itself. */
export function waterFill(
  problem: RelayProblem,
  links: readonly number[],
  { steps, penalty }: { readonly steps: number; readonly penalty: number },
): Allocation {
  const { resourceBlocks, floors, sinrPerWatt } = problem;
  const senderBudgets = problem.senderBudgets.map((budget) => restrict(budget, links));
  const relayBudget = restrict(problem.relayBudget, links);
  const budgets = [...senderBudgets, relayBudget];
  const prices = budgets.map(({ most }) => new Multiplier(1 / most));
  const relayPrice = prices[senderBudgets.length];
  // 1 + the floor's multiplier, which the penalty bounds.
  const weights = floors.map(() => new Multiplier(1, 1, 1 + penalty));
  // With one flow on an RB, the best multipliers of its interference caps just clip its power.
  const highest = highestPowers(problem);
  const { shares, meanPowers } = emptyAllocation(problem);
  for (const link of links) shares[link] = 1;
  const trial = { shares, meanPowers: meanPowers.slice() };
  const best = { shares, meanPowers: meanPowers.slice() };
  let bestValue = -Infinity;

  for (let step = 0; step < steps; step++) {
    const norm = Math.hypot(...relayBudget.links.map((link, i) => relayBudget.weights[i] * meanPowers[link]));
    relayBudget.links.forEach((link, i) => {
      const flow = Math.floor(link / resourceBlocks);
      const ratio = relayBudget.weights[i];
      // The slope of (40) at the last step's powers.
      const slope = ratio * (1 + (norm > 0 ? (relayBudget.margin * ratio * meanPowers[link]) / norm : 0));
      const level = weights[flow].value / (prices[flow].value + relayPrice.value * slope);
      meanPowers[link] = Math.min(highest[link], Math.max(0, level - 1 / sinrPerWatt[link]));
    });
    budgets.forEach((budget, i) => prices[i].update(loadOn(budget, meanPowers) / budget.most - 1 - 1e-12));
    plannedRates(problem, { shares, meanPowers }).forEach((rate, flow) =>
      weights[flow].update(floors[flow] - rate),
    );

    // Subgradient steps are neither feasible nor always better, so keep the best one after repair.
    trial.meanPowers.set(meanPowers);
    cutToLimits(budgets, trial.meanPowers);
    const value = penalisedSum(problem, plannedRates(problem, trial), penalty);
    if (value > bestValue) {
      bestValue = value;
      best.meanPowers.set(trial.meanPowers);
    }
  }
  return best;
}

function restrict(limit: PowerLimit, links: readonly number[]): PowerLimit {
  const kept = limit.links.flatMap((link, i) => (links.includes(link) ? [i] : []));
  return { ...limit, links: kept.map((i) => limit.links[i]), weights: kept.map((i) => limit.weights[i]) };
}
