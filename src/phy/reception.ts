import { floats, NO_FLOATS } from '../kernel/arrays.js';
import { MAX_NODES } from '../network/network.js';
import { NOT_SEPARATED, type Transmissions } from './transmissions.js';

/** True or estimated gains. */
export interface Gains {
  /** Fills `out` with the gains from the transmitters of this RB's rows to the receiver. */
  toReceiver(receiver: number, air: Transmissions, rb: number, out: Float64Array): void;
}

/** What the receivers are like. Gains are power ratios. */
export interface Receivers {
  /** Watts on one RB, by node index. */
  readonly noise: Float64Array;
  /** The gain on a wanted signal alone. */
  readonly beamGain: number;
  /** The share of its own power that a node hears when it sends while it receives. */
  readonly selfInterference: number;
}

/** From each transmitter of one RB to the receiver at hand. All jobs share it, since a constant array is read fastest. */
const GAIN = new Float64Array(2 * MAX_NODES);

/** What each transmission of one half-slot meets at its receiver, by row. Powers are in watts. */
export class Reception {
  signal = NO_FLOATS;
  /** Without noise. */
  interference = NO_FLOATS;
  /** The sum of the squares of the interference's terms, for a margin on it. */
  squares = NO_FLOATS;
  sinr = NO_FLOATS;

  constructor(
    private readonly gains: Gains,
    private readonly receivers: Receivers,
  ) {}

  /**
   * Equations (4) and (5). For the transmission i, on the gains g from each transmitter to i's receiver:
   *
   *   SINR = beamGain · Pᵢ · gᵢ / (noise + Σⱼ Pⱼ · gⱼ)
   *
   * over the others j on its RB that it meets. Pⱼ is j's mean power, unless the two are on together.
   */
  measure(air: Transmissions): void {
    if (this.sinr.length < air.capacity) this.#allocate(air.capacity);
    const { start, from, to, power, meanPower, group, turn, separatedAt, resourceBlocks } = air;
    const { noise, beamGain, selfInterference } = this.receivers;
    const { gains, signal, interference, squares, sinr } = this;
    for (let rb = 0; rb < resourceBlocks; rb++) {
      const begin = start[rb];
      const end = start[rb + 1];
      for (let own = begin; own < end; own++) {
        const receiver = to[own];
        if (own === begin || receiver !== to[own - 1]) gains.toReceiver(receiver, air, rb, GAIN);
        const ownGroup = group[own];
        const isSeparated = separatedAt[own] !== NOT_SEPARATED;
        let sum = 0;
        let sumOfSquares = 0;
        for (let other = begin; other < end; other++) {
          let received: number;
          if (group[other] !== ownGroup) {
            if (isSeparated && separatedAt[other] === receiver) continue;
            received = meanPower[other] * GAIN[other - begin];
          } else {
            if (other === own || turn[other] !== turn[own]) continue;
            received = power[other] * (from[other] === receiver ? selfInterference : GAIN[other - begin]);
          }
          sum += received;
          sumOfSquares += received * received;
        }
        signal[own] = beamGain * power[own] * GAIN[own - begin];
        interference[own] = sum;
        squares[own] = sumOfSquares;
        sinr[own] = signal[own] / (sum + noise[receiver]);
      }
    }
  }

  #allocate(rows: number): void {
    for (const column of ['signal', 'interference', 'squares', 'sinr'] as const) this[column] = floats(rows);
  }
}
