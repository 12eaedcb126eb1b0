import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PATIENCE_MS = 5000;

/** Turns the first Ctrl-C, or a batch system's request to end, into an abort. A second one ends the process. */
export class Interruption {
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  /** As a shell reports a process that the signal ended. */
  exitCode = 0;

  constructor() {
    for (const name of SIGNALS) process.on(name, this.#interrupt);
  }

  end(): void {
    for (const name of SIGNALS) process.off(name, this.#interrupt);
  }

  readonly #interrupt = (name: (typeof SIGNALS)[number]): void => {
    this.end();
    this.exitCode = 128 + constants.signals[name];
    this.#controller.abort();
    // A thread that waits in a system call cannot be stopped, and would keep even process.exit waiting.
    setTimeout(() => process.kill(process.pid, name), PATIENCE_MS).unref();
  };
}
