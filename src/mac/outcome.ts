import type { ChannelView } from '../channel/channel-view.js';
import { type Knowledge, spectralEfficiency } from './knowledge.js';
import { Receivers } from './reception.js';
import { ReferenceGains } from './reference-gains.js';
import { TOLERANCE } from './rule-error.js';
import { Transmissions } from './transmissions.js';
import type { Turn } from './turn.js';

/** What one TTI's final grants achieve. Columns follow the rows of `air`; each flow's totals go to the book. */
export class Outcome {
  readonly air: Transmissions;
  readonly receivers: Receivers;
  rate = new Float64Array(0);
  plannedRate = new Float64Array(0);
  /** Whether the grant passed the interference threshold on true gains. */
  violates = new Uint8Array(0);
  violations = 0;
  readonly #references: ReferenceGains;

  constructor(
    truth: ChannelView,
    private readonly knowledge: Knowledge,
  ) {
    this.air = new Transmissions(knowledge.book, knowledge.resourceBlocks);
    this.receivers = new Receivers(truth, this.air, knowledge);
    this.#references = new ReferenceGains(truth, undefined, knowledge.book);
  }

  evaluate(turns: readonly Turn[]): void {
    const { air } = this;
    air.collect(turns);
    if (this.rate.length < air.capacity) {
      this.rate = new Float64Array(air.capacity);
      this.plannedRate = new Float64Array(air.capacity);
      this.violates = new Uint8Array(air.capacity);
    }
    this.receivers.measure();
    this.#computeRates();
    this.#findViolations();
  }

  #computeRates(): void {
    const { air } = this;
    const { actual, plannedSinr } = this.receivers;
    const { book, limits } = this.knowledge;
    book.rate.fill(0);
    book.plannedRate.fill(0);
    book.resourceBlocks.fill(0);
    for (let row = 0; row < air.count; row++) {
      const halfSlot = 0.5 * air.share[row] * limits.rbBandwidth;
      const direct = air.direct[row] === 1;
      const first = actual.firstSinr[row];
      const second = actual.secondSinr[row];
      // (1), or both half-slots of a direct link.
      const rate =
        halfSlot *
        (direct
          ? spectralEfficiency(first) + spectralEfficiency(second)
          : spectralEfficiency(Math.min(first, second)));
      const planned = (direct ? 2 : 1) * halfSlot * spectralEfficiency(plannedSinr[row]);
      const flow = air.flow[row];
      if (!(rate + planned < Infinity && first >= 0 && second >= 0)) {
        throw new Error(
          `the channel gave flow "${book.flows[flow].id}" the SINRs ${first} and ${second} on RB ${air.rb[row]}`,
        );
      }
      book.rate[flow] += this.rate[row] = rate;
      book.plannedRate[flow] += this.plannedRate[row] = planned;
      book.resourceBlocks[flow] += air.share[row];
    }
  }

  #findViolations(): void {
    const { air } = this;
    const references = this.#references;
    const threshold = this.knowledge.limits.interferenceThreshold * (1 + TOLERANCE);
    this.violations = 0;
    for (let row = 0; row < air.count; row++) {
      let violates: boolean;
      if (air.direct[row] === 0 && air.share[row] < 1) {
        violates = this.#sharedLoad(row) > threshold;
      } else {
        // (10) and (11), as the gain at which each hop would reach the threshold.
        const first = threshold / (air.share[row] * air.firstPower[row]);
        const second = threshold / air.secondPower[row];
        violates =
          this.#firstHopReference(row, first) > first ||
          (air.direct[row] === 0 && references.secondHop(air.relay[row], air.rb[row], second) > second);
      }
      this.violates[row] = violates ? 1 : 0;
      if (violates) this.violations++;
    }
  }

  #firstHopReference(row: number, floor: number): number {
    return this.knowledge.senderGains.reference(this.air.flow[row], this.air.rb[row], false, floor);
  }

  /** The larger of the sums (19) and (20) over the flows that share this row's RB at its relay. */
  #sharedLoad(row: number): number {
    const { air } = this;
    const rb = air.rb[row];
    let first = 0;
    let forwarded = 0;
    for (let other = air.start[rb]; other < air.start[rb + 1]; other++) {
      if (air.relay[other] !== air.relay[row] || air.direct[other] === 1) continue;
      first += air.share[other] * air.firstPower[other] * this.#firstHopReference(other, 0);
      forwarded += air.share[other] * air.secondPower[other];
    }
    return Math.max(first, forwarded * this.#references.secondHop(air.relay[row], rb, 0));
  }
}
