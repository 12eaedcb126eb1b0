import { InputError } from '../kernel/errors.js';
import { chosenModules } from '../kernel/module-instances.js';
import type { KeyPath } from '../kernel/parameter.js';
import { toNanoseconds } from '../kernel/time.js';
import { formatQuantity } from '../kernel/units.js';
import { describeMetric, METRICS } from '../simulation/metric-catalog.js';
import { TRACES } from '../simulation/traces/job-traces.js';
import { type FigureContext, figureName, type FigurePlan, planFigure } from './figure-plan.js';
import type { FigureRequest } from './figure-settings.js';
import type { Scenario } from './scenario.js';

const FILE_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[\p{L}\p{N}_][\p{L}\p{N}_. -]{0,59}$/iu;
const UNIT_SUFFIX = /_(bps|s|bits|w|m|db|dbm)$/;

export interface FigureFault {
  /** Starts with `figures` and the figure's index. */
  readonly path: KeyPath;
  readonly message: string;
}

function checkUnits({ type, values, compare }: FigurePlan): void {
  const unitOf = (name: string): string =>
    type === 'trace' ? (UNIT_SUFFIX.exec(name)?.[1] ?? '') : describeMetric(name).unit;
  const other = values.find((name) => unitOf(name) !== unitOf(values[0]));
  if (other === undefined || compare === 'gain') return;
  throw new InputError({ key: 'y', message: `${values[0]} and ${other} differ in unit; give each a figure` });
}

export function figureFaults(requests: readonly FigureRequest[], context: FigureContext): FigureFault[] {
  // Some file systems ignore case.
  const names = requests.map((request, index) => figureName(request, index).toLowerCase());
  return requests.flatMap((request, index): FigureFault[] => {
    const at = (key: string, message: string): FigureFault => ({ path: ['figures', index, key], message });
    if (!FILE_NAME.test(names[index])) {
      return [at('name', 'expected a file name of at most 60 letters, digits, spaces, dots, - and _')];
    }
    if (names.indexOf(names[index]) < index)
      return [at('name', `another figure is called "${names[index]}"`)];
    try {
      checkUnits(planFigure(request, context));
      return [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.faults.map(({ key = '', message }) => at(key, message));
    }
  });
}

function traceColumns({ settings }: Scenario, trace: string): string[] | undefined {
  const builtIn = Object.entries(TRACES).find(([name]) => name === trace)?.[1];
  if (builtIn) return builtIn.columns.map(({ name }) => name);
  const declared = chosenModules(settings).find(({ definition }) => definition.traces?.[trace]);
  return declared && ['time_s', ...Object.keys(declared.definition.traces?.[trace] ?? {})];
}

function windowFaults({ settings }: Scenario): FigureFault[] {
  return settings.figures.flatMap(({ trace, window }, index) => {
    const request = settings.traces.find(({ type }) => type === trace);
    const interval = request?.interval ?? settings.tti;
    if (!request || window === undefined || toNanoseconds(window) % toNanoseconds(interval) === 0) return [];
    const message = `expected a whole number of the trace's intervals (${formatQuantity(interval, 'time')})`;
    return [{ path: ['figures', index, 'window'], message }];
  });
}

/** What is wrong with a scenario's figures, as far as can be known before it runs. */
export function checkFigures(scenario: Scenario): FigureFault[] {
  const { settings, schedulers, axes, files, ownModules } = scenario;
  // A plug-in names its metrics only when a job ends.
  const mayHavePlugins = files.length > 0 || ownModules.length > 0;
  const isMeasured = (name: string): boolean => name !== 'efficiency' || settings.metrics.includes(name);
  const faults = figureFaults(settings.figures, {
    axes,
    schedulers,
    baseline: settings.baseline ?? schedulers[0],
    metrics: mayHavePlugins ? undefined : Object.keys(METRICS).filter(isMeasured),
    traces: new Map(settings.traces.map(({ type }) => [type, traceColumns(scenario, type)])),
  });
  return [...faults, ...windowFaults(scenario)];
}
