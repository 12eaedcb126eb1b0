import type { JobRecord } from '../folder/job-record.js';
import type { JobId, Plan } from '../plan.js';
import { Sample } from './estimates.js';

interface RunsNeeded {
  readonly runs: number;
  /** The point has all the runs that `precision` allows, and an interval is still too wide. */
  readonly imprecise: boolean;
}

/**
 * How many runs a point needs, as far as its finished jobs tell. It replays every step from `runs` on, each on
 * the runs before it alone, so the answer owes nothing to what else the folder holds or to the order of jobs.
 */
export function runsNeeded(
  plan: Plan,
  point: number,
  read: (job: JobId) => JobRecord | undefined,
): RunsNeeded {
  const { precision, schedulers } = plan.manifest;
  let { runs } = plan.manifest;
  if (!precision) return { runs, imprecise: false };
  const samples = schedulers.map(() => new Sample());
  for (let run = 1; ; run++) {
    for (const [scheduler, sample] of samples.entries()) {
      const record = read({ point, scheduler, run });
      if (!record) return { runs, imprecise: false };
      const value = record.metrics[precision.metric];
      if (typeof value === 'number') sample.add(value);
    }
    if (run < runs) continue;
    const excess = Math.max(...samples.map((sample) => relativeHalfWidth(sample) / precision.relative));
    if (excess <= 1 || runs === plan.maxRuns) return { runs, imprecise: excess > 1 };
    // A half-width falls as the root of the runs. Few runs estimate it poorly, so a step at most doubles them.
    runs = Math.min(plan.maxRuns, Math.ceil(runs * Math.min(2, Math.max(1.1, excess ** 2))));
  }
}

/** 0 for a scheduler that lacks the metric, which must not hold up the others. */
function relativeHalfWidth(sample: Sample): number {
  const { value, high } = sample.estimate();
  if (value === null) return 0;
  if (high === null) return Infinity;
  return high === value ? 0 : (high - value) / Math.abs(value);
}
