// Short jobs spend much of their time on the drop, which is the same for every scheduler.
import type { DropMemory } from '../channel/channel.js';
import { chosenModules } from '../modules/module-instances.js';
import type { Network } from '../network/network.js';
import { BUILT_IN_MODULES } from '../plugins/registry.js';
import { type Settings, ttisBefore } from '../scenario/settings/settings.js';

/** A study gives a thread up to this many runs of one scheduler, and then the same runs of the next. */
export const MOST_SHARED_DROPS = 64;
const MOST_TTIS = 10;
const MOST_NODES = 500;

/** What one run's first job leaves to the others. All of it follows from the settings and the run alone. */
export interface SharedDrop extends DropMemory {
  network?: Network;
}

const dropsByPoint = new WeakMap<Settings, Map<number, SharedDrop> | undefined>();

/** A plug-in may keep state or write traces, so its models are never skipped. */
export function sharesDrops(settings: Settings): boolean {
  const { schedulers, duration, topology, channel } = settings;
  return (
    schedulers.length > 1 &&
    ttisBefore(duration, settings) <= MOST_TTIS &&
    chosenModules([topology, channel]).every(({ definition }) => BUILT_IN_MODULES.includes(definition))
  );
}

/** `settings` are those of a whole sweep point. The drop is empty for the first job that asks. */
export function sharedDrop(settings: Settings, run: number): SharedDrop {
  if (!dropsByPoint.has(settings)) dropsByPoint.set(settings, sharesDrops(settings) ? new Map() : undefined);
  const drops = dropsByPoint.get(settings);
  if (!drops)
    return { isBrief: ttisBefore(settings.duration, settings) * settings.radio.resourceBlocks === 1 };
  const drop = drops.get(run) ?? {};
  if (drops.has(run)) return drop;
  for (const [older, { network }] of drops) {
    if (drops.size < MOST_SHARED_DROPS && (network?.nodes.length ?? 0) <= MOST_NODES) break;
    drops.delete(older);
  }
  drops.set(run, drop);
  return drop;
}
