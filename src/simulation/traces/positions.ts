import { toSeconds } from '../../kernel/time.js';
import type { Node } from '../../network/network.js';
import { type StartRecorder, startsInterval } from './table.js';

export const recordPositions: StartRecorder = (world, selection, writer) => {
  const { network, book } = world;
  const { x, y, present } = world.truth.positions;
  return {
    record(tti) {
      if (!startsInterval(tti, selection)) return;
      const time = toSeconds(tti * world.tti);
      const write = ({ id, index }: Node, kind: string, flow: string | null, parent: string | null): void => {
        if (present[index]) writer.write([time, id, x[index], y[index], kind, flow, parent]);
      };
      for (const node of network.nodes) if (node.kind === 'enb') write(node, 'enb', null, null);
      for (const relay of network.relays) write(relay.node, 'relay', null, relay.enb.id);
      for (const { id, index, sender, receiver } of network.flows) {
        if (!selection.includes[index]) continue;
        const relay = network.relays[book.relay[index]].id;
        write(sender, receiver ? 'd2d-tx' : 'cue', id, relay);
        if (receiver) write(receiver, 'd2d-rx', id, relay);
      }
    },
  };
};
