import { listOf } from '../kernel/arrays.js';
import { FlowTotals } from '../measures/flow-totals.js';
import type { Metric, MetricContext } from '../measures/metric.js';
import { optionalMetrics, standardMetrics } from '../measures/metrics/index.js';
import type { Tti } from '../measures/tti.js';
import type { Instantiate, ModuleContext } from '../modules/module.js';
import type { JobTraces } from './job-traces.js';
import { TtiView } from './tti-view.js';
import type { World } from './world.js';

const STANDARD = standardMetrics.map((definition) => ({ type: definition.name, definition, parameters: {} }));

/** Connects the job's metrics and traces to the world, and gives the totals that they share. */
export function startMeasuring(world: World, traces: JobTraces, instantiate: Instantiate): FlowTotals {
  const context = contextOf(world);
  const { totals } = context;
  const listed = [...new Map(world.settings.metrics.map((chosen) => [chosen.definition, chosen])).values()];
  const builtIn: Metric[] = [totals];
  const plugIns: Metric[] = [];
  for (const chosen of [...STANDARD, ...listed]) {
    const isOurs = standardMetrics.includes(chosen.definition) || optionalMetrics.includes(chosen.definition);
    const metric = instantiate(chosen, context);
    if (!isOurs && !(metric.observe ?? metric.observePacket ?? metric.metrics))
      throw new Error(
        `create of the metric "${chosen.definition.name}" must return an object with observe and metrics`,
      );
    (isOurs || metric.onlyReads ? builtIn : plugIns).push(metric);
  }

  const view = new TtiView(world);
  const observers = listOf([...builtIn, ...traces.recorders(context)].filter(observesTtis), (observer) =>
    observer.observe.bind(observer),
  );
  world.ttiEnded.connect((index) => {
    view.update(index);
    for (const observe of observers) observe(view);
  });
  // A plug-in may keep or sort what it is given, so it gets objects of its own in each TTI.
  for (const metric of plugIns.filter(observesTtis))
    world.ttiEnded.connect((index) => refusePromise(metric.observe(new TtiView(world).update(index))));

  for (const metric of [...builtIn, ...plugIns])
    if (metric.observePacket) world.packetEvents.connect(metric.observePacket.bind(metric));
  return totals;
}

function observesTtis(metric: Metric): metric is Metric & { observe(tti: Tti): unknown } {
  return metric.observe !== undefined;
}

function refusePromise(result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new Error('a metric must observe at once, but it returned a promise; remove "async"');
}

function contextOf(world: World): Omit<MetricContext, keyof ModuleContext> {
  const { settings, network, book, knowledge, sources } = world;
  const flows = Object.freeze([...book.flows]);
  return {
    nodes: network.nodes,
    relays: network.relays,
    flows,
    resourceBlocks: knowledge.resourceBlocks,
    limits: knowledge.limits,
    ttiDuration: settings.tti,
    ttiCount: world.ttiCount,
    firstMeasuredTti: world.firstMeasuredTti,
    noise: ({ index }) => knowledge.noise[index],
    totals: new FlowTotals(
      flows,
      listOf(sources, ({ saturated }) => saturated),
      settings.tti,
    ),
    radio: settings.radio,
    classes: [...(settings.classes?.keys() ?? [])],
    handsOver: world.membership.handsOver,
  };
}
