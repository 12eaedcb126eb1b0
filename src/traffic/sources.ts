import { listOf } from '../kernel/arrays.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Nanoseconds, toNanoseconds } from '../kernel/time.js';
import type { Chosen, Instantiate } from '../modules/module.js';
import type { Values } from '../modules/param.js';
import type { ValueOf } from '../modules/parameter.js';
import type { NetworkFlow } from '../network/network.js';
import { Phase } from '../network/phases.js';
import type { Classes } from './classes.js';
import { FullBuffer, type PacketObserver, PacketQueue } from './queue.js';
import type { sourceParameters, trafficSettings } from './settings.js';
import type { Arrival, TrafficModel, TrafficModule } from './traffic.js';

interface Surroundings {
  readonly kernel: Kernel;
  readonly flows: readonly NetworkFlow[];
  readonly instantiate: Instantiate;
  /** The end of the job. */
  readonly end: Nanoseconds;
  observerOf(flow: NetworkFlow): PacketObserver;
  /** A flow whose nodes are out of the simulation generates nothing. */
  isPresent(flow: NetworkFlow): boolean;
}

interface Span {
  readonly start: Nanoseconds;
  readonly stop: Nanoseconds;
}

/** One flow's queue and the span in which its source sends. */
export class Source {
  readonly saturated: boolean;
  #feed: (() => void) | undefined;

  constructor(
    readonly queue: FullBuffer | PacketQueue,
    private readonly span: Span,
    /** Seconds, or Infinity. */
    readonly deadline: number,
    feed?: () => void,
  ) {
    this.saturated = queue instanceof FullBuffer;
    this.#feed = feed;
  }

  /** Call it whenever the flow's nodes enter. The first call starts its packets. */
  enter(): void {
    this.#feed?.();
    this.#feed = undefined;
  }

  /** Readies the queue for the TTI from `now` to `end`, and gives the time for which the source sends in it. */
  beginTti(now: Nanoseconds, end: Nanoseconds): Nanoseconds {
    const { start, stop } = this.span;
    if (this.queue instanceof PacketQueue) {
      this.queue.expire(end);
      return Math.max(0, Math.min(end, stop) - Math.max(now, start));
    }
    const sending = now >= start && now < stop;
    this.queue.waiting = sending ? Infinity : 0;
    return sending ? end - now : 0;
  }
}

export function createSources(
  { traffic, classes }: { readonly traffic: ValueOf<typeof trafficSettings>; readonly classes?: Classes },
  surroundings: Surroundings,
): Source[] {
  const models = new Map<Chosen<TrafficModule>, TrafficModel>();
  return listOf(surroundings.flows, (flow) => {
    const flowClass = flow.class === undefined ? undefined : classes?.get(flow.class);
    const chosen = flowClass?.traffic ?? traffic[flow.kind] ?? traffic.shared;
    const model = models.get(chosen) ?? surroundings.instantiate(chosen, {});
    models.set(chosen, model);
    const common = chosen.parameters as Values<typeof sourceParameters>;
    const span = { start: toNanoseconds(common.start), stop: toNanoseconds(common.stop ?? Infinity) };
    if (!model.arrivals) return new Source(new FullBuffer(), span, Infinity);
    const deadline = flowClass?.deadline ?? common.deadline ?? Infinity;
    const queue = new PacketQueue(common.queueLimit, toNanoseconds(deadline), surroundings.observerOf(flow));
    const arrivals = model.arrivals(flow)[Symbol.iterator]();
    return new Source(queue, span, deadline, () => feed(flow, span, queue, arrivals, surroundings));
  });
}

/** Puts the flow's packet arrivals on the kernel, one at a time. */
function feed(
  flow: NetworkFlow,
  span: Span,
  queue: PacketQueue,
  arrivals: Iterator<Arrival>,
  { kernel, end, isPresent }: Surroundings,
): void {
  const start = Math.max(span.start, kernel.now);
  let bits = 0;
  const arrive = (): void => {
    if (isPresent(flow)) queue.add(bits, kernel.now);
    scheduleNext();
  };
  const scheduleNext = (): void => {
    const next = arrivals.next();
    if (next.done) return;
    const time = start + toNanoseconds(next.value.time);
    bits = next.value.bits;
    if (!(time >= kernel.now && time >= start && bits > 0 && bits < Infinity)) {
      throw new Error(
        `traffic gave "${flow.id}" ${bits} bits at ${next.value.time} s; expected a size above 0, at times that never fall`,
      );
    }
    if (time < Math.min(span.stop, end)) kernel.schedule(time - kernel.now, arrive, Phase.traffic);
  };
  scheduleNext();
}
