import type { SweptValue } from '../scenario/scenario.js';
import { tracesRun } from '../scenario/trace-settings.js';
import { digest } from './fingerprint.js';
import { pointFolder, safeName } from './folder/safe-names.js';
import type { Manifest } from './manifest.js';

/** `point` and `scheduler` are indices; `run` counts from 1. */
export interface JobId {
  readonly point: number;
  readonly scheduler: number;
  readonly run: number;
}

/** A study's jobs. It needs only the manifest, so that shards merge where their plug-ins are absent. */
export class Plan {
  readonly pointCount: number;
  /** The most runs that a point can come to. */
  readonly maxRuns: number;

  constructor(readonly manifest: Manifest) {
    this.pointCount = manifest.axes.reduce((count, axis) => count * axis.values.length, 1);
    this.maxRuns = Math.max(manifest.runs, manifest.precision?.maxRuns ?? 0);
  }

  values(point: number): Record<string, SweptValue> {
    let stride = this.pointCount;
    return Object.fromEntries(
      this.manifest.axes.map(({ key, values }) => {
        stride /= values.length;
        return [key, values[Math.floor(point / stride) % values.length]];
      }),
    );
  }

  label({ scheduler }: JobId): string {
    return this.manifest.schedulers[scheduler];
  }

  /** The jobs of a point's first runs, in the order of the tables. */
  *jobs(point: number, runs: number): Generator<JobId> {
    for (let scheduler = 0; scheduler < this.manifest.schedulers.length; scheduler++) {
      for (let run = 1; run <= runs; run++) yield { point, scheduler, run };
    }
  }

  /** A series is one scheduler at one point, over all runs. */
  seriesOf({ point, scheduler }: JobId): number {
    return point * this.manifest.schedulers.length + scheduler;
  }

  fingerprint(job: JobId): string {
    return this.manifest.fingerprints[this.seriesOf(job)];
  }

  /** Relative to the results folder. */
  traceFile(job: JobId, name: string, format: string): string {
    return `${this.#traceFolder(job)}/${safeName(name)}.${format}`;
  }

  /** A hash for each trace that is asked of the job: of its limits and of where it goes. */
  traceKeys(job: JobId): string[] {
    return this.manifest.traces
      .filter((request) => tracesRun(request, job.run))
      .map((request) => digest([{ ...request, runs: undefined }, this.#traceFolder(job)]));
  }

  #traceFolder(job: JobId): string {
    return `traces/${pointFolder(this.values(job.point))}/${safeName(this.label(job))}/run-${job.run}`;
  }
}
