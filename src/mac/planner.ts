import { halfSlotsOf, Route, spectralEfficiency, toSpectralEfficiencies } from '../phy/forwarding.js';
import { rateScratch } from '../vector/elementary.js';
import { AnnouncedInterference } from './announced-interference.js';
import { dependsOnBothHops, type Knowledge } from './knowledge.js';
import type { Turn } from './turn.js';
import type { X2 } from './x2.js';

interface Heard {
  readonly receiver: number;
  readonly interference: AnnouncedInterference;
  /** The turn for which it was worked out. */
  serial: number;
}

/** One cell's planned SINRs and rates, (45), against its neighbours' latest grants. Flows go by index. */
export class Planner {
  /** By receiving node. */
  readonly #heard = new Map<number, Heard>();
  readonly #heardAtHead: Heard;
  readonly #relay: number;

  constructor(
    private readonly turn: Turn,
    private readonly knowledge: Knowledge,
    private readonly x2: X2,
  ) {
    this.#relay = turn.relay.index;
    this.#heardAtHead = this.#listen(turn.relay.node.index);
  }

  /** By RB: the denominator of (45). */
  get interference(): Float64Array {
    return this.#current(this.#heardAtHead).total;
  }

  /** The share of the TTI in which the flow's plain grant carries data. */
  airtime(flow: number): number {
    return 0.5 * halfSlotsOf(this.knowledge.plainRoute(flow, this.#relay));
  }

  capacity(sinr: number): number {
    const { rbBandwidth, snrGap } = this.knowledge.limits;
    return rbBandwidth * spectralEfficiency(sinr / snrGap);
  }

  plainRate(flow: number, rb: number, power: number, extra: number): number {
    const route = this.knowledge.plainRoute(flow, this.#relay);
    return 0.5 * halfSlotsOf(route) * this.capacity(this.#sinrOn(route, flow, rb, power, extra));
  }

  plainSinr(flow: number, rb: number, power: number, extra: number): number {
    return this.#sinrOn(this.knowledge.plainRoute(flow, this.#relay), flow, rb, power, extra);
  }

  #sinrOn(route: number, flow: number, rb: number, power: number, extra: number): number {
    if (dependsOnBothHops(route)) return this.#sinrOverBothHops(route, flow, rb, power, extra);
    return (
      (power * this.knowledge.firstHopGains(flow)[rb]) / this.#current(this.#heardAtHead).plus(rb, extra)
    );
  }

  #sinrOverBothHops(route: number, flow: number, rb: number, power: number, extra: number): number {
    const { knowledge } = this;
    const signal = power * knowledge.firstHopGains(flow)[rb];
    const heard = this.#current(this.#heardAtHead);
    const { relayPower: budget, selfInterference } = knowledge.limitsOf[this.#relay];
    // The relay keeps the same share of its budget for the RB as the sender does.
    const most = (budget * power) / knowledge.book.maxPower[flow];
    const relayPower = Math.min(most, knowledge.balance(flow, rb).relayPowerFor(power));
    const echo = route === Route.fullDuplex ? selfInterference * relayPower : 0;
    return knowledge.plannedSinr(route, flow, rb, signal / heard.plus(rb, extra, echo), power, relayPower);
  }

  directSinr(flow: number, rb: number, power: number, extra: number): number {
    const { book, estimates, limits } = this.knowledge;
    const receiver = book.receiver[flow];
    const signal = power * (limits.beamGain * estimates.gain(book.sender[flow], receiver, rb));
    return signal / this.#current(this.#heard.get(receiver) ?? this.#listen(receiver)).plus(rb, extra);
  }

  /** Writes the rate of each flow's plain grant on each RB, at an equal split of its power. */
  plainRates(flows: Int32Array, count: number, out: Float64Array): void {
    const { resourceBlocks, limits } = this.knowledge;
    const { rbBandwidth, snrGap } = limits;
    if (count === 0) return;
    const total = this.interference;
    const size = count * resourceBlocks;
    const values = rateScratch(size);
    for (let i = 0; i < count; i++) this.#plainSinrs(flows[i], total, values, i * resourceBlocks);
    toSpectralEfficiencies(values, size, snrGap);
    for (let i = 0, at = 0; i < count; i++) {
      const airtime = this.airtime(flows[i]);
      for (const end = at + resourceBlocks; at < end; at++) out[at] = airtime * (rbBandwidth * values[at]);
    }
  }

  #plainSinrs(flow: number, total: Float64Array, out: Float64Array, offset: number): void {
    const { knowledge } = this;
    const { resourceBlocks } = knowledge;
    const route = knowledge.plainRoute(flow, this.#relay);
    const power = knowledge.book.maxPower[flow] / resourceBlocks;
    if (dependsOnBothHops(route)) {
      for (let rb = 0; rb < resourceBlocks; rb++) out[offset + rb] = this.plainSinr(flow, rb, power, 0);
      return;
    }
    const gains = knowledge.firstHopGains(flow);
    for (let rb = 0; rb < resourceBlocks; rb++) out[offset + rb] = (power * gains[rb]) / total[rb];
  }

  #listen(receiver: number): Heard {
    const heard = { receiver, serial: -1, interference: new AnnouncedInterference(this.knowledge, this.x2) };
    this.#heard.set(receiver, heard);
    return heard;
  }

  #current(heard: Heard): AnnouncedInterference {
    if (heard.serial !== this.turn.serial) this.#update(heard);
    return heard.interference;
  }

  #update(heard: Heard): void {
    heard.serial = this.turn.serial;
    heard.interference.update(heard.receiver, this.#relay);
  }
}
