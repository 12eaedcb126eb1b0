import { defineScheduler } from '../../mac/scheduler.js';
import { iterationParameters, RelayIteration } from '../stable-matching/iteration.js';
import { bestAssignment } from './best-assignment.js';

export const maxWeight = defineScheduler({
  name: 'max-weight',
  help: 'The utilities, quotas and iteration of stable-matching, with the sum-optimal assignment in place of the stable one.',
  parameters: iterationParameters,
  create(options, { relays, resourceBlocks }) {
    const iterations = relays.map(() => new RelayIteration(options, bestAssignment, resourceBlocks));
    return {
      rounds: options.iterations,
      schedule(cell) {
        const iteration = iterations[cell.relay.index];
        iteration.run(cell, cell.flows);
        const { flows, owners } = iteration;
        for (let rb = 0; rb < resourceBlocks; rb++) if (owners[rb] >= 0) cell.grant(flows[owners[rb]], rb);
      },
    };
  },
});
