import type { SchedulerModule } from '../../mac/scheduler.js';
import { external } from '../external/index.js';
import { maxRate } from './max-rate.js';
import { maxWeight } from './max-weight.js';
import { proportionalFair } from './proportional-fair.js';
import { random } from './random.js';
import { roundRobin } from './round-robin.js';

export const baselineSchedulers: readonly SchedulerModule[] = [
  roundRobin,
  maxRate,
  proportionalFair,
  random,
  maxWeight,
  external,
];
