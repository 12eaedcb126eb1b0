import { appendFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../fingerprint.js';
import type { JobWindow } from './job-window.js';
import type { Reply } from './protocol.js';

/** Puts the workers' replies together, and notices the jobs that will never get one. */
export class Inbox {
  /** By job: the staged pieces of its traces, from every attempt. */
  readonly #paths = new Map<string, Set<string>>();
  #received = 0;
  /** Jobs that had left Redis's lists, and the count of replies by which theirs must have come. */
  #overdue: { readonly ids: readonly string[]; readonly due: number } | undefined;

  constructor(
    private readonly jobs: JobWindow,
    private readonly staging: string,
    private readonly onLoss: () => void,
  ) {}

  receive(reply: Reply, bytes: Buffer): void {
    this.#received++;
    const { job: id } = reply;
    if (!this.jobs.has(id)) return;
    const pathOf = (trace: string): string => join(this.staging, digest([id, reply.attempt, trace]));
    const sizeOf = (trace: string): number => statSync(pathOf(trace), { throwIfNoEntry: false })?.size ?? 0;
    if ('trace' in reply) {
      this.#paths.set(id, (this.#paths.get(id) ?? new Set<string>()).add(pathOf(reply.trace)));
      // A worker that reconnects may send a piece twice.
      if (reply.offset === sizeOf(reply.trace)) appendFileSync(pathOf(reply.trace), bytes);
      return;
    }
    if ('error' in reply) this.jobs.settle(id, { error: reply.error });
    else if (reply.traces.some(({ name, bytes: size }) => sizeOf(name) !== size)) this.#lose(id);
    else {
      const traces = reply.traces.map(({ name }) => ({ name, path: pathOf(name) }));
      this.jobs.settle(id, { metrics: reply.metrics, flows: JSON.stringify(reply.flows), traces });
    }
    this.#discardPieces(id);
  }

  /**
   * `unlisted` are jobs that neither wait nor run, at a moment when Redis held `unread` replies. A worker replies
   * before its job leaves the lists, so a job that those replies do not settle is lost.
   */
  noteUnlisted(unlisted: readonly string[], unread: number): void {
    if (this.#overdue && unread > 0 && this.#received < this.#overdue.due) return;
    // Twice, since a job may have been on its way to Redis the first time.
    for (const id of this.#overdue?.ids ?? []) if (unlisted.includes(id) && this.jobs.has(id)) this.#lose(id);
    this.#overdue = { ids: unlisted, due: this.#received + unread };
  }

  #lose(id: string): void {
    this.jobs.resend(id);
    this.#discardPieces(id);
    this.onLoss();
  }

  #discardPieces(id: string): void {
    for (const path of this.#paths.get(id) ?? []) rmSync(path, { force: true });
    this.#paths.delete(id);
  }
}
