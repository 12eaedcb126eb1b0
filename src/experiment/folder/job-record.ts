import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Metrics } from '../../measures/metric.js';
import type { FlowRows } from './flow-rows.js';

/** A finished job, as the journal keeps it. */
export interface JobRecord {
  readonly fingerprint: string;
  readonly run: number;
  /** `Plan.place` and `Plan.traceKeys` when it ran. */
  readonly place: string;
  readonly traceKeys: readonly string[];
  /** `file` is relative to the results folder. */
  readonly traces: readonly { readonly name: string; readonly file: string; readonly bytes: number }[];
  readonly metrics: Readonly<Metrics>;
  readonly flows: FlowRows;
}

/** The record's traces that lie in the folder at their full size. Any other file in their place is not ours. */
export function wholeTraces({ traces }: JobRecord, directory: string): JobRecord['traces'] {
  return traces.filter(
    ({ file, bytes }) => statSync(join(directory, file), { throwIfNoEntry: false })?.size === bytes,
  );
}
