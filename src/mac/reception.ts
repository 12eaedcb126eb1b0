import type { Gains } from '../channel/channel-view.js';
import type { Knowledge } from './knowledge.js';
import type { Transmissions } from './transmissions.js';

/**
 * The SINRs (4) and (5) of each transmission, on true gains or on estimates.
 * A flow that holds a share of an RB disturbs others with its mean power, share × power, as in P2.
 */
export class Reception {
  firstSinr = new Float64Array(0);
  secondSinr = new Float64Array(0);
  /** Watts, without noise. */
  firstInterference = new Float64Array(0);
  secondInterference = new Float64Array(0);
  /** The sum of the squares of the first half-slot's interferers, for the margin of (45). */
  firstSquares = new Float64Array(0);
  /** Watts. */
  firstSignal = new Float64Array(0);
  #secondGains = new Float64Array(0);
  /** By relay index: its eNB's node. */
  readonly #enb: Int32Array;

  constructor(
    private readonly gains: Gains,
    private readonly air: Transmissions,
    private readonly knowledge: Knowledge,
  ) {
    this.#enb = Int32Array.from(knowledge.book.network.relays, (relay) => relay.enb.index);
  }

  /** `gains` holds, for each row on the same RB, the gain from its sender to this row's receiver. */
  addFirstHalf(own: number, gains: Float64Array): void {
    const { start, rb, relay, direct, share, firstTo, firstPower } = this.air;
    // Relayed flows of one relay take turns on an RB, so they never meet.
    const ownRelay = direct[own] === 1 ? -1 : relay[own];
    let sum = 0;
    let squares = 0;
    for (let other = start[rb[own]], end = start[rb[own] + 1]; other < end; other++) {
      if (other === own || (relay[other] === ownRelay && direct[other] === 0)) continue;
      const received = share[other] * firstPower[other] * gains[other];
      sum += received;
      squares += received * received;
    }
    const signal = firstPower[own] * gains[own];
    this.firstSignal[own] = signal;
    this.firstInterference[own] = sum;
    this.firstSquares[own] = squares;
    this.firstSinr[own] = signal / (sum + this.knowledge.noise[firstTo[own]]);
  }

  measureSecondHalf(): void {
    const { count, start, rb, relay, direct, share, secondFrom, secondTo, secondPower } = this.air;
    const { noise } = this.knowledge;
    const gains = this.#secondGains;
    for (let own = 0; own < count; own++) {
      const first = start[rb[own]];
      const end = start[rb[own] + 1];
      const receiver = secondTo[own];
      this.gains.gainsTo(receiver, secondFrom, rb, first, end, gains);
      const ownRelay = direct[own] === 1 ? -1 : relay[own];
      // An eNB keeps apart what its own relays forward to it.
      const keptApart = receiver === this.#enb[relay[own]] ? receiver : -1;
      let sum = 0;
      for (let other = first; other < end; other++) {
        if (other === own || secondTo[other] === keptApart) continue;
        if (relay[other] === ownRelay && direct[other] === 0) continue;
        sum += share[other] * secondPower[other] * gains[other];
      }
      this.secondInterference[own] = sum;
      this.secondSinr[own] = (secondPower[own] * gains[own]) / (sum + noise[receiver]);
    }
  }

  allocate(capacity: number): void {
    this.#secondGains = new Float64Array(capacity);
    this.firstSinr = new Float64Array(capacity);
    this.secondSinr = new Float64Array(capacity);
    this.firstInterference = new Float64Array(capacity);
    this.secondInterference = new Float64Array(capacity);
    this.firstSquares = new Float64Array(capacity);
    this.firstSignal = new Float64Array(capacity);
  }
}
