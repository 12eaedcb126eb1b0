import { defineScheduler } from '../../mac/scheduler.js';

export const random = defineScheduler({
  name: 'random',
  help: 'Each RB goes to a flow drawn uniformly from those with bits left to send. Under packet traffic the quietest RBs go first.',
  create(_, context) {
    // A stream per relay, so that one more relay changes no other's draws.
    const streams = context.relays.map((relay) => context.random(relay.id));
    return {
      schedule(cell) {
        const waiting = cell.flows.map((flow) => ({ flow, bitsLeft: flow.backlog }));
        // Unless every RB is used, a fixed order would have all cells pile up on the first ones.
        const order = waiting.some(({ bitsLeft }) => bitsLeft < Infinity) ? cell.quietRbs : undefined;
        for (let step = 0; step < cell.resourceBlocks && waiting.length > 0; step++) {
          const rb = order?.[step] ?? step;
          const drawn = streams[cell.relay.index].integer(waiting.length);
          const { flow } = waiting[drawn];
          cell.grant(flow, rb);
          if (waiting[drawn].bitsLeft === Infinity) continue;
          waiting[drawn].bitsLeft -= cell.rate(flow, rb) * context.ttiDuration;
          if (waiting[drawn].bitsLeft <= 0) waiting.splice(drawn, 1);
        }
      },
    };
  },
});
