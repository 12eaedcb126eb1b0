import { expect, test } from 'vitest';
import { defineScheduler } from '../../src/index.js';
import { simulate } from '../support/scenarios.js';

/** Makes 7 proposals a round, and moves to the next RB in each of its first 6 rounds. */
const scripted = (rounds) =>
  defineScheduler({
    name: 'scripted',
    create(_, { relays }) {
      const done = relays.map(() => 0);
      return {
        rounds,
        schedule(cell) {
          cell.countProposals(7);
          cell.grant(cell.flows[0], Math.min(done[cell.relay.index]++, 5));
        },
      };
    },
  });

async function metricsOf(cellularUsers, rounds) {
  const topology = { type: 'sectors', cellularUsers, d2dPairs: 0 };
  const document = {
    duration: '20 ms',
    warmup: '10 ms',
    topology,
    schedulers: ['scripted'],
    metrics: ['signalling'],
  };
  return (await simulate(document, { modules: [scripted(rounds)] })).metrics;
}

test.each([
  [1, 13],
  [8, 13 + 12 + 11 + 10 + 9 + 8 + 7 + 6],
  [13, 91],
  [20, 91],
])('%i flows on 13 RBs have the bound %i, the sum of N − i + 1', async (flows, bound) => {
  expect(await metricsOf(flows, 1)).toMatchObject({
    proposals: 7,
    proposals_bound: bound,
    iterations_to_settle: 6,
    messages_to_settle: 6 * (7 + 1),
    messages_to_settle_bound: 6 * (bound + 1),
  });
});

test('several rounds in a TTI all count', async () => {
  expect(await metricsOf(13, 2)).toMatchObject({
    proposals: 2 * 7,
    proposals_bound: 2 * 91,
    messages_to_settle: 6 * 8,
    messages_to_settle_bound: 6 * 92,
  });
});
