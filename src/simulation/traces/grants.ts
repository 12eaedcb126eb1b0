import { toSeconds } from '../../kernel/time.js';
import { type BuiltInTrace, column, decibelsOrNull, startsInterval } from './table.js';

export const grantsTrace: BuiltInTrace = {
  help: 'One row per grant, in the first TTI of each interval.',
  columns: [
    column('time_s', 'number', 'The start of the TTI.'),
    column('relay', 'text', 'The relay that made the grant.'),
    column('rb', 'integer', 'The RB, from 0.'),
    column('flow', 'text', "The flow's id."),
    column('kind', 'text', '`cue` or `d2d`.'),
    column('mode', 'text', '`relay` or `direct`.'),
    column('share', 'number', 'The part of the TTI that the flow holds the RB.'),
    column('power_w', 'number', "The sender's power."),
    column('relay_power_w', 'number', "The relay's power. Empty for a direct link."),
    column(
      'sinr1_db',
      'number',
      'The true SINR of the first hop, or of a direct link in the first half-slot. Empty at zero power.',
    ),
    column('sinr2_db', 'number', 'The same for the second.'),
    column('planned_rate_bps', 'number', "The grant's planned rate."),
    column('rate_bps', 'number', "The grant's delivered rate."),
    column('violation', 'integer', '1 when it passed the interference threshold on true gains, else 0.'),
  ],
  start: (world, selection, writer) => ({
    record(tti) {
      if (!startsInterval(tti, selection)) return;
      const { network, outcome } = world;
      const { air, actual } = outcome;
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
  }),
};
