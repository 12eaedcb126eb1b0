import { type Cell, defineScheduler } from '../../mac/scheduler.js';
import { Conversation } from './conversation.js';
import { externalParameters } from './parameters.js';
import { Program } from './program.js';

const STARTING_SECONDS = 5;

export const external = defineScheduler({
  name: 'external',
  help: 'A program in any language, started for each job, which answers a line of JSON per decision.',
  parameters: externalParameters,
  create({ command, options, form, rounds, timeout, startTimeout, showStderr }, context) {
    const program = new Program({ command, showStderr, directory: context.directory });
    const conversation = new Conversation(program, context, timeout);
    try {
      conversation.start(Object.fromEntries(options), startTimeout ?? timeout + STARTING_SECONDS);
    } catch (error) {
      program.close();
      throw error;
    }
    return {
      rounds,
      ...(form === 'relay'
        ? { schedule: (cell: Cell) => conversation.schedule([cell]) }
        : { scheduleNetwork: (cells: readonly Cell[]) => conversation.schedule(cells) }),
      metrics: () => conversation.end(),
      close: () => program.close(),
    };
  },
});
