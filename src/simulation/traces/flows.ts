import { toSeconds } from '../../kernel/time.js';
import { type BuiltInTrace, column, endsInterval } from './table.js';

export const flowsTrace: BuiltInTrace = {
  help: 'One row per active flow and interval. Rates are means over the time that the flow was active in it.',
  columns: [
    column('time_s', 'number', 'The start of the interval.'),
    column('flow', 'text', "The flow's id."),
    column('kind', 'text', '`cue` or `d2d`.'),
    column('relay', 'text', 'Its relay at the end of the interval.'),
    column('planned_rate_bps', 'number', 'The planned rate.'),
    column('rate_bps', 'number', 'The delivered rate.'),
    column('served_rate_bps', 'number', 'The served rate.'),
    column('required_rate_bps', 'number', 'Q.'),
    column('resource_blocks', 'number', 'RBs held.'),
    column('queue_bits', 'number', 'Bits queued at the end of the interval. Empty for a full buffer.'),
    column(
      'active_s',
      'number',
      "The flow's active time in the interval: the row's weight in a mean over time.",
    ),
  ],
  start(world, selection, writer) {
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
  },
};
