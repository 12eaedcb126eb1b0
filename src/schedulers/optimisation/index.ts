import type { SchedulerModule } from '../../mac/scheduler.js';
import { convex } from './convex.js';
import { dualDecomposition } from './dual-decomposition.js';

export const optimisingSchedulers: readonly SchedulerModule[] = [convex, dualDecomposition];
