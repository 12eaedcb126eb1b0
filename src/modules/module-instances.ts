import { listOf } from '../kernel/arrays.js';
import type { AnyModule, Chosen, Instantiate, Model, ModuleContext, TraceColumns } from './module.js';
import type { KeyPath } from './parameter.js';
import type { RandomStream, RandomStreams } from '../kernel/random.js';

/** Plug-ins written for 0.1.0 could give their own columns these names, and keep their own values under them. */
const ONCE_FREE_NAMES = [
  'goodput_bps',
  'served_qos_met',
  'starved_share',
  'rate_p5_bps',
  'outage_share',
  'energy_efficiency_bpj',
];

interface Services extends Pick<ModuleContext, 'directory' | 'now' | 'measuring'> {
  readonly streams: RandomStreams;
  openTrace(name: string, columns: TraceColumns): ReturnType<ModuleContext['trace']>;
}

interface PlacedModule {
  readonly path: KeyPath;
  readonly chosen: Chosen<AnyModule>;
}

const searched = new WeakMap<object, readonly PlacedModule[]>();

/** Every module that these parsed settings choose, however deep, with the keys that lead to it. */
export function placedModules(settings: unknown): readonly PlacedModule[] {
  if (typeof settings !== 'object' || settings === null) return [];
  // Each job asks, and parsed settings never change.
  if (!searched.has(settings)) searched.set(settings, search(settings, []));
  return searched.get(settings) as readonly PlacedModule[];
}

function search(settings: unknown, path: KeyPath): PlacedModule[] {
  if (typeof settings !== 'object' || settings === null) return [];
  if ('definition' in settings && 'parameters' in settings) {
    return [{ path, chosen: settings as Chosen<AnyModule> }, ...search(settings.parameters, path)];
  }
  const found: PlacedModule[] = [];
  for (const [key, inner] of settings instanceof Map ? settings : Object.entries(settings)) {
    // The value for all kinds is written without a key of its own.
    if (typeof inner === 'object') found.push(...search(inner, key === 'shared' ? path : [...path, key]));
  }
  return found;
}

export function chosenModules(settings: unknown): Chosen<AnyModule>[] {
  return listOf(placedModules(settings), ({ chosen }) => chosen);
}

export async function prepareModules(settings: unknown): Promise<void> {
  for (const { definition, parameters } of chosenModules(settings))
    if (definition.prepare) await definition.prepare(parameters);
}

function columnProblem(name: string, value: number | null, isTaken: boolean): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'needs a name of letters, digits and _';
  if (isTaken || name === 'scheduler' || name === 'run') return 'has a name that is taken';
  if (value !== null && !Number.isFinite(value))
    return `is ${value}; expected a finite number, or null where it does not exist`;
  return undefined;
}

/** Creates one job's models, and keeps them for their metrics and for closing. */
export class ModuleInstances {
  readonly #made: { readonly definition: AnyModule; readonly model: Model }[] = [];

  constructor(private readonly services: Services) {}

  readonly instantiate: Instantiate = ({ definition, parameters }, provided) => {
    const model = definition.create(
      parameters,
      Object.assign(this.#contextOf(definition), provided) as never,
    );
    if (typeof model !== 'object' || model === null || model instanceof Promise) {
      throw new Error(
        `create of the ${definition.kind} "${definition.name}" must return an object, and not be async`,
      );
    }
    this.#made.push({ definition, model });
    return model;
  };

  /** The columns of all models together. */
  metrics(): Record<string, number | null> {
    const metrics: Record<string, number | null> = {};
    const isMetric = ({ definition }: { definition: AnyModule }): boolean => definition.kind === 'metric';
    const measuring = this.#made.filter(({ model }) => model.metrics !== undefined);
    for (const { definition, model } of [
      ...measuring.filter(isMetric),
      ...measuring.filter((made) => !isMetric(made)),
    ]) {
      const given = model.metrics?.() ?? {};
      if (typeof given !== 'object' || given instanceof Promise)
        throw new Error(
          `metrics() of "${definition.name}" must give an object such as { score: 1 }, and not be async`,
        );
      for (const name of Object.keys(given)) {
        const value = given[name];
        const mayReplace = definition.kind !== 'metric' && ONCE_FREE_NAMES.includes(name);
        const problem = columnProblem(name, value, name in metrics && !mayReplace);
        if (problem) throw new Error(`the metric "${name}" of "${definition.name}" ${problem}`);
        metrics[name] = value;
      }
    }
    return metrics;
  }

  /** Closes every model, even when one of them throws. */
  close(): void {
    const model = this.#made.pop()?.model;
    if (!model) return;
    try {
      model.close?.();
    } finally {
      this.close();
    }
  }

  #contextOf({ kind, name: owner, traces = {} }: AnyModule): ModuleContext {
    const { streams, directory, now, measuring, openTrace } = this.services;
    // Asking twice continues the stream: a restart would repeat its numbers without a sign.
    let opened: Map<string, RandomStream> | undefined;
    return {
      directory,
      now,
      measuring,
      random(name = '') {
        opened ??= new Map();
        const stream = opened.get(name) ?? streams.stream(kind, name);
        opened.set(name, stream);
        return stream;
      },
      key: (name = '') => streams.key(kind, name),
      trace(name) {
        if (!Object.hasOwn(traces, name))
          throw new Error(`"${owner}" declares no trace "${name}" under traces`);
        return openTrace(name, traces[name]);
      },
    };
  }
}
