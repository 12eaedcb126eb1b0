import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { loadSolver, maximise } from '../../../src/schedulers/optimisation/clarabel.js';
import { solveOptimum } from '../../../src/schedulers/optimisation/optimum.js';
import { plannedRates } from '../../../src/schedulers/optimisation/relay-problem.js';
import { sum } from '../../support/scenarios.js';
import { byFlow, instances, problemOf, worstLoad } from './problems.js';

beforeAll(loadSolver);

function solve(instance, penalty = 100) {
  const problem = problemOf(instance);
  const { allocation, value } = solveOptimum(problem, penalty);
  return { ...allocation, value, rates: plannedRates(problem, allocation) };
}

test('one flow water-fills', () => {
  // The level μ solves (μ − 1/4) + (μ − 1/2) = 1, so μ = 7/8, below the third RB's 1/g = 2.
  const { meanPowers, shares, value } = solve({ gains: [[4, 2, 0.5]] });
  [5 / 8, 3 / 8, 0].forEach((power, rb) => expect(meanPowers[rb]).toBeCloseTo(power, 3));
  expect([...shares]).toEqual([1, 1, 0]);
  expect(value).toBeCloseTo(Math.log2(3.5 * 1.75), 5);
});

test('two flows share an RB in proportion to their gains, and reach log2(1 + g₁ + g₂)', () => {
  const { shares, rates } = solve({ gains: [[30], [10]] });
  expect(shares[0]).toBeCloseTo(0.75, 3);
  expect(sum(rates)).toBeCloseTo(Math.log2(41), 5);
});

test.each([
  ['first-hop cap', { firstReferences: [[8]] }, 1 / (8 * 1.25)],
  ['second-hop cap', { secondGains: [[50]], secondReferences: [8] }, 1 / (2 * 8 * 1.25)],
  ['relay budget', { secondGains: [[25]], relayPower: 2 }, 2 / (4 * 1.25)],
])('a lone link stops at its %s with the margin', (_, limit, power) => {
  expect(solve({ gains: [[100]], uncertainty: 0.25, ...limit }).meanPowers[0]).toBeCloseTo(power, 5);
});

test('the margin over four equal RBs is ξ/√4', () => {
  const { meanPowers } = solve({ gains: [[9, 9, 9, 9]], relayPower: 0.5, uncertainty: 0.5 });
  expect(sum([...meanPowers])).toBeCloseTo(0.5 / 1.25, 5);
});

test('every constraint holds at the solution, which reaches the reported value', () => {
  fc.assert(
    fc.property(instances(3, 4), (instance) => {
      const { shares, meanPowers, rates, value } = solve(instance);
      expect(worstLoad(instance, byFlow(meanPowers, 4))).toBeLessThanOrEqual(1 + 1e-12);
      expect(Math.min(...shares, ...meanPowers)).toBeGreaterThanOrEqual(0);
      for (let rb = 0; rb < 4; rb++)
        expect(sum(byFlow(shares, 4).map((row) => row[rb]))).toBeLessThanOrEqual(1 + 1e-12);
      expect(sum(rates)).toBeCloseTo(value, 3);
    }),
    { numRuns: 60 },
  );
});

test('the optimum is never below a search over whole RBs and a grid of powers', () => {
  const levels = [0, ...Array.from({ length: 30 }, (_, step) => 0.75 ** step)];
  const choices = [0, 1].flatMap((flow) => levels.map((power) => ({ flow, power })));
  fc.assert(
    fc.property(instances(2, 2), (instance) => {
      let best = 0;
      for (const picks of choices.flatMap((first) => choices.map((second) => [first, second]))) {
        const powers = [0, 1].map((u) => picks.map(({ flow, power }) => (flow === u ? power : 0)));
        const rate = sum(picks.map(({ flow, power }, rb) => Math.log2(1 + instance.gains[flow][rb] * power)));
        if (rate > best && worstLoad(instance, powers) <= 1) best = rate;
      }
      expect(sum(solve(instance).rates)).toBeGreaterThanOrEqual(best - 1e-4);
    }),
    { numRuns: 40 },
  );
});

test('the optimum falls as ξ rises', () => {
  fc.assert(
    fc.property(instances(2, 3), (instance) => {
      // A relay budget this small always binds.
      const [none, some, much] = [0, 0.25, 0.5].map(
        (uncertainty) =>
          solve({ ...instance, secondGains: instance.gains, relayPower: 0.5, uncertainty }).value,
      );
      expect(some).toBeLessThan(none);
      expect(much).toBeLessThan(some);
    }),
    { numRuns: 20 },
  );
});

test('a floor that can be met is met exactly, and one that cannot gets all there is', () => {
  const gains = [[1000], [15]];
  expect(solve({ gains }).rates[1]).toBeLessThan(1);
  expect(solve({ gains, floors: [0, 3] }).rates[1]).toBeCloseTo(3, 4);
  const { rates, value } = solve({ gains, floors: [0, 5] });
  expect(rates[1]).toBeCloseTo(4, 4);
  expect(value).toBeCloseTo(4 - 100 * (5 - 4), 3);
});

test('dead links get nothing', () => {
  expect([...solve({ gains: [[0, 0]], floors: [1] }).shares]).toEqual([0, 0]);
  expect(solve({ gains: [[0, 3]] }).value).toBeCloseTo(2, 5);
});

test('a program with no optimum is an error, not a zero', () => {
  const nonNegative = [{ constant: 0, terms: [[0, 1]] }];
  expect(() => maximise({ rewards: [1], nonNegative, secondOrder: [], exponential: [] })).toThrow(
    /no optimum.*unbounded/,
  );
});
