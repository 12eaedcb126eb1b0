import { defineScheduler } from '../../mac/scheduler.js';

export const random = defineScheduler({
  name: 'random',
  help: 'Each RB goes to a flow drawn uniformly from those with bits left to send.',
  create(_, context) {
    // A stream per relay, so that one more relay changes no other's draws.
    const streams = context.relays.map((relay) => context.random(relay.id));
    return {
      schedule(cell) {
        const waiting = cell.flows.map((flow) => ({ flow, bitsLeft: flow.backlog }));
        for (let rb = 0; rb < cell.resourceBlocks && waiting.length > 0; rb++) {
          const drawn = streams[cell.relay.index].integer(waiting.length);
          const { flow } = waiting[drawn];
          cell.grant(flow, rb);
          waiting[drawn].bitsLeft -= cell.rate(flow, rb) * context.ttiDuration;
          if (waiting[drawn].bitsLeft <= 0) waiting.splice(drawn, 1);
        }
      },
    };
  },
});
