import type { ArgumentsCamelCase, Argv } from 'yargs';

export interface Command {
  /** Such as `run <scenario>`. */
  readonly usage: string;
  readonly summary: string;
  register(parser: Argv, setExitCode: (code: number) => void): void;
}

interface Declaration<Options> extends Omit<Command, 'register'> {
  options(parser: Argv): Argv<Options>;
  /** Returns the exit code. It imports what it needs when it runs, so that `--help` stays quick. */
  run(options: ArgumentsCamelCase<Options>): Promise<number>;
}

export function command<Options>({ usage, summary, options, run }: Declaration<Options>): Command {
  return {
    usage,
    summary,
    register(parser, setExitCode) {
      parser.command(usage, summary, options, async (parsed) => setExitCode(await run(parsed)));
    },
  };
}

export const setOption = {
  type: 'string',
  array: true,
  requiresArg: true,
  describe: 'Change a scenario key: key.path=value (repeatable)',
} as const;
