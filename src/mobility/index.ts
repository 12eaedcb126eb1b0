import { constantVelocity } from './constant-velocity.js';
import { gaussMarkov } from './gauss-markov.js';
import type { MobilityModule } from './mobility.js';
import { randomWalk } from './random-walk.js';
import { randomWaypoint } from './random-waypoint.js';
import { staticMobility } from './static.js';
import { traceMobility } from './trace/index.js';

export const mobilityModels: readonly MobilityModule[] = [
  staticMobility,
  constantVelocity,
  randomWaypoint,
  randomWalk,
  gaussMarkov,
  traceMobility,
];
