import { type Command, command, setOption } from './command.js';
import { shellLine } from './shell-words.js';

const run = command({
  usage: 'run <scenario>',
  summary: 'Run a study and write its results folder',
  options: (parser) =>
    parser
      .positional('scenario', { type: 'string', demandOption: true, describe: 'A file or a bundled name' })
      .option('out', {
        type: 'string',
        requiresArg: true,
        describe: 'The results folder [default: results/<name>]',
      })
      .option('set', setOption)
      .option('jobs', { type: 'number', requiresArg: true, describe: 'Worker threads' })
      .option('report', { type: 'boolean', default: true, describe: 'Write report.html' }),
  async run({ scenario: input, out, set = [] }) {
    const { loadScenario } = await import('../scenario/load.js');
    const { runExperiment } = await import('../experiment/run.js');
    const command = shellLine(['relaysim', 'run', input, ...set.flatMap((change) => ['--set', change])]);
    const { directory } = await runExperiment(await loadScenario(input, { set }), { out, command });
    console.log(`Results: ${directory}`);
    return 0;
  },
});

export const experimentCommands: readonly Command[] = [run];
