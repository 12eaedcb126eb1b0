import type { Scenario } from '../scenario/scenario.js';
import type { ExperimentOptions, ExperimentResult } from './run.js';

export { readManifest, type Manifest } from './manifest.js';
export type { ExperimentOptions, ExperimentResult };

// Every plug-in and thread imports the public API, so the machinery behind these loads on first use.

/** Runs the jobs of a study that its results folder lacks, and writes the tables. */
export async function runExperiment(
  scenario: Scenario,
  options?: ExperimentOptions,
): Promise<ExperimentResult> {
  return (await import('./run.js')).runExperiment(scenario, options);
}
