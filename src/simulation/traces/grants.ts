import { toSeconds } from '../../kernel/time.js';
import { type StartRecorder, decibelsOrNull, startsInterval } from './table.js';

export const recordGrants: StartRecorder = (world, selection, writer) => ({
  record(tti) {
    if (!startsInterval(tti, selection)) return;
    const { network, outcome } = world;
    const { air } = outcome;
    const { actual } = outcome.receivers;
    for (let row = 0; row < air.count; row++) {
      const flow = network.flows[air.flow[row]];
      if (!selection.includes[flow.index]) continue;
      writer.write([
        toSeconds(tti * world.tti),
        network.relays[air.relay[row]].id,
        air.rb[row],
        flow.id,
        flow.kind,
        air.direct[row] ? 'direct' : 'relay',
        air.share[row],
        air.firstPower[row],
        air.direct[row] ? null : air.secondPower[row],
        decibelsOrNull(actual.firstSinr[row]),
        decibelsOrNull(actual.secondSinr[row]),
        outcome.plannedRate[row],
        outcome.rate[row],
        outcome.violates[row],
      ]);
    }
  },
});
