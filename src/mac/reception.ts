import type { ChannelView } from '../channel/channel-view.js';
import type { Estimates } from '../cqi/estimates.js';
import { type Knowledge, withMargin } from './knowledge.js';
import type { Transmissions } from './transmissions.js';

/** By row of the transmissions. Powers are in watts, and interference is without noise. */
export class Reception {
  readonly firstSinr: Float64Array;
  readonly secondSinr: Float64Array;
  readonly firstInterference: Float64Array;
  readonly secondInterference: Float64Array;

  constructor(rows: number) {
    this.firstSinr = new Float64Array(rows);
    this.secondSinr = new Float64Array(rows);
    this.firstInterference = new Float64Array(rows);
    this.secondInterference = new Float64Array(rows);
  }
}

/**
 * Works out the SINRs (4) and (5) of each transmission, on true gains and on estimates.
 * A flow that holds a share of an RB disturbs others with its mean power, share × power, as in P2.
 */
export class Receivers {
  actual = new Reception(0);
  /** Holds the second half-slot only after `estimateSecondHalf`. */
  estimated = new Reception(0);
  /** The estimated first-hop SINR with the margin of (45). */
  plannedSinr = new Float64Array(0);
  /** By relay index: its eNB's node. */
  readonly #enb: Int32Array;
  /** Four numbers a row, since one array is read faster than four. `#pack` says which. */
  #packed = new Float64Array(0);

  constructor(
    private readonly truth: ChannelView,
    private readonly air: Transmissions,
    private readonly knowledge: Knowledge,
  ) {
    this.#enb = Int32Array.from(knowledge.book.network.relays, (relay) => relay.enb.index);
  }

  measure(): void {
    const { air, truth } = this;
    if (this.plannedSinr.length < air.capacity) {
      this.actual = new Reception(air.capacity);
      this.estimated = new Reception(air.capacity);
      this.plannedSinr = new Float64Array(air.capacity);
      this.#packed = new Float64Array(4 * air.capacity);
    }
    this.#firstHalf();
    this.#pack(air.secondPower, air.secondTo);
    this.#secondHalf(truth, undefined, this.actual);
  }

  estimateSecondHalf(): void {
    const { estimates } = this.knowledge;
    this.#secondHalf(estimates.measured, estimates, this.estimated);
  }

  /** A row holds its entry in `SenderGains`, and from here its mean power, its group and its receiving node. */
  #pack(power: Float64Array, to: Int32Array): void {
    const { count, share, relay, direct } = this.air;
    const packed = this.#packed;
    for (let row = 0; row < count; row++) {
      packed[4 * row + 1] = share[row] * power[row];
      // Rows of one group never meet: the relayed flows of a relay take turns on an RB.
      packed[4 * row + 2] = direct[row] === 1 ? -1 - row : relay[row];
      packed[4 * row + 3] = to[row];
    }
  }

  #firstHalf(): void {
    const { air, actual, estimated } = this;
    const { count, start, firstPower } = air;
    const { noise, limits, senderGains } = this.knowledge;
    const packed = this.#packed;
    this.#pack(firstPower, air.firstTo);
    for (let row = 0; row < count; row++) packed[4 * row] = senderGains.entry(air.flow[row], air.rb[row]);
    const { values } = senderGains;
    for (let own = 0; own < count; own++) {
      const rb = air.rb[own];
      const group = packed[4 * own + 2];
      const receiver = packed[4 * own + 3] | 0;
      const pair = group >= 0 ? (2 * group) | 0 : this.#gainsToPeer(receiver, rb);
      let sum = 0;
      let estimatedSum = 0;
      let squares = 0;
      for (let at = 4 * start[rb], end = 4 * start[rb + 1]; at < end; at += 4) {
        if (packed[at + 2] === group) continue;
        const gains = (packed[at] | 0) + pair;
        const received = packed[at + 1] * values[gains + 1];
        sum += packed[at + 1] * values[gains];
        estimatedSum += received;
        squares += received * received;
      }
      const gains = (packed[4 * own] | 0) + pair;
      const estimatedSignal = firstPower[own] * values[gains + 1];
      actual.firstInterference[own] = sum;
      actual.firstSinr[own] = (firstPower[own] * values[gains]) / (sum + noise[receiver]);
      estimated.firstInterference[own] = estimatedSum;
      estimated.firstSinr[own] = estimatedSignal / (estimatedSum + noise[receiver]);
      this.plannedSinr[own] =
        estimatedSignal / (withMargin(estimatedSum, squares, limits.uncertainty) + noise[receiver]);
    }
  }

  /** Puts the gains from this RB's senders to a direct receiver in their spare pairs, and says where those are. */
  #gainsToPeer(receiver: number, rb: number): number {
    const { air, truth } = this;
    const { estimates, senderGains } = this.knowledge;
    for (let row = air.start[rb]; row < air.start[rb + 1]; row++) {
      const spare = this.#packed[4 * row] + senderGains.spare;
      senderGains.values[spare] = truth.gainOf(truth.link(air.firstFrom[row], receiver), rb);
      senderGains.values[spare + 1] = estimates.gain(air.firstFrom[row], receiver, rb);
    }
    return senderGains.spare;
  }

  #secondHalf(view: ChannelView, errors: Estimates | undefined, into: Reception): void {
    const { air } = this;
    const packed = this.#packed;
    const step = view.relayLinkStep;
    let sum = 0;
    for (let own = 0; own < air.count; own++) {
      const rb = air.rb[own];
      const group = packed[4 * own + 2];
      const receiver = packed[4 * own + 3] | 0;
      const firstLink = view.relayLinks(receiver);
      // An eNB keeps apart what its own relays forward to it, so whole RBs of theirs all meet the same sum.
      const keptApart = receiver === this.#enb[air.relay[own]] ? receiver : -1;
      const asBefore =
        own > air.start[rb] && packed[4 * own - 1] === keptApart && air.share[own] + air.share[own - 1] === 2;
      let signal = 0;
      if (!asBefore) sum = 0;
      const end = 4 * (asBefore ? own + 1 : air.start[rb + 1]);
      for (let at = 4 * (asBefore ? own : air.start[rb]); at < end; at += 4) {
        const from = packed[at + 2] | 0;
        const link = from >= 0 ? firstLink + from * step : view.link(air.secondFrom[at >> 2], receiver);
        let gain = view.gainOf(link, rb);
        if (errors !== undefined) gain = errors.distort(gain, view.keyOf(link), rb);
        if (from !== group && packed[at + 3] !== keptApart) sum += packed[at + 1] * gain;
        else if (at === 4 * own) signal = air.secondPower[own] * gain;
      }
      into.secondInterference[own] = sum;
      into.secondSinr[own] = signal / (sum + this.knowledge.noise[receiver]);
    }
  }
}
