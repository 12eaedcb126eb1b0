import type { SchedulerModule } from '../../mac/scheduler.js';

export const optimisingSchedulers: readonly SchedulerModule[] = [];
