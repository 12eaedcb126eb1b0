import { toSeconds } from '../../kernel/time.js';
import { type BuiltInTrace, column, endsInterval } from './table.js';

const emptySums = (): Record<
  'flows' | 'rate' | 'planned' | 'rbs' | 'changes' | 'proposals' | 'messages',
  number
> => ({
  flows: 0,
  rate: 0,
  planned: 0,
  rbs: 0,
  changes: 0,
  proposals: 0,
  messages: 0,
});

export const relaysTrace: BuiltInTrace = {
  help: 'One row per relay and interval, with means per TTI. A limit by flow keeps the relays that serve those flows.',
  columns: [
    column('time_s', 'number', 'The start of the interval.'),
    column('relay', 'text', "The relay's id."),
    column('flows', 'number', 'Its active flows.'),
    column('sum_rate_bps', 'number', 'Their delivered rates together.'),
    column('planned_sum_rate_bps', 'number', 'Their planned rates together.'),
    column('resource_blocks', 'number', 'RBs that carry a grant.'),
    column('matching_changes', 'number', 'Grants that differ from those of the round before, powers aside.'),
    column('proposals', 'number', 'Proposals exchanged with its UEs.'),
    column('x2_messages', 'number', 'Multicasts to the other relays.'),
    column('active_s', 'number', "The interval's length: the row's weight in a mean over time."),
  ],
  start(world, selection, writer) {
    const { network, book, mac } = world;
    const { air } = world.outcome;
    const everyRelay = selection.includes.every(Boolean);
    let sums = network.relays.map(emptySums);
    let startTti = selection.firstTti;
    let ttis = 0;
    const flush = (): void => {
      if (ttis === 0) return;
      for (const { id, index } of network.relays) {
        if (!everyRelay && !book.membersOf(index).some((flow) => selection.includes[flow.index])) continue;
        const means = Object.values(sums[index]).map((sum) => sum / ttis);
        writer.write([toSeconds(startTti * world.tti), id, ...means, toSeconds(ttis * world.tti)]);
      }
      sums = network.relays.map(emptySums);
      startTti += ttis;
      ttis = 0;
    };
    return {
      flush,
      record(tti) {
        ttis++;
        book.relay.forEach((relay, flow) => {
          sums[relay].flows += book.active[flow];
          sums[relay].rate += book.rate[flow];
          sums[relay].planned += book.plannedRate[flow];
        });
        for (let row = 0; row < air.count; row++) if (air.opensRb(row)) sums[air.relay[row]].rbs++;
        mac.turns.forEach((turn, relay) => {
          sums[relay].changes += turn.changes;
          sums[relay].proposals += turn.proposals;
          sums[relay].messages += turn.messages;
        });
        if (endsInterval(tti, selection, world)) flush();
      },
    };
  },
};
