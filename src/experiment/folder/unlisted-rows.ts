import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Manifest } from '../manifest.js';
import { Plan } from '../plan.js';
import { runsNeeded } from '../statistics/precision.js';
import { headOf } from './file-facts.js';
import { FinishedJobs } from './finished-jobs.js';
import { cellsOfFlows } from './flow-rows.js';
import { Journal, JOURNAL_FILE } from './journal.js';

/** How many rows the tables must have at least, in a folder that has no list of its files, as 0.1.0's have not. */
export function unlistedRows(directory: string, manifest: Manifest): Map<string, number> {
  const { missingJobs, fingerprints, schedulers, runs, traces } = manifest;
  if (missingJobs === undefined || !Array.isArray(fingerprints) || !Array.isArray(traces)) return new Map();
  const plan = new Plan(manifest);
  const perScheduler = plan.pointCount * metricCount(directory);
  return new Map([
    ['summary.csv', perScheduler * schedulers.length],
    ['comparison.csv', perScheduler * (schedulers.length - 1)],
    ['runs.csv', fingerprints.length * runs - missingJobs],
    ...rowsOfJobs(directory, plan),
  ]);
}

function metricCount(directory: string): number {
  const file = join(directory, 'runs.csv');
  const header = existsSync(file) ? headOf(file).toString().split('\n', 1)[0] : '';
  return /scheduler,run,(.*)/.exec(header)?.[1].split(',').length ?? 0;
}

function rowsOfJobs(directory: string, plan: Plan): [string, number][] {
  if (!existsSync(join(directory, JOURNAL_FILE))) return [];
  const journal = new Journal(join(directory, JOURNAL_FILE), 'read');
  try {
    const { read } = new FinishedJobs(plan, directory, journal);
    let [jobs, flows, traces, missing] = [0, 0, 0, 0];
    for (let point = 0; point < plan.pointCount; point++) {
      for (const job of plan.jobs(point, runsNeeded(plan, point, read).runs)) {
        const record = read(job);
        if (record) jobs++;
        else missing++;
        flows += record ? cellsOfFlows(record.flows).length : 0;
        traces += record?.traces.length ?? 0;
      }
    }
    // Jobs that the tables lack may have finished since, in a run that was stopped.
    if (plan.manifest.missingJobs !== 0 && missing !== plan.manifest.missingJobs) return [];
    const rows: [string, number][] = [
      ['flow_rates.csv', flows],
      ['traces/index.csv', traces],
    ];
    return plan.manifest.precision ? [...rows, ['runs.csv', jobs]] : rows;
  } finally {
    journal.close();
  }
}
