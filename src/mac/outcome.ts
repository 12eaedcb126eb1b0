import type { ChannelView } from '../channel/channel-view.js';
import { bytes, floats, NO_BYTES, NO_FLOATS } from '../kernel/arrays.js';
import { halfSlotsOf, Route, toSpectralEfficiencies } from '../phy/forwarding.js';
import { Phy } from '../phy/phy.js';
import { rateScratch } from '../vector/elementary.js';
import { FinalGrants } from './final-grants.js';
import { dependsOnBothHops, type Knowledge, withMargin } from './knowledge.js';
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
    this.#planRates();
    this.#bookRates();
    this.#findViolations();
  }

  /** (45), for the final grants. */
  #planRates(): void {
    const { knowledge, plannedRate, phy } = this;
    const { count, flow, rb, route, share, power, relayPower, transmission } = this.grants;
    const { signal, interference, squares } = phy.estimated.first;
    const { noise, limits } = knowledge;
    const { uncertainty, snrGap, rbBandwidth } = limits;
    const { to } = phy.first;
    const values = rateScratch(count);
    for (let row = 0; row < count; row++) {
      const sent = transmission[row];
      let sinr =
        signal[sent] / (withMargin(interference[sent], squares[sent], uncertainty) + noise[to[sent]]);
      if (dependsOnBothHops(route[row]))
        sinr = knowledge.plannedSinr(route[row], flow[row], rb[row], sinr, power[row], relayPower[row]);
      values[row] = sinr;
    }
    toSpectralEfficiencies(values, count, snrGap);
    for (let row = 0; row < count; row++)
      plannedRate[row] = halfSlotsOf(route[row]) * (0.5 * share[row] * rbBandwidth) * values[row];
  }

  #bookRates(): void {
    const { book } = this.knowledge;
    const { count, flow, rb, share } = this.grants;
    const { rate: rates, plannedRate: plannedRates, resourceBlocks } = book;
    for (let own = 0; own < rates.length; own++) rates[own] = plannedRates[own] = resourceBlocks[own] = 0;
    for (let row = 0; row < count; row++) {
      const own = flow[row];
      const rate = this.phy.rate[row];
      const planned = this.plannedRate[row];
      if (!(rate >= 0 && rate + planned < Infinity)) {
        throw new Error(
          `the channel gave flow "${book.flows[own].id}" the rate ${rate} on RB ${rb[row]}, and the planned rate ${planned}`,
        );
      }
      rates[own] += rate;
      plannedRates[own] += planned;
      resourceBlocks[own] += share[row];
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
