import { defineScheduler } from '../../mac/scheduler.js';

export const roundRobin = defineScheduler({
  name: 'round-robin',
  help: 'Each RB goes to the flow that has gone longest without one, whatever its channel.',
  create(_, { flows, ttiDuration }) {
    // A pointer into cell.flows would skip and repeat flows as they come and go.
    const lastTurn = flows.map(() => 0);
    let turn = 0;
    return {
      schedule(cell) {
        const queue = cell.flows
          .map((flow) => ({ flow, bitsLeft: flow.backlog }))
          .sort((a, b) => lastTurn[a.flow.index] - lastTurn[b.flow.index]);
        for (let rb = 0; rb < cell.resourceBlocks && rb < queue.length; rb++) {
          const next = queue[rb];
          cell.grant(next.flow, rb);
          lastTurn[next.flow.index] = ++turn;
          next.bitsLeft -= cell.rate(next.flow, rb) * ttiDuration;
          if (next.bitsLeft > 0) queue.push(next);
        }
      },
    };
  },
});
