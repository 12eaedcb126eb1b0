import type { Cell, Limits, SchedulerContext } from '../../mac/scheduler.js';
import { GainCache } from './gain-cache.js';
import { Link, type User } from './parties.js';

/** Factors on the estimates of wanted and of interfering gains, and the interference that a plan may cause. */
interface Margins {
  readonly signal: number;
  readonly interference: number;
  readonly threshold: number;
}

function marginsOf({ uncertainty, errorBound, interferenceThreshold }: Limits, guarantee: boolean): Margins {
  if (guarantee) {
    return {
      signal: Math.max(0, 1 - errorBound),
      interference: 1 + errorBound,
      threshold: interferenceThreshold / (1 + Math.max(uncertainty, errorBound)),
    };
  }
  // Errors seldom all go the wrong way, so each side of an SINR keeps half the margin.
  const half = 1 + uncertainty / 2;
  return { signal: 1 / half, interference: half, threshold: interferenceThreshold / (1 + uncertainty) };
}

/** The rate (1), the SINRs (4) and (5) and the caps (50), on estimates with their margins. */
export class LinkModel {
  readonly margins: Margins;
  readonly gains: GainCache;
  /** Bit/s for each nat of one half-slot. */
  readonly #perNat: number;
  readonly #pool: Link[] = [];
  #used = 0;

  constructor(context: SchedulerContext, guarantee: boolean) {
    this.margins = marginsOf(context.limits, guarantee);
    this.gains = new GainCache(context);
    this.#perNat = 0.5 * context.limits.rbBandwidth * Math.LOG2E;
  }

  /** Starts a TTI. The links of the last one are reused. */
  open(cell: Cell): void {
    this.gains.open(cell);
    this.#used = 0;
  }

  /** A silent link in the user's mode, which hears only its floor so far. */
  link(user: User, rb: number): Link {
    const link = (this.#pool[this.#used++] ??= new Link());
    const { station, direct, flow } = user;
    const { gains } = this;
    const relay = station.relay.node.index;
    link.user = user;
    link.rb = rb;
    link.direct = direct;
    link.from1 = flow.sender.index;
    link.from2 = direct ? link.from1 : relay;
    link.to2 = flow.receiver.index;
    link.to1 = direct ? link.to2 : relay;
    link.gain1 = this.margins.signal * gains.gain(link.from1, link.to1, rb);
    link.gain2 = this.margins.signal * gains.gain(link.from2, link.to2, rb);
    link.heard1 = link.floor1 = gains.noise[link.to1] + (direct ? user : station).far.heard1[rb];
    link.heard2 = link.floor2 = gains.noise[link.to2] + (flow.kind === 'cue' ? station : user).far.heard2[rb];
    link.price1 = user.far.price1[rb];
    link.price2 = (direct ? user : station).far.price2[rb];
    link.power1 = link.power2 = link.rate = 0;
    return link;
  }

  /** What a node hears in half-slot 1 for each watt of the source. */
  coupling1(source: Link, node: number): number {
    return this.margins.interference * this.gains.gain(source.from1, node, source.rb);
  }

  coupling2(source: Link, node: number): number {
    // Only an eNB is the end of two links, and it keeps apart what its own relays forward to it.
    if (source.to2 === node) return 0;
    return this.margins.interference * this.gains.gain(source.from2, node, source.rb);
  }

  /** The most that the threshold lets the link's sender use. */
  senderCap({ user, rb }: Link): number {
    if (Number.isNaN(user.caps[rb])) {
      user.caps[rb] = this.margins.threshold / user.station.cell.firstHopReference(user.flow, rb);
    }
    return user.caps[rb];
  }

  /** The same for its relay. */
  relayCap({ user: { station }, rb }: Link): number {
    if (Number.isNaN(station.caps[rb])) {
      station.caps[rb] = this.margins.threshold / station.cell.secondHopReference(rb);
    }
    return station.caps[rb];
  }

  rate(direct: boolean, sinr1: number, sinr2: number): number {
    return this.#perNat * Math.log(direct ? (1 + sinr1) * (1 + sinr2) : 1 + (sinr1 < sinr2 ? sinr1 : sinr2));
  }

  /** The link's rate when its receivers hear these watts. */
  rateOf(link: Link, heard1: number, heard2: number): number {
    return this.rate(link.direct, (link.power1 * link.gain1) / heard1, (link.power2 * link.gain2) / heard2);
  }

  /** The SINR that gives this rate in one half-slot. */
  sinrFor(rate: number): number {
    return Math.exp(rate / this.#perNat) - 1;
  }
}
