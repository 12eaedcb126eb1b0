import { type Fault, InputError } from '../kernel/errors.js';
import { ModuleInstances, prepareModules } from '../kernel/module-instances.js';
import { suggest } from '../kernel/nearest-name.js';
import { RandomStreams } from '../kernel/random.js';
import { Movement } from '../mobility/movement.js';
import { buildNetwork } from '../network/network.js';
import { placeFaults } from './resolver.js';
import type { Settings } from './settings.js';
import type { Source } from './source.js';

/** Builds the first drop, to find before any job runs what only shows then: a bad line in a file, too few nodes. */
export async function trialDrop(settings: Settings, source: Source, directory: string): Promise<Fault[]> {
  const modules = new ModuleInstances({
    streams: new RandomStreams(settings.seed, 1),
    directory,
    now: () => 0,
    measuring: () => false,
    openTrace: () => () => undefined,
  });
  let key = 'topology';
  try {
    await prepareModules([settings.topology, settings.mobility]);
    const network = buildNetwork(modules.instantiate(settings.topology, {}), settings.radio.requiredRate);
    key = 'mobility';
    new Movement(settings.mobility, network, modules.instantiate);
    const ids = network.flows.map((flow) => flow.id);
    return settings.traces.flatMap(({ flows = [] }, index) =>
      flows
        .filter((id) => !ids.includes(id))
        .flatMap((id) =>
          placeFaults(
            source,
            ['traces', index, 'flows'],
            new InputError(`unknown flow "${id}"; ${suggest(id, ids)}`),
          ),
        ),
    );
  } catch (error) {
    // Any other error is a fault in a module's code, which its job reports with file and line.
    return error instanceof InputError ? placeFaults(source, [key], error) : [];
  } finally {
    modules.close();
  }
}
