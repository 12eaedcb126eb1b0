import { toSeconds } from '../../kernel/time.js';
import { type StartRecorder, decibelsOrNull, startsInterval } from './table.js';

/** What a granted hop adds to its link, in watts and as a ratio. */
interface Use {
  readonly power: number;
  readonly interference: number;
  readonly sinr: number;
}

const dbm = (watts: number | undefined): number | null => decibelsOrNull((watts ?? 0) * 1000);

export const recordLinks: StartRecorder = (world, selection, writer) => {
  const { network, book, truth, knowledge, outcome } = world;
  const { air } = outcome;
  const write = (flow: number, rb: number, hop: number, from: number, to: number, use?: Use): void => {
    const budget = truth.budget(from, to);
    const link = truth.link(from, to);
    const gain = truth.gainOf(link, rb);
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
      decibelsOrNull(gain / truth.meanGainOf(link)),
      budget.antennaGainDb,
      decibelsOrNull(gain),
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
      const { actual } = outcome.receivers;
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
};
