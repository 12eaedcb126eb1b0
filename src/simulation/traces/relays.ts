import { toSeconds } from '../../kernel/time.js';
import { type StartRecorder, endsInterval } from './table.js';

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

export const recordRelays: StartRecorder = (world, selection, writer) => {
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
};
