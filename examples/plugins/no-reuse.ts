import { defineScheduler } from 'relaysim';

export default defineScheduler({
  name: 'no-reuse',
  help: 'A centralised scheduler: each RB goes to the strongest flow of the whole network, and to no other.',
  create: (_, { resourceBlocks }) => ({
    scheduleNetwork(cells) {
      const candidates = cells.flatMap((cell) => cell.flows.map((flow) => ({ cell, flow })));
      if (candidates.length === 0) return;
      for (let rb = 0; rb < resourceBlocks; rb++) {
        const gains = candidates.map(({ cell, flow }) => cell.firstHopGain(flow, rb));
        const { cell, flow } = candidates[gains.indexOf(Math.max(...gains))];
        cell.grant(flow, rb);
      }
    },
  }),
});
