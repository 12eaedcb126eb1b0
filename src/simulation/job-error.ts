import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../kernel/errors.js';
import { PACKAGE_ROOT } from '../kernel/product.js';

export interface JobPlace {
  readonly scheduler: string;
  readonly run: number;
  /** Undefined while the job was being set up or closed. */
  readonly tti: number | undefined;
}

/** A job that stopped: a scheduler broke a rule, or a module threw. */
export class JobError extends Error {
  override readonly name = 'JobError';

  constructor(
    readonly place: JobPlace,
    cause: unknown,
  ) {
    const when = place.tti === undefined ? '' : `, TTI ${place.tti}`;
    const frame = userFrame(cause);
    super(
      `scheduler "${place.scheduler}", run ${place.run}${when}: ${messageOf(cause)}${frame ? `\n  at ${frame}` : ''}`,
      { cause },
    );
  }
}

const OWN_FOLDERS = ['dist', 'src', 'bin'].map((folder) => join(PACKAGE_ROOT, folder, '/'));

/** The innermost file and line of the stack that is the user's own code. */
export function userFrame(error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, written, position] of stack.matchAll(/^\s+at (?:async )?(?:.*? \()?(.+?)(:\d+:\d+)\)?$/gm)) {
    const file = written.startsWith('file:') ? fileURLToPath(written) : written;
    const isMachinery = /^node:|[/\\]node_modules[/\\](jiti|piscina|bullmq|yargs|cvxjs)[/\\]/.test(file);
    if (!isMachinery && !OWN_FOLDERS.some((folder) => file.startsWith(folder))) return file + position;
  }
  return undefined;
}
