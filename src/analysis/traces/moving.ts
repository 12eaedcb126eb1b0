import type { Nanoseconds } from '../../kernel/time.js';
import { entryOf } from '../tables/row.js';
import { emptyTally, type Frame, type Samples } from './samples.js';
import type { Job } from './selection.js';
import { nextInterval } from './timing.js';

type Tallies = Frame['tallies'];

function addTo(target: Tallies, added: Tallies | undefined): Tallies {
  for (const [series, { sum, weight, min, max }] of added ?? []) {
    const tally = entryOf(target, series, emptyTally);
    tally.sum += sum;
    tally.weight += weight;
    tally.min = Math.min(tally.min, min);
    tally.max = Math.max(tally.max, max);
  }
  return target;
}

/** A queue of frames that knows their total. It never subtracts, which would lose a weak power after a strong one. */
class FrameQueue {
  /** The oldest last, each summed with those before it in this list. */
  #older: Frame[] = [];
  #newer: Frame[] = [];
  #ofNewer: Tallies = new Map();

  push(frame: Frame): void {
    this.#newer.push(frame);
    addTo(this.#ofNewer, frame.tallies);
  }

  totalFrom(start: Nanoseconds): Tallies {
    for (;;) {
      if (this.#older.length === 0) {
        [this.#older, this.#newer, this.#ofNewer] = [this.#newer.reverse(), [], new Map()];
        this.#older.forEach(({ tallies }, i) => addTo(tallies, this.#older[i - 1]?.tallies));
      }
      const oldest = this.#older.at(-1);
      if (!oldest || oldest.start >= start) return addTo(addTo(new Map(), oldest?.tallies), this.#ofNewer);
      this.#older.pop();
    }
  }
}

/** Every whole window that starts with an interval of the trace. */
export async function* movingFrames(samples: Samples, job: Job): AsyncGenerator<Frame> {
  const { interval } = job.timing;
  const [window, origin] = [samples.step(job), nextInterval(job.timing, job.from)];
  const queue = new FrameQueue();
  let index = 0;
  function* endingBy(time: Nanoseconds): Generator<Frame> {
    for (; origin + index * interval + window <= time; index++) {
      const start = origin + index * interval;
      yield { index, start, end: start + window, tallies: queue.totalFrom(start) };
    }
  }
  for await (const frame of samples.frames(job, interval)) {
    yield* endingBy(frame.start);
    queue.push(frame);
  }
  yield* endingBy(job.to);
}
