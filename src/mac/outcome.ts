import type { ChannelView } from '../channel/channel-view.js';
import { bytes, floats, NO_BYTES, NO_FLOATS } from '../kernel/arrays.js';
import { halfSlotsOf, Route, spectralEfficiency } from '../phy/forwarding.js';
import { Phy } from '../phy/phy.js';
import { FinalGrants } from './final-grants.js';
import { type Knowledge, withMargin } from './knowledge.js';
import { ReferenceGains } from './reference-gains.js';
import { TOLERANCE } from './rule-error.js';
import type { Turn } from './turn.js';

/** What one TTI's final grants achieve. Columns follow the rows of `grants`; each flow's totals go to the book. */
export class Outcome {
  readonly grants: FinalGrants;
  readonly phy: Phy;
  plannedRate = NO_FLOATS;
  /** Whether the grant passed the interference threshold on true gains. */
  violates = NO_BYTES;
  violations = 0;
  readonly #references: ReferenceGains;
  /** A fresh estimate with its margin is then never below the true gain, so a safe power keeps the threshold. */
  readonly #marginCoversError: boolean;

  constructor(
    truth: ChannelView,
    private readonly knowledge: Knowledge,
  ) {
    const { book, limits, noise, resourceBlocks, listenerGains, estimates } = knowledge;
    const { rbBandwidth, snrGap, beamGain, selfInterference } = limits;
    this.#marginCoversError = estimates.measured === truth && limits.uncertainty >= limits.errorBound;
    this.grants = new FinalGrants(knowledge);
    this.phy = new Phy(
      { resourceBlocks, rbBandwidth, snrGap, beamGain, selfInterference, noise },
      this.grants,
      listenerGains.gains('actual'),
      estimates.equals(truth) ? undefined : listenerGains.gains('estimated'),
    );
    this.#references = new ReferenceGains(truth, undefined, book, limits.duplex === 'full');
  }

  evaluate(turns: readonly Turn[]): void {
    const { grants, phy } = this;
    grants.collect(turns);
    grants.putOnAir(phy);
    phy.transmit();
    if (this.violates.length < grants.count) {
      this.plannedRate = floats(2 * grants.count);
      this.violates = bytes(2 * grants.count);
    }
    this.#bookRates();
    this.#findViolations();
  }

  #bookRates(): void {
    const { grants, phy, knowledge } = this;
    const { book, limits, noise } = knowledge;
    const { signal, interference, squares } = phy.estimated.first;
    for (let flow = 0; flow < book.rate.length; flow++)
      book.rate[flow] = book.plannedRate[flow] = book.resourceBlocks[flow] = 0;
    for (let row = 0; row < grants.count; row++) {
      const flow = grants.flow[row];
      const route = grants.route[row];
      const sent = grants.transmission[row];
      // (45).
      const heard =
        withMargin(interference[sent], squares[sent], limits.uncertainty) + noise[phy.first.to[sent]];
      const sinr = knowledge.plannedSinr(
        route,
        flow,
        grants.rb[row],
        signal[sent] / heard,
        grants.power[row],
        grants.relayPower[row],
      );
      const halfSlot = 0.5 * grants.share[row] * limits.rbBandwidth;
      const planned = halfSlotsOf(route) * halfSlot * spectralEfficiency(sinr / limits.snrGap);
      const rate = phy.rate[row];
      if (!(rate >= 0 && rate + planned < Infinity)) {
        throw new Error(
          `the channel gave flow "${book.flows[flow].id}" the rate ${rate} on RB ${grants.rb[row]}, and the planned rate ${planned}`,
        );
      }
      book.rate[flow] += rate;
      book.plannedRate[flow] += this.plannedRate[row] = planned;
      book.resourceBlocks[flow] += grants.share[row];
    }
  }

  #findViolations(): void {
    const { grants } = this;
    const references = this.#references;
    const threshold = this.knowledge.limits.interferenceThreshold * (1 + TOLERANCE);
    this.violations = 0;
    for (let row = 0; row < grants.count; row++) {
      let violates: boolean;
      if (grants.direct[row] === 0 && grants.share[row] < 1) {
        violates = this.#sharedLoad(row) > threshold;
      } else if (grants.safe[row] === 1 && this.#marginCoversError) {
        violates = false;
      } else {
        // (10) and (11), as the gain at which each hop would reach the threshold.
        const first = threshold / (grants.share[row] * grants.power[row]);
        const second = threshold / grants.relayPower[row];
        violates =
          this.#firstHopReference(row, first) > first ||
          (grants.route[row] !== Route.oneHop &&
            references.secondHop(grants.relay[row], grants.rb[row], second) > second);
      }
      this.violates[row] = violates ? 1 : 0;
      if (violates) this.violations++;
    }
  }

  #firstHopReference(row: number, floor: number): number {
    const { book, limits, listenerGains, relayNode } = this.knowledge;
    const { flow, rb, relay } = this.grants;
    if (limits.duplex === 'full') return this.#references.firstHop(flow[row], rb[row], floor);
    return listenerGains.strongest(book.sender[flow[row]], rb[row], 'actual', relayNode[relay[row]], floor);
  }

  /** The larger of the sums (19) and (20) over the flows that share this row's RB in its cell. */
  #sharedLoad(row: number): number {
    const { grants } = this;
    const rb = grants.rb[row];
    let first = 0;
    let forwarded = 0;
    for (let other = grants.start[rb]; other < grants.start[rb + 1]; other++) {
      if (grants.relay[other] !== grants.relay[row] || grants.direct[other] === 1) continue;
      first += grants.share[other] * grants.power[other] * this.#firstHopReference(other, 0);
      forwarded += grants.share[other] * grants.relayPower[other];
    }
    return Math.max(first, forwarded * this.#references.secondHop(grants.relay[row], rb, 0));
  }
}
