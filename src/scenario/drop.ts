// One run's network, and whether the scenario's modules mean anything in it.
import type { RandomStreams } from '../kernel/random.js';
import { InputError } from '../modules/errors.js';
import { placedModules } from '../modules/module-instances.js';
import type { Instantiate, Situation } from '../modules/module.js';
import type { KeyPath } from '../modules/parameter.js';
import { buildNetwork, isAdHoc, type Network } from '../network/network.js';
import { needsOf } from '../traffic/classes.js';
import type { Settings } from './settings/settings.js';

export const CANNOT_RUN = 'cannot run here';

export interface Refusal {
  readonly path: KeyPath;
  readonly message: string;
}

export function dropNetwork(settings: Settings, streams: RandomStreams, instantiate: Instantiate): Network {
  return buildNetwork(instantiate(settings.topology, {}), needsOf(settings.classes, settings.radio, streams));
}

export type Census = Pick<Situation, 'adHoc' | 'relayCells' | 'enbCells' | 'cellularUsers' | 'd2dPairs'>;

export function censusOf(network: Network): Census {
  const count = (items: readonly { readonly kind: string }[], kind: string): number => {
    let found = 0;
    for (const item of items) if (item.kind === kind) found++;
    return found;
  };
  return {
    adHoc: isAdHoc(network),
    relayCells: count(network.relays, 'relay'),
    enbCells: count(network.relays, 'enb'),
    cellularUsers: count(network.flows, 'cue'),
    d2dPairs: count(network.flows, 'd2d'),
  };
}

/** All in the settings that has no meaning in this network. */
export function refusalsOf(settings: Settings, census: Census): Refusal[] {
  const { forwarding, duplex } = settings.mac;
  const situation = { resourceBlocks: settings.radio.resourceBlocks, forwarding, duplex, ...census };
  const refusals: Refusal[] = [];
  for (const { path, chosen } of placedModules(settings)) {
    const { definition, parameters } = chosen;
    const reason = definition.refuse?.(parameters, situation);
    if (reason)
      refusals.push({
        path,
        message: `the ${definition.kind} "${definition.name}" ${CANNOT_RUN}: ${reason}`,
      });
  }
  const relaying = forwarding !== 'decode' ? 'forwarding' : duplex !== 'half' ? 'duplex' : undefined;
  if (census.adHoc && relaying !== undefined)
    refusals.push({
      path: ['mac', relaying],
      message: 'a network of pairs alone has no relay to apply it to',
    });
  return refusals;
}

/** `validate` tries only the first run's network, and a plug-in's topology may differ in kind from run to run. */
export function requireMeaning(settings: Settings, network: Network): void {
  const [refusal] = refusalsOf(settings, censusOf(network));
  if (refusal) throw new InputError(refusal.message);
}
