import { loadSolver } from '../schedulers/optimisation/clarabel.js';
import type { Metrics } from './metrics.js';
import { startCeiling, startEfficiency } from './rate-bounds.js';
import { startSignalling } from './signalling.js';
import type { World } from './world.js';

const EXTRAS = { efficiency: startEfficiency, ceiling: startCeiling, signalling: startSignalling };

/** Starts the extra metrics that the scenario lists. Returns the function that gives their values at the end. */
export async function startExtraMetrics(world: World): Promise<() => Metrics> {
  const listed = new Set<string>(world.settings.metrics);
  if (listed.has('efficiency') || listed.has('ceiling')) await loadSolver();
  const started = Object.entries(EXTRAS).flatMap(([name, start]) => (listed.has(name) ? [start(world)] : []));
  return () => Object.fromEntries(started.flatMap((values) => Object.entries(values())));
}
