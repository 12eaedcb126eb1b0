import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockingPairs, RandomStreams, stableMatching } from '../../src/index.js';
import { computeQuotas } from '../../src/schedulers/stable-matching/quotas.js';
import { range } from '../support/probes.js';

/** Both sides rank by one matrix, so taking the best remaining pair again and again is stable. */
function greedy({ utilities, quotas, resourceBlocks }) {
  const owners = range(resourceBlocks).map(() => -1);
  const room = [...quotas];
  for (const at of range(utilities.length).sort((a, b) => utilities[b] - utilities[a] || a - b)) {
    const [flow, rb] = [Math.floor(at / resourceBlocks), at % resourceBlocks];
    if (owners[rb] < 0 && room[flow]-- > 0) owners[rb] = flow;
  }
  return owners;
}

function expectStable(problem) {
  const { owners, proposals } = stableMatching(problem);
  expect([...owners]).toEqual(greedy(problem));
  expect(blockingPairs(problem, owners)).toEqual([]);
  expect(proposals).toBeLessThanOrEqual(problem.utilities.length);
  expect(proposals).toBeGreaterThanOrEqual(owners.filter((owner) => owner >= 0).length);
}

test.each([
  ['distinct utilities', fc.double({ min: 0, max: 1e6, noNaN: true })],
  ['many ties', fc.nat(2)],
])('it is stable and equals the greedy oracle, with %s, zero quotas and too much demand', (_, utility) => {
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const problem = fc.tuple(fc.nat(9), fc.nat(9)).chain(([flows, resourceBlocks]) =>
    fc.record({
      resourceBlocks: fc.constant(resourceBlocks),
      quotas: exactly(fc.nat(5), flows),
      utilities: exactly(utility, flows * resourceBlocks),
    }),
  );
  fc.assert(fc.property(problem, expectStable), { numRuns: 1000 });
});

test('the same holds at 400 × 400', () => {
  const random = new RandomStreams(1, 1).stream();
  expectStable({
    resourceBlocks: 400,
    quotas: range(400).map(() => random.integer(3)),
    utilities: range(160_000).map(() => random.integer(1000)),
  });
});

test('stable is not sum-optimal, and the checker finds what blocks the optimum', () => {
  const problem = { utilities: [10, 9, 9, 1], quotas: [1, 1], resourceBlocks: 2 };
  expect([...stableMatching(problem).owners]).toEqual([0, 1]);
  expect(blockingPairs(problem, [1, 0])).toEqual([{ flow: 0, rb: 0 }]);
  expect(blockingPairs(problem, [0, -1])).toEqual([{ flow: 1, rb: 1 }]);
});

test('when all flows want the same RBs in turn, the proposals reach N(N + 1)/2 of (51)', () => {
  // Later RBs are better for every flow, and earlier flows for every RB, so each new RB pushes all others down.
  const utilities = range(36).map((at) => 100 - 10 * Math.floor(at / 6) + (at % 6));
  expect(stableMatching({ utilities, quotas: range(6).map(() => 1), resourceBlocks: 6 }).proposals).toBe(21);
});

test('a malformed problem is refused', () => {
  expect(() => stableMatching({ utilities: [[1, 2]], quotas: [1], resourceBlocks: 2 })).toThrow(/flat list/);
  expect(() => stableMatching({ utilities: [NaN], quotas: [1], resourceBlocks: 1 })).toThrow(/finite/);
  expect(() => stableMatching({ utilities: [1], quotas: [-1], resourceBlocks: 1 })).toThrow(/quotas/);
});

test.each([
  ['needed', [5, 0, 9], [1, 1, 2]],
  ['needed', [12, 99, 1], [2, 3, 1]],
  ['needed', range(7).map(() => 99), range(7).map(() => 1)],
  ['fill', [9, 1], [4, 2]],
  [2, [1, 99], [2, 2]],
])('the quota rule %s turns required rates %j into %j', (rule, required, expected) => {
  const rates = Float64Array.from(required.flatMap(() => [1, 5, 3, 4, 2, 0]));
  expect([
    ...computeQuotas(
      rule,
      required.map((requiredRate) => ({ requiredRate })),
      rates,
      6,
    ),
  ]).toEqual(expected);
});
