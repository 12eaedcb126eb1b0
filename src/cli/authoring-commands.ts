import type { CheckReport } from '../authoring/check.js';
import { type Command, command, setOption } from './command.js';

const create = command({
  usage: 'new <kind> <name>',
  summary: 'Write a scheduler plug-in, and a study against the baselines',
  options: (parser) =>
    parser
      .positional('kind', { choices: ['scheduler'], demandOption: true, describe: 'What to write' })
      .positional('name', { type: 'string', demandOption: true, describe: 'Names both files' }),
  async run({ name }) {
    const { newScheduler } = await import('../authoring/new-scheduler.js');
    const { plugin, scenario } = newScheduler(name);
    console.log(`Wrote ${plugin} and ${scenario}. Edit ${plugin}, then:`);
    console.log(`  relaysim check ${plugin}\n  relaysim run ${scenario}`);
    return 0;
  },
});

const check = command({
  usage: 'check <plugin>',
  summary: 'Run a plug-in through edge cases, and time it',
  options: (parser) =>
    parser
      .positional('plugin', {
        type: 'string',
        demandOption: true,
        describe: 'A .ts, .js or .py file, an npm package or a built-in scheduler',
      })
      .option('set', {
        ...setOption,
        describe: "Set one of the plug-in's parameters: name=value (repeatable)",
      })
      .option('timeout', {
        type: 'number',
        requiresArg: true,
        describe: 'Seconds that one TTI may take [default: 10]',
      }),
  async run({ plugin, set, timeout }) {
    const { checkPlugin } = await import('../authoring/check.js');
    const report = await checkPlugin(plugin, { set, timeoutSeconds: timeout });
    console.log(describe(report));
    return report.passed ? 0 : 1;
  },
});

function describe({ cases, timing }: CheckReport): string {
  const lines = cases.map(({ name, problem }) =>
    problem === undefined ? `ok     ${name}` : `BROKE  ${name}\n${problem.replace(/^/gm, '         ')}`,
  );
  const broken = cases.filter(({ problem }) => problem !== undefined).length;
  lines.push(
    '',
    broken === 0 ? `All ${cases.length} cases passed.` : `${broken} of ${cases.length} cases broke.`,
  );
  if (timing) {
    const { microsecondsPerTti, reference } = timing;
    lines.push(
      `Time per TTI on the default network: ${microsecondsPerTti.toFixed(0)} µs (built-in ${reference.scheduler}: ${reference.microsecondsPerTti.toFixed(0)} µs).`,
    );
  }
  return lines.join('\n');
}

export const authoringCommands: readonly Command[] = [create, check];
