import { join } from 'node:path';
import type { Scenario, SweptValue } from '../scenario/scenario.js';
import { conflictOf, inspect } from './folder/contents.js';
import { FinishedJobs } from './folder/finished-jobs.js';
import { Journal, JOURNAL_FILE } from './folder/journal.js';
import { type ExperimentOptions, planOf } from './run.js';
import { defaultFolder, PendingJobs } from './selection.js';
import { estimateTraceBytes } from './trace-files/estimate.js';

export interface ExperimentPreview {
  readonly directory: string;
  /** Each point's swept values. */
  readonly points: readonly Readonly<Record<string, SweptValue>>[];
  /** The selected jobs, and how many of them would run. `precision` may add more. */
  readonly jobs: { readonly total: number; readonly toRun: number };
  /** An estimate for the whole study. */
  readonly traceBytes: number;
  /** Why the folder would be refused without `overwrite`. */
  readonly conflict: string | undefined;
}

export async function previewExperiment(
  scenario: Scenario,
  options: ExperimentOptions = {},
): Promise<ExperimentPreview> {
  const plan = planOf(scenario, options);
  const directory = options.out ?? defaultFolder(scenario.name, options);
  const traceBytes = await estimateTraceBytes(scenario);
  const contents = inspect(directory);
  const journal = contents.hasJournal ? new Journal(join(directory, JOURNAL_FILE), 'read') : undefined;
  try {
    const finished = new FinishedJobs(plan, directory, journal);
    const pending = new PendingJobs(finished, options);
    let total = 0;
    for (const jobs = pending.selected(); !jobs.next().done;) total++;
    return {
      directory,
      points: Array.from({ length: plan.pointCount }, (_, point) => plan.values(point)),
      jobs: { total, toRun: pending.next().length },
      traceBytes,
      conflict: conflictOf(contents, finished),
    };
  } finally {
    journal?.close();
  }
}
