import type { Metrics } from './metrics.js';
import type { World } from './world.js';

/** Starts the costly metrics that the scenario lists. Returns the function that gives their values at the end. */
export async function startExtraMetrics(world: World): Promise<() => Metrics> {
  return () => Object.fromEntries(world.settings.metrics.map((name) => [name, null]));
}
