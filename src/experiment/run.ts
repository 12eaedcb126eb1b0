import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../scenario/scenario.js';
import { runJob } from '../simulation/simulation.js';
import type { JobRecord } from './folder/job-record.js';
import { studyFolder } from './folder/safe-names.js';
import { writeTables } from './folder/tables.js';
import { type Manifest, MANIFEST_FILE, manifestOf } from './manifest.js';
import { Plan } from './plan.js';
import { traceFileOpener } from './trace-files/open-trace-file.js';

export interface ExperimentOptions {
  /** The results folder. Default: `results/<name>`. */
  readonly out?: string;
  /** The command that repeats the study, for the manifest. */
  readonly command?: string;
}

export interface ExperimentResult {
  readonly directory: string;
  readonly manifest: Manifest;
}

/** Runs every job of a scenario, and writes the results folder. */
export async function runExperiment(
  scenario: Scenario,
  options: ExperimentOptions = {},
): Promise<ExperimentResult> {
  const directory = options.out ?? join('results', studyFolder(scenario.name));
  const manifest = { ...manifestOf(scenario, options.command ?? ''), missingJobs: 0 };
  const plan = new Plan(manifest);
  const open = await traceFileOpener(manifest.traces);
  const records = new Map<string, JobRecord>();
  mkdirSync(directory, { recursive: true });
  for (let point = 0; point < plan.pointCount; point++) {
    for (const job of plan.jobs(point, manifest.runs)) {
      const files: { name: string; file: string }[] = [];
      const { metrics, flows } = await runJob(scenario, {
        ...job,
        scheduler: plan.label(job),
        openTrace(table) {
          const file = plan.traceFile(job, table.name, table.format);
          files.push({ name: table.name, file });
          return open(join(directory, file), table);
        },
      });
      records.set(JSON.stringify(job), {
        fingerprint: plan.fingerprint(job),
        run: job.run,
        traceKeys: plan.traceKeys(job),
        traces: files.map((trace) => ({ ...trace, bytes: statSync(join(directory, trace.file)).size })),
        metrics,
        flows: flows.map((f) => [f.flow, f.kind, f.requiredRate, f.plannedRate, f.rate, f.servedRate]),
      });
    }
  }
  const staging = mkdtempSync(join(directory, '.staging'));
  await writeTables(
    { plan, runsAt: () => manifest.runs, read: (job) => records.get(JSON.stringify(job)) },
    staging,
    directory,
  );
  rmSync(staging, { recursive: true });
  writeFileSync(join(directory, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
  return { directory, manifest };
}
