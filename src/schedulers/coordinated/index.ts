import type { SchedulerModule } from '../../mac/scheduler.js';

export const coordinatedSchedulers: readonly SchedulerModule[] = [];
