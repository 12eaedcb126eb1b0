import { defineTopology } from '../topology.js';
import { cellParameters, checkCells, dropSites } from './relay-cells.js';

export const sectors = defineTopology({
  name: 'sectors',
  help: "The paper's network: one eNB at the origin, and a relay with its users in each sector.",
  parameters: cellParameters,
  check: (cells, fault) => checkCells(cells, fault),
  create: (cells, context) => dropSites([[0, 0]], cells, context),
});
