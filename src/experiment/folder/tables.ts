import { basename, join } from 'node:path';
import { InputError } from '../../modules/errors.js';
import { METRICS } from '../../measures/catalog.js';
import type { JobId, Plan } from '../plan.js';
import { type Estimate, PairedSample, Sample } from '../statistics/estimates.js';
import { cellsOfFlows, plainLinesOfFlows } from './flow-rows.js';
import type { JobRecord } from './job-record.js';
import { type Cell, TableFile } from './table-file.js';

export const TABLE_FILES = {
  runs: 'runs.csv',
  summary: 'summary.csv',
  comparison: 'comparison.csv',
  flowRates: 'flow_rates.csv',
  traceIndex: 'traces/index.csv',
} as const;

type TableName = keyof typeof TABLE_FILES;
type Tables = Record<TableName, TableFile>;

interface TableSource {
  readonly plan: Plan;
  /** How many runs of a point the tables hold. */
  runsAt(point: number): number;
  /** Undefined for a job that is missing. */
  read(job: JobId): JobRecord | undefined;
}

const withInterval = (name: string): string[] => [name, `${name}_ci95_low`, `${name}_ci95_high`];
const cellsOf = ({ value, low, high }: Estimate): Cell[] => [value, low, high];

/** Writes every table of `directory` into `staging`, holding one job at a time in memory. */
export async function writeTables(source: TableSource, staging: string, directory: string): Promise<void> {
  const { plan } = source;
  const metrics = metricColumns(source);
  const clash = plan.manifest.axes.find(({ key }) => metrics.includes(key));
  if (clash)
    throw new InputError({
      key: `sweep.${clash.key}`,
      message: 'is the name of a metric; rename these cases',
    });
  const open = (name: TableName, columns: readonly string[]): TableFile =>
    new TableFile(
      join(staging, basename(TABLE_FILES[name])),
      [...plan.manifest.axes.map(({ key }) => key), 'scheduler', ...columns],
      join(directory, TABLE_FILES[name]),
    );
  const tables: Tables = {
    runs: open('runs', ['run', ...metrics]),
    summary: open('summary', ['metric', 'mean', 'ci95_low', 'ci95_high', 'runs']),
    comparison: open('comparison', [
      'baseline',
      'metric',
      ...['difference', 'gain'].flatMap(withInterval),
      'runs',
    ]),
    flowRates: open('flowRates', [
      ...['run', 'flow', 'kind'],
      ...['required_rate_bps', 'planned_rate_bps', 'rate_bps', 'served_rate_bps'],
    ]),
    traceIndex: open('traceIndex', ['run', 'trace', 'file']),
  };
  try {
    for (let point = 0; point < plan.pointCount; point++) {
      for (let scheduler = 0; scheduler < plan.manifest.schedulers.length; scheduler++)
        await writeSeries(source, { point, scheduler }, metrics, tables);
    }
  } finally {
    // Every file must be closed before the first error leads to the staging folder's removal.
    const closings = Object.values(tables).map((table) => table.close());
    await Promise.allSettled(closings);
    await Promise.all(closings);
  }
}

/** The catalogue's order, then plug-ins' metrics by name: never the order in which jobs happened to finish. */
function metricColumns({ plan, runsAt, read }: TableSource): string[] {
  const found = new Set<string>();
  for (let point = 0; point < plan.pointCount; point++) {
    for (const job of plan.jobs(point, runsAt(point))) for (const name in read(job)?.metrics) found.add(name);
  }
  const known = Object.keys(METRICS).filter((name) => found.delete(name));
  return [...known, ...[...found].sort()];
}

async function writeSeries(
  { plan, runsAt, read }: TableSource,
  { point, scheduler }: Omit<JobId, 'run'>,
  metrics: readonly string[],
  tables: Tables,
): Promise<void> {
  const { schedulers, baseline: baselineLabel } = plan.manifest;
  const baseline = schedulers.indexOf(baselineLabel);
  const lead = [...Object.values(plan.values(point)), schedulers[scheduler]];
  const all = Object.values(tables);
  const samples = metrics.map(() => new Sample());
  const pairs = metrics.map(() => new PairedSample());

  for (let run = 1; run <= runsAt(point); run++) {
    const record = read({ point, scheduler, run });
    if (!record) continue;
    const values = metrics.map((name) => record.metrics[name]);
    const rival = scheduler === baseline ? undefined : read({ point, scheduler: baseline, run });
    values.forEach((value, i) => {
      if (typeof value !== 'number') return;
      samples[i].add(value);
      const rivalValue = rival?.metrics[metrics[i]];
      if (typeof rivalValue === 'number') pairs[i].add(value, rivalValue);
    });
    tables.runs.write([...lead, run, ...values]);
    const plainFlows = plainLinesOfFlows(record.flows);
    if (plainFlows) tables.flowRates.writeEach([...lead, run], plainFlows);
    else for (const flow of cellsOfFlows(record.flows)) tables.flowRates.write([...lead, run, ...flow]);
    for (const { name, file } of record.traces) tables.traceIndex.write([...lead, run, name, file]);
    if (all.some((table) => table.isBehind)) await drained(tables);
  }

  metrics.forEach((name, i) => {
    tables.summary.write([...lead, name, ...cellsOf(samples[i].estimate()), samples[i].count]);
    if (scheduler === baseline) return;
    const estimates = [pairs[i].difference(), pairs[i].gain()].flatMap(cellsOf);
    tables.comparison.write([...lead, baselineLabel, name, ...estimates, pairs[i].count]);
  });
  await drained(tables);
}

async function drained(tables: Tables): Promise<void> {
  for (const table of Object.values(tables)) await table.drained();
}
