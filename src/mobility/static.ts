import { defineMobility } from './mobility.js';

export const staticMobility = defineMobility({
  name: 'static',
  help: 'Nodes stay where the topology put them.',
  create: () => ({ trajectory: () => undefined }),
});
