import { randomUUID } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Outcome } from '../executors/executor.js';
import { cellsOfFlows } from '../folder/flow-rows.js';
import { encodeReply, FULL_MS, isOutOfMemory, repliesKey, type Reply, SESSION_MS } from './protocol.js';

const PIECE_BYTES = 1024 * 1024;
/** A piece that finds no room is halved, down to this. */
const SMALL_PIECE_BYTES = 16 * 1024;
/** Beyond this many replies a worker holds its traces back, so that Redis never has to hold them all. */
const MAX_WAITING_REPLIES = 64;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;

interface Delivery {
  readonly redis: Redis;
  readonly session: string;
  readonly job: string;
  /** Aborts when the study is over. */
  readonly signal: AbortSignal;
  readonly onFull: (error: unknown) => void;
}

/** Sends a job's traces and then its outcome to the study. */
export async function sendBack(
  outcome: Outcome,
  { redis, session, job, signal, onFull }: Delivery,
): Promise<void> {
  const key = repliesKey(session);
  const sender = { job, attempt: randomUUID() };
  let pieceBytes = PIECE_BYTES;

  /** Sends as much of `bytes` as fits in a piece, and returns how much that was. */
  const push = async (reply: Reply, bytes?: Buffer): Promise<number> => {
    const deadline = Date.now() + FULL_MS;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      signal.throwIfAborted();
      const piece = bytes?.subarray(0, pieceBytes);
      try {
        let [waiting] = await Promise.all([
          redis.rpush(key, encodeReply(reply, piece)),
          redis.pexpire(key, SESSION_MS),
        ]);
        for (; piece && waiting > MAX_WAITING_REPLIES; waiting = await redis.llen(key))
          await setTimeout(FIRST_PAUSE_MS, undefined, { signal });
        return piece?.length ?? 0;
      } catch (error) {
        if (!isOutOfMemory(error) || Date.now() > deadline) throw error;
        onFull(error);
        pieceBytes = Math.max(SMALL_PIECE_BYTES, pieceBytes / 2);
        await setTimeout(pause, undefined, { signal });
      }
    }
  };

  if ('error' in outcome) return void (await push({ ...sender, error: outcome.error }));
  const traces = outcome.traces.map(({ name, path }) => ({ name, bytes: statSync(path).size }));
  for (const { name, path } of outcome.traces) {
    let offset = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: PIECE_BYTES })) {
      for (const start = offset; offset < start + chunk.length;)
        offset += await push({ ...sender, trace: name, offset }, chunk.subarray(offset - start));
    }
  }
  await push({ ...sender, metrics: outcome.metrics, flows: cellsOfFlows(outcome.flows), traces });
}
