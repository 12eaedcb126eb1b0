import { AnnouncedInterference } from './announced-interference.js';
import { type Knowledge, spectralEfficiency } from './knowledge.js';
import { RuleError } from './rule-error.js';
import type { Announcement, Cell, Flow, Grant, GrantOptions, Limits, Node, Relay } from './scheduler.js';
import { checkPower, type Turn } from './turn.js';
import type { X2 } from './x2.js';

/** A scheduler's window on one relay. All that it holds is private, and none of it leads to a true gain. */
export class RelayCell implements Cell {
  readonly relay: Relay;
  readonly resourceBlocks: number;
  readonly limits: Limits;
  readonly #turn: Turn;
  readonly #knowledge: Knowledge;
  readonly #x2: X2;
  /** By receiving node: what it hears, and the turn for which that was worked out. */
  readonly #heard = new Map<number, Heard>();
  readonly #heardAtRelay: Heard;
  #rates = new Float64Array(0);
  #gains = new Float64Array(0);

  constructor(turn: Turn, knowledge: Knowledge, x2: X2) {
    this.relay = turn.relay;
    this.resourceBlocks = knowledge.resourceBlocks;
    this.limits = knowledge.limits;
    this.#turn = turn;
    this.#knowledge = knowledge;
    this.#x2 = x2;
    this.#heardAtRelay = this.#listen(turn.relay.node.index);
    Object.freeze(this);
  }

  get tti(): number {
    return this.#turn.tti;
  }

  get time(): number {
    return this.#turn.time;
  }

  get report(): number {
    return this.#knowledge.estimates.reports;
  }

  get flows(): readonly Flow[] {
    return this.#turn.flows;
  }

  get neighbours(): readonly Announcement[] {
    return this.#x2.heardBy(this.relay.index);
  }

  get lastGrants(): readonly Grant[] {
    return this.#turn.previous.toGrants(this.#knowledge.book.flows);
  }

  rate(flow: Flow, rb: number, power = this.limits.uePower / this.resourceBlocks, extra = 0): number {
    const signal = power * this.firstHopGain(flow, rb);
    return 0.5 * this.#capacity(signal, this.#heardAtRelay, rb, power, extra);
  }

  directRate(flow: Flow, rb: number, power = this.limits.uePower / this.resourceBlocks, extra = 0): number {
    this.#turn.check(flow, rb);
    if (flow.kind !== 'd2d')
      throw new RuleError(`only a D2D pair has a direct rate, and "${flow.id}" is a CUE`);
    const receiver = flow.receiver.index;
    const signal = power * this.#knowledge.estimates.gain(flow.sender.index, receiver, rb);
    return this.#capacity(signal, this.#heard.get(receiver) ?? this.#listen(receiver), rb, power, extra);
  }

  rates(flows: readonly Flow[] = this.flows): Float64Array {
    const { resourceBlocks, limits } = this;
    if (this.#rates.length !== flows.length * resourceBlocks)
      this.#rates = new Float64Array(flows.length * resourceBlocks);
    const rates = this.#rates;
    if (flows.length === 0) return rates;
    const { total } = this.#current(this.#heardAtRelay);
    const power = limits.uePower / resourceBlocks;
    const bandwidth = limits.rbBandwidth;
    for (let i = 0; i < flows.length; i++) {
      const gains = this.#knowledge.firstHopGains(this.#turn.check(flows[i], 0));
      for (let rb = 0; rb < resourceBlocks; rb++) {
        rates[i * resourceBlocks + rb] =
          0.5 * (bandwidth * spectralEfficiency((power * gains[rb]) / total[rb]));
      }
    }
    return rates;
  }

  interference(rb: number): number {
    this.#turn.checkRb(rb);
    return this.#current(this.#heardAtRelay).total[rb];
  }

  noise(receiver: Node): number {
    return this.#knowledge.noise[this.#indexOf(receiver)];
  }

  gain(from: Node, to: Node, rb: number): number {
    this.#turn.checkRb(rb);
    return this.#knowledge.estimates.gain(this.#indexOf(from), this.#indexOf(to), rb);
  }

  firstHopGain(flow: Flow, rb: number): number {
    return this.#knowledge.firstHopGains(this.#turn.check(flow, rb))[rb];
  }

  firstHopGains(flows: readonly Flow[] = this.flows): Float64Array {
    const { resourceBlocks } = this;
    if (this.#gains.length !== flows.length * resourceBlocks)
      this.#gains = new Float64Array(flows.length * resourceBlocks);
    const matrix = this.#gains;
    for (let i = 0; i < flows.length; i++) {
      matrix.set(this.#knowledge.firstHopGains(this.#turn.check(flows[i], 0)), i * resourceBlocks);
    }
    return matrix;
  }

  firstHopReference(flow: Flow, rb: number): number {
    return this.#knowledge.references.firstHop(this.#turn.check(flow, rb), rb);
  }

  secondHopReference(rb: number): number {
    this.#turn.checkRb(rb);
    return this.#knowledge.references.secondHop(this.relay.index, rb, 0);
  }

  interferenceCap(flow: Flow, rb: number): number {
    const knowledge = this.#knowledge;
    const index = this.#turn.check(flow, rb);
    const bySecondHop =
      knowledge.capSecondHop(this.relay.index, rb, Infinity) / knowledge.hopRatio(index, rb);
    return knowledge.cap(bySecondHop, knowledge.references.firstHop(index, rb));
  }

  powerBudget(flow: Flow, rb: number, held: number, used: number): number {
    const { uePower, relayPower, uncertainty } = this.limits;
    const ratio = this.#knowledge.hopRatio(this.#turn.check(flow, rb), rb);
    return Math.min(uePower / held, relayPower / (ratio * (1 + uncertainty) * used));
  }

  grant(flow: Flow, rb: number, options?: GrantOptions): void {
    this.#turn.grant(flow, rb, options);
  }

  announce(note: unknown): void {
    this.#turn.note = note;
  }

  countProposals(count: number): void {
    if (!(Number.isFinite(count) && count >= 0))
      throw new RuleError(`expected a count of proposals, got ${count}`);
    this.#turn.proposals += count;
  }

  #capacity(signal: number, heard: Heard, rb: number, power: number, extra: number): number {
    checkPower('power', power);
    checkPower('extra', extra);
    return this.limits.rbBandwidth * spectralEfficiency(signal / this.#current(heard).plus(rb, extra));
  }

  #listen(receiver: number): Heard {
    const heard = {
      receiver,
      serial: -1,
      interference: new AnnouncedInterference(this.#knowledge, this.#x2),
    };
    this.#heard.set(receiver, heard);
    return heard;
  }

  #current(heard: Heard): AnnouncedInterference {
    if (heard.serial !== this.#turn.serial) {
      heard.serial = this.#turn.serial;
      heard.interference.update(heard.receiver, this.relay.index);
    }
    return heard.interference;
  }

  #indexOf(node: Node): number {
    if (node?.index === undefined || this.#knowledge.book.network.nodes[node.index] !== node) {
      throw new RuleError(
        `expected a node such as flow.sender or cell.relay.node, got ${node?.id ?? String(node)}`,
      );
    }
    return node.index;
  }
}

interface Heard {
  readonly receiver: number;
  readonly interference: AnnouncedInterference;
  serial: number;
}
