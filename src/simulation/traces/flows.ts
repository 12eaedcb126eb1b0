import { toSeconds } from '../../kernel/time.js';
import { type StartRecorder, endsInterval } from './table.js';

export const recordFlows: StartRecorder = (world, selection, writer) => {
  const { book, network, sources } = world;
  const flows = network.flows.filter((flow) => selection.includes[flow.index]);
  const [ttis, planned, delivered, served, held] = Array.from(
    { length: 5 },
    () => new Float64Array(network.flows.length),
  );
  let startTti = selection.firstTti;
  const flush = (): void => {
    const time = toSeconds(startTti * world.tti);
    for (const { id, index, kind, requiredRate } of flows) {
      const count = ttis[index];
      if (count === 0) continue;
      const source = sources[index];
      writer.write([
        time,
        id,
        kind,
        network.relays[book.relay[index]].id,
        planned[index] / count,
        delivered[index] / count,
        served[index] / count,
        requiredRate,
        held[index] / count,
        source.saturated ? null : source.queue.queued,
        toSeconds(count * world.tti),
      ]);
      ttis[index] = planned[index] = delivered[index] = served[index] = held[index] = 0;
    }
  };
  return {
    flush,
    record(tti) {
      for (const { index } of flows) {
        ttis[index] += book.active[index];
        planned[index] += book.plannedRate[index];
        delivered[index] += book.rate[index];
        served[index] += book.servedRate[index];
        held[index] += book.resourceBlocks[index];
      }
      if (!endsInterval(tti, selection, world)) return;
      flush();
      startTti = tti + 1;
    },
  };
};
