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
  /** By relay index: its eNB's node. */
  readonly #enb: Int32Array;

  constructor(
    private readonly gains: Gains,
    private readonly air: Transmissions,
    private readonly knowledge: Knowledge,
  ) {
    this.#enb = Int32Array.from(knowledge.book.network.relays, (relay) => relay.enb.index);
  }

  measureFirstHalf(): void {
    const { gains, air } = this;
    if (this.firstSinr.length < air.capacity) this.#allocate(air.capacity);
    const { start, relay, direct, share, firstFrom, firstTo, firstPower } = air;
    const { noise } = this.knowledge;
    for (let rb = 0; rb < air.resourceBlocks; rb++) {
      const end = start[rb + 1];
      for (let own = start[rb]; own < end; own++) {
        const receiver = firstTo[own];
        // Relayed flows of one relay take turns on an RB, so they never meet.
        const ownRelay = direct[own] === 1 ? -1 : relay[own];
        let sum = 0;
        let squares = 0;
        for (let other = start[rb]; other < end; other++) {
          if (other === own || (relay[other] === ownRelay && direct[other] === 0)) continue;
          const received = share[other] * firstPower[other] * gains.gain(firstFrom[other], receiver, rb);
          sum += received;
          squares += received * received;
        }
        const signal = firstPower[own] * gains.gain(firstFrom[own], receiver, rb);
        this.firstSignal[own] = signal;
        this.firstInterference[own] = sum;
        this.firstSquares[own] = squares;
        this.firstSinr[own] = signal / (sum + noise[receiver]);
      }
    }
  }

  /** Call it after `measureFirstHalf`. */
  measureSecondHalf(): void {
    const { gains, air } = this;
    const { start, relay, direct, share, secondFrom, secondTo, secondPower } = air;
    const { noise } = this.knowledge;
    for (let rb = 0; rb < air.resourceBlocks; rb++) {
      const end = start[rb + 1];
      for (let own = start[rb]; own < end; own++) {
        const receiver = secondTo[own];
        const ownRelay = direct[own] === 1 ? -1 : relay[own];
        // An eNB keeps apart what its own relays forward to it.
        const keptApart = receiver === this.#enb[relay[own]] ? receiver : -1;
        let sum = 0;
        for (let other = start[rb]; other < end; other++) {
          if (other === own || secondTo[other] === keptApart) continue;
          if (relay[other] === ownRelay && direct[other] === 0) continue;
          sum += share[other] * secondPower[other] * gains.gain(secondFrom[other], receiver, rb);
        }
        this.secondInterference[own] = sum;
        this.secondSinr[own] =
          (secondPower[own] * gains.gain(secondFrom[own], receiver, rb)) / (sum + noise[receiver]);
      }
    }
  }

  #allocate(capacity: number): void {
    this.firstSinr = new Float64Array(capacity);
    this.secondSinr = new Float64Array(capacity);
    this.firstInterference = new Float64Array(capacity);
    this.secondInterference = new Float64Array(capacity);
    this.firstSquares = new Float64Array(capacity);
    this.firstSignal = new Float64Array(capacity);
  }
}
