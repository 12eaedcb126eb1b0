import type { Scenario } from '../scenario/scenario.js';
import type { MergeOptions } from './merge.js';
import type { ExperimentPreview } from './preview.js';
import type { QueueWorker, WorkerOptions } from './queue/worker.js';
import type { ComparisonRow, SummaryRow } from './read-tables.js';
import type { ExperimentOptions, ExperimentResult, JobFailure, Progress } from './run.js';

export { ExperimentError } from './executors/executor.js';
export { readManifest, type Manifest } from './manifest.js';
export type { Estimate } from './statistics/estimates.js';
export type { ExperimentOptions, ExperimentPreview, ExperimentResult, JobFailure, Progress };
export type { ComparisonRow, MergeOptions, QueueWorker, SummaryRow, WorkerOptions };

// Every plug-in and thread imports the public API, so the machinery behind these loads on first use.

/** Runs the jobs of a study that its results folder lacks, and writes the tables. A failed job does not reject. */
export async function runExperiment(
  scenario: Scenario,
  options?: ExperimentOptions,
): Promise<ExperimentResult> {
  return (await import('./run.js')).runExperiment(scenario, options);
}

/** What `runExperiment` would do. It writes nothing. */
export async function previewExperiment(
  scenario: Scenario,
  options?: ExperimentOptions,
): Promise<ExperimentPreview> {
  return (await import('./preview.js')).previewExperiment(scenario, options);
}

/** Joins the shards of one study. It refuses different studies, and shards that leave jobs missing. */
export async function mergeResults(
  directories: readonly string[],
  options: MergeOptions,
): Promise<ExperimentResult> {
  return (await import('./merge.js')).mergeResults(directories, options);
}

/** Takes jobs from a queue until it is closed. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  return (await import('./queue/worker.js')).startWorker(options);
}

/** The rows of a results folder's summary.csv. */
export async function readSummary(directory: string): Promise<SummaryRow[]> {
  return collect((await import('./read-tables.js')).summaryRows(directory));
}

/** The rows of a results folder's comparison.csv. */
export async function readComparison(directory: string): Promise<ComparisonRow[]> {
  return collect((await import('./read-tables.js')).comparisonRows(directory));
}

async function collect<Row>(rows: AsyncIterable<Row>): Promise<Row[]> {
  const all: Row[] = [];
  for await (const row of rows) all.push(row);
  return all;
}
