import { toSeconds } from '../../kernel/time.js';
import { type BuiltInTrace, column, decibelsOrNull, startsInterval } from './table.js';

/** What a granted hop adds to its link, in watts and as a ratio. */
interface Use {
  readonly power: number;
  readonly interference: number;
  readonly sinr: number;
}

const dbm = (watts: number | undefined): number | null => decibelsOrNull((watts ?? 0) * 1000);

export const linksTrace: BuiltInTrace = {
  help: 'Two rows per grant, one for each hop, in the first TTI of each interval. An active flow without a grant shows the RB with its best first-hop estimate.',
  columns: [
    column('time_s', 'number', 'The start of the TTI.'),
    column('flow', 'text', "The flow's id."),
    column('rb', 'integer', 'The RB, from 0.'),
    column('hop', 'integer', '1 or 2: the hop, or the half-slot of a direct link.'),
    column(
      'granted',
      'integer',
      '1 when the flow holds the RB. At 0, power, interference and SINR are empty.',
    ),
    column('from', 'text', 'The sending node.'),
    column('to', 'text', 'The receiving node.'),
    column('distance_m', 'number', 'Their ground distance.'),
    column('path_loss_db', 'number', 'The path loss.'),
    column('shadowing_db', 'number', 'The shadowing, as a loss.'),
    column('fading_db', 'number', 'The fading, as a gain.'),
    column('antenna_gain_db', 'number', 'Both antennas together.'),
    column('gain_db', 'number', 'The true gain: antenna gain + fading − path loss − shadowing.'),
    column('estimate_db', 'number', 'The gain as the relays know it.'),
    column('power_dbm', 'number', 'The power sent.'),
    column('interference_dbm', 'number', 'The true interference. Empty when there is none.'),
    column('noise_dbm', 'number', "The receiver's noise on one RB."),
    column('sinr_db', 'number', 'The true SINR.'),
  ],
  start(world, selection, writer) {
    const { network, book, truth, knowledge, outcome } = world;
    const { air, actual } = outcome;
    const write = (flow: number, rb: number, hop: number, from: number, to: number, use?: Use): void => {
      const budget = truth.budget(from, to);
      writer.write([
        toSeconds(world.kernel.now),
        network.flows[flow].id,
        rb,
        hop,
        use ? 1 : 0,
        network.nodes[from].id,
        network.nodes[to].id,
        budget.distance,
        budget.pathLossDb,
        budget.shadowingDb,
        decibelsOrNull(truth.fading(from, to, rb)),
        budget.antennaGainDb,
        decibelsOrNull(truth.gain(from, to, rb)),
        decibelsOrNull(knowledge.estimates.gain(from, to, rb)),
        dbm(use?.power),
        dbm(use?.interference),
        dbm(knowledge.noise[to]),
        decibelsOrNull(use?.sinr ?? 0),
      ]);
    };
    return {
      record(tti) {
        if (!startsInterval(tti, selection)) return;
        for (let row = 0; row < air.count; row++) {
          if (!selection.includes[air.flow[row]]) continue;
          write(air.flow[row], air.rb[row], 1, air.firstFrom[row], air.firstTo[row], {
            power: air.firstPower[row],
            interference: actual.firstInterference[row],
            sinr: actual.firstSinr[row],
          });
          write(air.flow[row], air.rb[row], 2, air.secondFrom[row], air.secondTo[row], {
            power: air.secondPower[row],
            interference: actual.secondInterference[row],
            sinr: actual.secondSinr[row],
          });
        }
        for (const { index: flow } of network.flows) {
          if (!selection.includes[flow] || !book.active[flow] || book.resourceBlocks[flow] > 0) continue;
          const gains = knowledge.firstHopGains(flow);
          const rb = gains.indexOf(Math.max(...gains));
          const relay = knowledge.relayNode[book.relay[flow]];
          write(flow, rb, 1, book.sender[flow], relay);
          write(flow, rb, 2, relay, book.receiver[flow]);
        }
      },
    };
  },
};
