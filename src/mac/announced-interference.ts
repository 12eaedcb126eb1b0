import { type Knowledge, withMargin } from './knowledge.js';
import type { X2 } from './x2.js';

/** What one receiver expects to hear on each RB from the senders that the other relays announced. */
export class AnnouncedInterference {
  /** The denominator of (45), by RB. */
  readonly total: Float64Array;
  readonly #sums: Float64Array;
  readonly #squares: Float64Array;
  #gains = new Float64Array(0);
  #receiver = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly x2: X2,
  ) {
    this.total = new Float64Array(knowledge.resourceBlocks);
    this.#sums = new Float64Array(knowledge.resourceBlocks);
    this.#squares = new Float64Array(knowledge.resourceBlocks);
  }

  update(receiver: number, ownRelay: number): void {
    const { estimates, book, noise, limits } = this.knowledge;
    const { latest } = this.x2;
    const relayOf = book.relay;
    const sums = this.#sums.fill(0);
    const squares = this.#squares.fill(0);
    this.#receiver = receiver;
    for (let relay = 0; relay < latest.length; relay++) {
      const message = latest[relay];
      if (message === undefined || relay === ownRelay) continue;
      const { count, flow, sender, rb, share, power } = message.grants;
      if (this.#gains.length < count) this.#gains = new Float64Array(flow.length);
      const gains = this.#gains;
      estimates.gainsTo(receiver, sender, rb, 0, count, gains);
      for (let row = 0; row < count; row++) {
        // A flow that has just handed over to this relay does not disturb itself.
        if (relayOf[flow[row]] === ownRelay) continue;
        const received = share[row] * power[row] * gains[row];
        sums[rb[row]] += received;
        squares[rb[row]] += received * received;
      }
    }
    for (let rb = 0; rb < sums.length; rb++) {
      this.total[rb] = withMargin(sums[rb], squares[rb], limits.uncertainty) + noise[receiver];
    }
  }

  /** The total with one more interferer. */
  plus(rb: number, extra: number): number {
    if (extra === 0) return this.total[rb];
    const { noise, limits } = this.knowledge;
    return (
      withMargin(this.#sums[rb] + extra, this.#squares[rb] + extra * extra, limits.uncertainty) +
      noise[this.#receiver]
    );
  }
}
