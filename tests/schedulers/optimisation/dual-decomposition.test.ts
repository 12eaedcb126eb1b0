import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSolver } from '../../../src/schedulers/optimisation/clarabel.js';
import { assignAtEqualPower } from '../../../src/schedulers/optimisation/dual-decomposition.js';
import { solveOptimum } from '../../../src/schedulers/optimisation/optimum.js';
import { plannedRates } from '../../../src/schedulers/optimisation/relay-problem.js';
import { waterFill } from '../../../src/schedulers/optimisation/water-filling.js';
import { mean, sum } from '../../support/scenarios.js';
import { byFlow, instances, problemOf, worstLoad } from './problems.js';

const OPTIONS = { steps: 100, penalty: 100 };

/** By RB: its flow. Each RB gets 1 W. */
function owners(instance, careful = true) {
  const rbs = instance.gains[0].length;
  const links = assignAtEqualPower(problemOf({ uePower: rbs, ...instance }), careful);
  return links.sort((a, b) => (a % rbs) - (b % rbs)).map((link) => Math.floor(link / rbs));
}

// Rates of 8, 7, 6, 5 and of 1, 2, 2, 1.
const GAINS = [
  [255, 127, 63, 31],
  [1, 3, 3, 1],
];

test('flows take their best RBs until they reach Q, and the best flow gets the rest', () => {
  expect(owners({ gains: GAINS, floors: [1, 3.5] })).toEqual([0, 1, 1, 0]);
});

test('only the plain assignment spends RBs on a flow that cannot reach Q', () => {
  expect(owners({ gains: GAINS, floors: [1, 7] })).toEqual([0, 0, 0, 0]);
  expect(owners({ gains: GAINS, floors: [1, 7] }, false)).toEqual([0, 1, 1, 1]);
});

test('only the careful assignment sees an interference cap', () => {
  const instance = { gains: [[255], [15]], firstReferences: [[1000], [0]] };
  expect([owners(instance), owners(instance, false)]).toEqual([[1], [0]]);
});

test('the subgradient steps reach closed-form water-filling', () => {
  const { meanPowers } = waterFill(problemOf({ gains: [[4, 2, 0.5]] }), [0, 1, 2], OPTIONS);
  [5 / 8, 3 / 8, 0].forEach((power, rb) => expect(meanPowers[rb]).toBeCloseTo(power, 4));
});

test("a floor draws the relay's budget to a weak flow", () => {
  // log2(1 + 4S) = 2 takes 0.75 W of the 1 W; without the floor the weak flow would get 0.38 W.
  const gains = [
    [100, 0],
    [0, 4],
  ];
  const { meanPowers } = waterFill(problemOf({ gains, floors: [0, 2], relayPower: 1 }), [0, 3], OPTIONS);
  expect(meanPowers[3]).toBeCloseTo(0.75, 2);
  expect(meanPowers[0]).toBeCloseTo(0.25, 2);
});

test("the powers keep every limit, and match the convex solver's on the same RBs", async () => {
  await loadSolver();
  const ratios = fc.sample(instances(3, 5), 60).map((instance) => {
    const problem = problemOf(instance);
    const links = assignAtEqualPower(problem, true);
    const allocation = waterFill(problem, links, OPTIONS);
    expect(worstLoad(instance, byFlow(allocation.meanPowers, 5))).toBeLessThanOrEqual(1 + 1e-12);
    const sinrPerWatt = problem.sinrPerWatt.map((sinr, link) => (links.includes(link) ? sinr : 0));
    return sum(plannedRates(problem, allocation)) / solveOptimum({ ...problem, sinrPerWatt }, 0).value;
  });
  expect(Math.min(...ratios)).toBeGreaterThan(0.99);
  expect(mean(ratios)).toBeCloseTo(1, 3);
});
