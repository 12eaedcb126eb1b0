import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

interface ProgramOptions {
  readonly command: readonly string[];
  readonly directory: string;
  readonly showStderr: boolean;
}

export interface Launch extends ProgramOptions {
  readonly port: MessagePort;
  /** Counts the reports, so that a blocked thread can wait for the next. */
  readonly signal: Int32Array;
}

export type Order = { readonly line: string } | 'close-input' | 'kill';
type End = { readonly ended: string; readonly stderr: string };
export type Report = { readonly line: string } | End;

// By way of dist/, so that it is also found when this file runs from src/.
const PIPE_THREAD = new URL('../../../dist/schedulers/external/pipe-thread.js', import.meta.url);
const LEAVING_SECONDS = 1;
const KILLING_SECONDS = 10;

/** A running program that answers each line with a line. Every call blocks, as `schedule` must. */
export class Program {
  readonly #name: string;
  readonly #thread: Worker;
  readonly #port: MessagePort;
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  #end: End | undefined;

  constructor(options: ProgramOptions) {
    const { port1, port2 } = new MessageChannel();
    const workerData: Launch = { ...options, port: port2, signal: this.#signal };
    this.#name = options.command.join(' ');
    this.#port = port1;
    this.#thread = new Worker(PIPE_THREAD, { workerData, transferList: [port2], execArgv: [] });
    // A simulation that is dropped half-way must not keep the process alive.
    this.#thread.unref();
  }

  ask(line: string, timeoutSeconds: number): string {
    this.#order({ line });
    const report = this.#next(timeoutSeconds);
    if (report === undefined) {
      throw this.fail(
        `gave no answer within ${timeoutSeconds} s; end each answer with a newline and flush it, or raise the time-out`,
      );
    }
    if ('line' in report) return report.line;
    throw this.fail(report.ended);
  }

  /** Ends the program, and makes the error that tells the user why. */
  fail(problem: string): Error {
    this.#stop('kill', KILLING_SECONDS);
    const stderr = this.#end?.stderr.trimEnd();
    const quoted = stderr ? `\nIts standard error ends with:\n${stderr.replace(/^/gm, '  | ')}` : '';
    return new Error(`"${this.#name}" ${problem}${quoted}`);
  }

  /** Returns once the program is gone. */
  close(): void {
    this.#stop('close-input', LEAVING_SECONDS);
    this.#stop('kill', KILLING_SECONDS);
    this.#port.close();
    void this.#thread.terminate();
  }

  #stop(order: Order, timeoutSeconds: number): void {
    this.#order(order);
    while (!this.#end && this.#next(timeoutSeconds));
  }

  #order(order: Order): void {
    this.#port.postMessage(order);
  }

  #next(timeoutSeconds: number): Report | undefined {
    while (!this.#end) {
      const seen = Atomics.load(this.#signal, 0);
      const report = receiveMessageOnPort(this.#port)?.message as Report | undefined;
      if (report && 'line' in report) return report;
      if (report) this.#end = report;
      else if (Atomics.wait(this.#signal, 0, seen, timeoutSeconds * 1000) === 'timed-out') return undefined;
    }
    return this.#end;
  }
}
