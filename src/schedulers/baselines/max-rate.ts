import { defineScheduler } from '../../mac/scheduler.js';

export const maxRate = defineScheduler({
  name: 'max-rate',
  help: 'Each RB goes to the flow with the highest planned rate on it. Weak flows starve.',
  create: (_, { ttiDuration }) => ({
    schedule(cell) {
      const { flows, resourceBlocks } = cell;
      const rates = cell.rates();
      const bitsLeft = flows.map((flow) => flow.backlog);
      for (let rb = 0; rb < resourceBlocks; rb++) {
        let best = -1;
        let bestRate = -1;
        for (let i = 0; i < flows.length; i++) {
          const rate = rates[i * resourceBlocks + rb];
          if (bitsLeft[i] <= 0 || rate <= bestRate) continue;
          best = i;
          bestRate = rate;
        }
        if (best < 0) return;
        cell.grant(flows[best], rb);
        bitsLeft[best] -= bestRate * ttiDuration;
      }
    },
  }),
});
