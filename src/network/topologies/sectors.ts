import { param } from '../../kernel/param.js';
import { checkNetworkSize } from '../network.js';
import { defineTopology } from '../topology.js';
import { cellParameters, checkCells, dropSite, nodesPerSite } from './relay-cells.js';

export const sectors = defineTopology({
  name: 'sectors',
  help: "The paper's network: one eNB at the origin, and a relay with its users in each sector.",
  parameters: {
    ...cellParameters,
    area: param.distance({
      default: '700 m',
      above: 0,
      help: 'The side of the square that moving nodes stay in. It grows if the cells need more.',
    }),
  },
  check: (cells, fault) => checkCells(cells, fault),
  create(cells, context) {
    checkNetworkSize(cells.relays, nodesPerSite(cells));
    const enb = { id: 'enb', at: [0, 0] as const };
    const reach = cells.relayDistance + Math.max(cells.cellRadius, cells.d2dRadius + cells.peerDistance);
    const half = Math.max(cells.area / 2, reach);
    return {
      enbs: [enb],
      ...dropSite(enb, '', cells, context),
      area: { minX: -half, maxX: half, minY: -half, maxY: half },
    };
  },
});
