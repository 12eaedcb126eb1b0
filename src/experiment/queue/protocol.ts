import type { Order } from '../executors/executor.js';
import type { JobRecord } from '../folder/job-record.js';

export const QUEUE_NAME = 'relaysim';

/** A study that has not shown a sign of life for this long is over: its jobs are dropped and its keys expire. */
export const SESSION_MS = 60_000;

/** How often a study shows a sign of life, and how often a worker looks for one. */
export const WATCH_MS = 500;

/** How long to wait for room in a Redis that is out of memory. */
export const FULL_MS = 5 * 60_000;

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && error.message.includes('OOM command not allowed');
}

/** The data of a BullMQ job: one run, described without any code. */
export interface QueuedJob {
  readonly version: string;
  readonly build: string;
  readonly session: string;
  /** The scenario's folder, from where the study was started. */
  readonly folder: string;
  readonly order: Order;
}

/**
 * What a worker pushes onto the session's list: each trace in pieces, then the outcome. `attempt` keeps apart
 * the pieces of a worker that died from those of the worker that took over.
 */
export type Reply = { readonly job: string; readonly attempt: string } & (
  | { readonly trace: string; readonly offset: number }
  | { readonly error: string }
  | (Pick<JobRecord, 'metrics'> & {
      readonly flows: readonly unknown[];
      readonly traces: readonly { name: string; bytes: number }[];
    })
);

export const aliveKey = (session: string): string => `relaysim:${session}:alive`;
export const repliesKey = (session: string): string => `relaysim:${session}:replies`;

/** A line of JSON, then a trace's bytes as they are. */
export function encodeReply(reply: Reply, bytes: Buffer = Buffer.alloc(0)): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(reply)}\n`), bytes]);
}

export function decodeReply(message: Buffer): [Reply, Buffer] {
  const end = message.indexOf('\n');
  return [JSON.parse(message.toString('utf8', 0, end)) as Reply, message.subarray(end + 1)];
}
