import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../modules/errors.js';
import type { Scenario } from '../../scenario/scenario.js';
import { type JobResult, runJob } from '../../simulation/simulation.js';
import type { TraceTable, TraceWriter } from '../../measures/traces/trace.js';
import { flowRowsOf } from '../folder/flow-rows.js';
import type { JobId } from '../plan.js';
import { traceFileOpener } from '../trace-files/open-trace-file.js';
import { isDiskFull, type Outcome } from './executor.js';
import type { StrayErrors } from './stray-errors.js';

/** Runs one job in this thread, with its traces written to `staging`. Plug-ins need `strays`. */
export async function performJob(
  scenario: Scenario,
  { point, scheduler, run }: JobId,
  staging: string,
  strays: StrayErrors | undefined,
): Promise<Outcome> {
  const open = await traceFileOpener(scenario.settings.traces);
  const label = scenario.schedulers[scheduler];
  const traces: { name: string; path: string }[] = [];
  let unwritten: { trace: string; reason: string } | undefined;
  const openTrace = (table: TraceTable): TraceWriter => {
    const path = join(staging, randomUUID());
    traces.push({ name: table.name, path });
    return noticingFailure(
      () => open(path, table),
      (error) => (unwritten ??= { trace: table.name, reason: messageOf(error) }),
    );
  };
  const perform = (): Promise<JobResult> => runJob(scenario, { point, scheduler: label, run, openTrace });
  try {
    const { metrics, flows } = await (strays ? strays.watch(label, run, perform) : perform());
    return { metrics, flows: flowRowsOf(flows), traces };
  } catch (error) {
    for (const { path } of traces) rmSync(path, { force: true });
    const fatal = isDiskFull(error);
    return { error: messageOf(error), fatal, unwritten: fatal ? unwritten : undefined };
  }
}

function noticingFailure(open: () => TraceWriter, notice: (error: unknown) => void): TraceWriter {
  const noticed = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      notice(error);
      throw error;
    }
  };
  const writer = noticed(open);
  return { write: (row) => noticed(() => writer.write(row)), close: () => noticed(() => writer.close()) };
}
