import type { SchedulerModule } from '../mac/scheduler.js';
import { baselineSchedulers } from './baselines/index.js';
import { coordinatedSchedulers } from './coordinated/index.js';
import { directD2d } from './direct-d2d.js';
import { optimisingSchedulers } from './optimisation/index.js';
import { stableMatchingScheduler } from './stable-matching/index.js';

export const schedulers: readonly SchedulerModule[] = [
  stableMatchingScheduler,
  directD2d,
  ...coordinatedSchedulers,
  ...optimisingSchedulers,
  ...baselineSchedulers,
];
