import type { MobilityModule } from './mobility.js';
import { staticMobility } from './static.js';

export const mobilityModels: readonly MobilityModule[] = [staticMobility];
