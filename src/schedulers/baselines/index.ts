import type { SchedulerModule } from '../../mac/scheduler.js';

export const baselineSchedulers: readonly SchedulerModule[] = [];
