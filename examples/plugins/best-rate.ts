import { defineScheduler } from 'relaysim';

export default defineScheduler({
  name: 'best-rate',
  create: () => ({
    schedule(cell) {
      // once per relay and TTI
      if (cell.flows.length === 0) return;
      for (let rb = 0; rb < cell.resourceBlocks; rb++) {
        const best = cell.flows.reduce((a, b) => (cell.rate(b, rb) > cell.rate(a, rb) ? b : a));
        cell.grant(best, rb); // no power given: the MAC picks the highest safe one, (48) and (50)
      } // cell.grant(flow, rb, { power }) sets it, in watts
    },
  }),
});
