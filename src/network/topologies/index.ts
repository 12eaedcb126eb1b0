import type { TopologyModule } from '../topology.js';
import { explicit } from './explicit.js';
import { hexagonal } from './hexagonal.js';
import { positionFile } from './position-file.js';
import { sectors } from './sectors.js';

export const topologies: readonly TopologyModule[] = [sectors, hexagonal, explicit, positionFile];
