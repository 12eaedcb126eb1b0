import { type Knowledge, withMargin } from './knowledge.js';
import type { Message, X2 } from './x2.js';

/** What one receiver expects to hear on each RB from the senders that the other relays announced. */
export class AnnouncedInterference {
  /** The denominator of (45), by RB. */
  readonly total: Float64Array;
  /** Two numbers an RB: the sum of the received powers, and of their squares. */
  readonly #sums: Float64Array;
  #receiver = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly x2: X2,
  ) {
    this.total = new Float64Array(knowledge.resourceBlocks);
    this.#sums = new Float64Array(2 * knowledge.resourceBlocks);
  }

  update(receiver: number, ownRelay: number): void {
    const { estimates, book, noise, limits, senderGains, relayNode } = this.knowledge;
    const { latest } = this.x2;
    const atRelay = receiver === relayNode[ownRelay];
    const sums = this.#sums.fill(0);
    this.#receiver = receiver;
    for (let relay = 0; relay < latest.length; relay++) {
      const message = latest[relay];
      if (message === undefined || relay === ownRelay) continue;
      if (message.filledFor !== senderGains.serial) this.#fill(message);
      const { emissions, grants } = message;
      const { values } = senderGains;
      const mayHaveMoved = message.bookVersion !== book.version;
      for (let row = 0, count = grants.count; row < count; row++) {
        // A flow that has just handed over to this relay does not disturb itself.
        if (mayHaveMoved && book.relay[grants.flow[row]] === ownRelay) continue;
        const rb = emissions[3 * row + 1] | 0;
        const gain = atRelay
          ? values[(emissions[3 * row] | 0) + 2 * ownRelay + 1]
          : estimates.gain(book.sender[grants.flow[row]], receiver, rb);
        const received = emissions[3 * row + 2] * gain;
        sums[2 * rb] += received;
        sums[2 * rb + 1] += received * received;
      }
    }
    for (let rb = 0; rb < this.total.length; rb++) {
      this.total[rb] = withMargin(sums[2 * rb], sums[2 * rb + 1], limits.uncertainty) + noise[receiver];
    }
  }

  /** The total with one more interferer. */
  plus(rb: number, extra: number): number {
    if (extra === 0) return this.total[rb];
    const { noise, limits } = this.knowledge;
    const sums = this.#sums;
    return (
      withMargin(sums[2 * rb] + extra, sums[2 * rb + 1] + extra * extra, limits.uncertainty) +
      noise[this.#receiver]
    );
  }

  #fill(message: Message): void {
    const { senderGains } = this.knowledge;
    const { count, flow, rb, share, power } = message.grants;
    if (message.emissions.length < 3 * count) message.emissions = new Float64Array(3 * flow.length);
    const { emissions } = message;
    senderGains.add(message.grants);
    for (let row = 0; row < count; row++) {
      emissions[3 * row] = senderGains.entry(flow[row], rb[row]);
      emissions[3 * row + 1] = rb[row];
      emissions[3 * row + 2] = share[row] * power[row];
    }
    message.filledFor = senderGains.serial;
  }
}
