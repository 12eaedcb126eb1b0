import type { Nanoseconds } from '../kernel/time.js';

interface Packet {
  readonly arrival: Nanoseconds;
  unsent: number;
  /** Parts that are on the air or wait for retransmission. */
  partsOut: number;
  lost: boolean;
  next: Packet | undefined;
}

/** Bits taken from a queue whose fate is still open. */
export interface Payload {
  readonly bits: number;
  readonly parts: readonly { readonly packet: Packet; readonly bits: number }[];
}

/** Hears what becomes of each packet. */
export interface PacketObserver {
  delivered(delay: Nanoseconds): void;
  lost(): void;
}

/** One flow's data. Always: generated = served + dropped + queued, in bits. */
export interface FlowQueue {
  /** Bits that have not been sent yet. Infinity for a full buffer. */
  readonly waiting: number;
  /** When the oldest waiting packet arrived. */
  readonly oldestArrival: Nanoseconds | undefined;
  readonly generated: number;
  readonly served: number;
  readonly dropped: number;
  /** Waiting, or taken and not yet settled. */
  readonly queued: number;
  take(bits: number): Payload;
  /** Ends a payload's journey at `time`, delivered or lost. */
  settle(payload: Payload, delivered: boolean, time: Nanoseconds): void;
  /** `take` and `settle` at once, for a link that never fails. */
  serve(bits: number, time: Nanoseconds): void;
}

// Less than this is rounding error, and must not keep a packet waiting for another TTI.
const CRUMB_BITS = 1e-6;

/** A full buffer generates exactly the bits that are taken from it. */
export class FullBuffer implements FlowQueue {
  /** The source sets it to Infinity between its start and stop. */
  waiting = 0;
  readonly oldestArrival = undefined;
  generated = 0;
  served = 0;
  dropped = 0;
  queued = 0;

  take(wanted: number): Payload {
    const bits = Math.min(wanted, this.waiting);
    this.generated += bits;
    this.queued += bits;
    return { bits, parts: [] };
  }

  settle({ bits }: Payload, delivered: boolean): void {
    this.queued = this.queued - bits < CRUMB_BITS ? 0 : this.queued - bits;
    if (delivered) this.served += bits;
    else this.dropped += bits;
  }

  serve(bits: number): void {
    this.generated += bits;
    this.served += bits;
  }
}

/** First in, first out. A packet that does not fit is dropped whole; a large one leaves in parts. */
export class PacketQueue implements FlowQueue {
  waiting = 0;
  generated = 0;
  served = 0;
  dropped = 0;
  #out = 0;
  #head: Packet | undefined;
  #tail: Packet | undefined;

  constructor(
    private readonly limitBits: number,
    private readonly deadline: Nanoseconds,
    private readonly observer: PacketObserver,
  ) {}

  get queued(): number {
    return this.waiting + this.#out;
  }

  get oldestArrival(): Nanoseconds | undefined {
    return this.#head?.arrival;
  }

  add(bits: number, now: Nanoseconds): void {
    this.generated += bits;
    if (this.queued + bits > this.limitBits + CRUMB_BITS) {
      this.dropped += bits;
      this.observer.lost();
      return;
    }
    const packet = { arrival: now, unsent: bits, partsOut: 0, lost: false, next: undefined };
    if (this.#tail) this.#tail.next = packet;
    else this.#head = packet;
    this.#tail = packet;
    this.waiting += bits;
  }

  /** Drops the packets that would miss their deadline even if they were delivered at `time`. */
  expire(time: Nanoseconds): void {
    for (let head = this.#head; head && time - head.arrival > this.deadline; head = this.#head) {
      this.dropped += head.unsent;
      this.#lose(head);
      this.#removeFromHead(head, head.unsent);
    }
  }

  take(wanted: number): Payload {
    const parts = [];
    let taken = 0;
    for (let packet = this.#head; packet && wanted - taken > CRUMB_BITS; packet = this.#head) {
      const bits = packet.unsent <= wanted - taken + CRUMB_BITS ? packet.unsent : wanted - taken;
      parts.push({ packet, bits });
      packet.partsOut++;
      taken += bits;
      this.#removeFromHead(packet, bits);
    }
    this.#out += taken;
    return { bits: taken, parts };
  }

  settle(payload: Payload, delivered: boolean, time: Nanoseconds): void {
    this.#out -= payload.bits;
    if (this.#out < CRUMB_BITS) this.#out = 0;
    for (const { packet, bits } of payload.parts) {
      packet.partsOut--;
      if (delivered && time - packet.arrival <= this.deadline) {
        this.served += bits;
        if (packet.unsent === 0 && packet.partsOut === 0 && !packet.lost)
          this.observer.delivered(time - packet.arrival);
      } else {
        this.dropped += bits;
        this.#lose(packet);
      }
    }
  }

  serve(bits: number, time: Nanoseconds): void {
    this.settle(this.take(bits), true, time);
  }

  #lose(packet: Packet): void {
    if (!packet.lost) this.observer.lost();
    packet.lost = true;
  }

  #removeFromHead(head: Packet, bits: number): void {
    head.unsent -= bits;
    this.waiting -= bits;
    if (head.unsent > 0) return;
    this.#head = head.next;
    head.next = undefined;
    if (this.#head === undefined) {
      this.#tail = undefined;
      this.waiting = 0;
    }
  }
}
