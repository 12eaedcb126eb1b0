import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stableMatching } from '../../../src/index.js';
import { bestAssignment } from '../../../src/schedulers/baselines/best-assignment.js';
import { sum } from '../../support/scenarios.js';
import { bruteForce } from './brute-force.js';

const total = ({ utilities, resourceBlocks }, owners) =>
  sum([...owners].map((flow, rb) => (flow < 0 ? 0 : utilities[flow * resourceBlocks + rb])));

const problems = (utility) =>
  fc.tuple(fc.integer({ min: 0, max: 4 }), fc.integer({ min: 1, max: 6 })).chain(([flows, rbs]) =>
    fc.record({
      resourceBlocks: fc.constant(rbs),
      quotas: fc.array(fc.integer({ min: 0, max: 3 }), { minLength: flows, maxLength: flows }),
      utilities: fc.array(utility, { minLength: flows * rbs, maxLength: flows * rbs }),
    }),
  );

test.each([
  ['many ties', fc.integer({ min: 0, max: 3 })],
  ['rates', fc.integer({ min: 0, max: 1e9 }).map((value) => value / 997)],
])('equals brute force and keeps the quotas, with %s', (_, utility) => {
  fc.assert(
    fc.property(problems(utility), (problem) => {
      const { owners } = bestAssignment(problem);
      expect(total(problem, owners)).toBeCloseTo(bruteForce(problem), 6);
      problem.quotas.forEach((quota, flow) =>
        expect(owners.filter((owner) => owner === flow).length).toBeLessThanOrEqual(quota),
      );
    }),
    { numRuns: 1000 },
  );
});

test('gets 18 where the stable matching gets 11', () => {
  const problem = { utilities: [10, 9, 9, 1], quotas: [1, 1], resourceBlocks: 2 };
  expect(total(problem, bestAssignment(problem).owners)).toBe(18);
  expect(total(problem, stableMatching(problem).owners)).toBe(11);
});
