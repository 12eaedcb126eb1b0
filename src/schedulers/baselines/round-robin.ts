import { defineScheduler } from '../../mac/scheduler.js';

export const roundRobin = defineScheduler({
  name: 'round-robin',
  help: 'Each RB goes to the flow that has gone longest without one, whatever its channel. Under packet traffic the quietest RBs go first.',
  create(_, { flows, ttiDuration }) {
    // A pointer into cell.flows would skip and repeat flows as they come and go.
    const lastTurn = flows.map(() => 0);
    let turn = 0;
    return {
      schedule(cell) {
        const queue = cell.flows
          .map((flow) => ({ flow, bitsLeft: flow.backlog }))
          .sort((a, b) => lastTurn[a.flow.index] - lastTurn[b.flow.index]);
        // Unless every RB is used, a fixed order would have all cells pile up on the first ones.
        const order = queue.some(({ bitsLeft }) => bitsLeft < Infinity) ? cell.quietRbs : undefined;
        for (let step = 0; step < cell.resourceBlocks && step < queue.length; step++) {
          const next = queue[step];
          const rb = order?.[step] ?? step;
          cell.grant(next.flow, rb);
          lastTurn[next.flow.index] = ++turn;
          if (next.bitsLeft < Infinity) next.bitsLeft -= cell.rate(next.flow, rb) * ttiDuration;
          if (next.bitsLeft > 0) queue.push(next);
        }
      },
    };
  },
});
