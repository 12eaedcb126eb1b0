import { floats, ints, NO_INTS } from '../kernel/arrays.js';
import type { RandomStream, RandomStreams } from '../kernel/random.js';
import { Route } from '../phy/forwarding.js';
import type { LinkModel } from '../phy/link/link.js';
import type { Knowledge } from './knowledge.js';
import { Planner } from './planner.js';
import { ReusedArrays } from './reused-arrays.js';
import { RuleError } from './rule-error.js';
import type { Announcement, Cell, Flow, Grant, GrantOptions, Limits, Node, Relay } from './scheduler.js';
import { checkPower, type Turn } from './turn.js';
import type { X2 } from './x2.js';

interface Surroundings {
  readonly knowledge: Knowledge;
  readonly x2: X2;
  readonly link: LinkModel;
  readonly streams: RandomStreams;
}

function shuffled(count: number, random: RandomStream): number[] {
  const order: number[] = [];
  for (let next = 0; next < count; next++) order.splice(random.integer(next + 1), 0, next);
  return order;
}

/** A scheduler's window on one cell. All that it holds is private, and none of it leads to a true gain. */
export class RelayCell implements Cell {
  readonly relay: Relay;
  readonly resourceBlocks: number;
  readonly limits: Limits;
  readonly #turn: Turn;
  readonly #knowledge: Knowledge;
  readonly #surroundings: Surroundings;
  readonly #planner: Planner;
  readonly #hasStandIn: boolean;
  #shuffledRbs: readonly number[] | undefined;
  #indices = NO_INTS;
  readonly #rates = new ReusedArrays();
  readonly #gains = new ReusedArrays();
  readonly #linkGains = new ReusedArrays();

  constructor(turn: Turn, surroundings: Surroundings) {
    const { knowledge, x2 } = surroundings;
    this.relay = turn.relay;
    this.resourceBlocks = knowledge.resourceBlocks;
    this.limits = knowledge.limitsOf[turn.relay.index];
    this.#turn = turn;
    this.#knowledge = knowledge;
    this.#surroundings = surroundings;
    this.#planner = new Planner(turn, knowledge, x2);
    this.#hasStandIn = turn.relay.kind === 'none';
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

  get quietRbs(): readonly number[] {
    this.#turn.checkRb(0);
    const { interference } = this.#planner;
    this.#shuffledRbs ??= shuffled(
      this.resourceBlocks,
      this.#surroundings.streams.stream('rb-order', this.relay.id),
    );
    return this.#shuffledRbs.toSorted((a, b) => interference[a] - interference[b]);
  }

  get neighbours(): readonly Announcement[] {
    return this.#surroundings.x2.heardBy(this.relay.index);
  }

  get lastGrants(): readonly Grant[] {
    return this.#turn.previous.toGrants(this.#knowledge.book.flows);
  }

  rate(flow: Flow, rb: number, power?: number, extra = 0): number {
    const index = this.#turn.check(flow, rb);
    return this.#planner.plainRate(index, rb, this.#power(index, power, extra), extra);
  }

  directRate(flow: Flow, rb: number, power?: number, extra = 0): number {
    const index = this.#turn.check(flow, rb);
    return this.#planner.capacity(
      this.#planner.directSinr(index, rb, this.#power(index, power, extra), extra),
    );
  }

  sinr(flow: Flow, rb: number, power?: number): number {
    const index = this.#turn.check(flow, rb);
    return this.#planner.plainSinr(index, rb, this.#power(index, power, 0), 0);
  }

  servedRate(sinr: number, flow?: Flow): number {
    if (!(sinr >= 0)) throw new RuleError(`expected an SINR as a ratio, not in dB, got ${sinr}`);
    const airtime = flow === undefined ? 1 : this.#planner.airtime(this.#turn.check(flow, 0));
    return airtime * this.limits.rbBandwidth * this.#surroundings.link.efficiency(sinr);
  }

  rates(flows: readonly Flow[] = this.flows): Float64Array {
    const rates = this.#rates.of(flows.length * this.resourceBlocks);
    if (this.#indices.length < flows.length) this.#indices = ints(flows.length);
    const indices = this.#indices;
    for (let i = 0; i < flows.length; i++) indices[i] = this.#turn.check(flows[i], 0);
    this.#planner.plainRates(indices, flows.length, rates);
    return rates;
  }

  interference(rb: number): number {
    this.#turn.checkRb(rb);
    return this.#planner.interference[rb];
  }

  noise(receiver: Node): number {
    return this.#knowledge.noise[this.#isStandIn(receiver) ? receiver.index : this.#indexOf(receiver)];
  }

  gain(from: Node, to: Node, rb: number): number {
    this.#turn.checkRb(rb);
    if (this.#isStandIn(from) || this.#isStandIn(to))
      return this.#ownLinkGain(this.#isStandIn(from) ? to : from, rb);
    return this.#knowledge.estimates.gain(this.#indexOf(from), this.#indexOf(to), rb);
  }

  gainsTo(receiver: Node, senders: Int32Array, out: Float64Array): void {
    this.#turn.checkRb(0);
    const { estimates } = this.#knowledge;
    const { length } = senders;
    const to = this.#indexOf(receiver);
    if (this.resourceBlocks === 1 && !senders.includes(to))
      return estimates.gainsTo(to, senders, 0, length, 0, out);
    const link = floats(this.resourceBlocks);
    for (let i = 0; i < length; i++) {
      if (senders[i] === to) link.fill(0);
      else estimates.gains(senders[i], to, link);
      for (let rb = 0; rb < link.length; rb++) out[rb * length + i] = link[rb];
    }
  }

  budgetOf(relay: Relay): number {
    return this.#knowledge.limitsOf[relay.index].relayPower;
  }

  linkGains(rb: number, flows: readonly Flow[] = this.flows): Float64Array {
    this.#turn.checkRb(rb);
    const { book, estimates } = this.#knowledge;
    const { length } = flows;
    const senders = ints(length);
    for (let i = 0; i < length; i++) {
      const flow = flows[i];
      if (!flow || book.flows[flow.index] !== flow)
        throw new RuleError(`expected a list of flows, but it holds ${flow?.id ?? String(flow)}`);
      senders[i] = book.sender[flow.index];
    }
    const matrix = this.#linkGains.of(length * length);
    const row = floats(length);
    for (let i = 0; i < length; i++) {
      estimates.gainsTo(book.receiver[flows[i].index], senders, 0, length, rb, row);
      row[i] *= this.limits.beamGain;
      matrix.set(row, i * length);
    }
    return matrix;
  }

  firstHopGain(flow: Flow, rb: number): number {
    return this.#knowledge.firstHopGains(this.#turn.check(flow, rb))[rb];
  }

  firstHopGains(flows: readonly Flow[] = this.flows): Float64Array {
    const { resourceBlocks } = this;
    const matrix = this.#gains.of(flows.length * resourceBlocks);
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
    const bySecondHop = this.#senderPowerFor(
      index,
      rb,
      knowledge.capSecondHop(this.relay.index, rb, Infinity),
    );
    return knowledge.cap(bySecondHop, knowledge.references.firstHop(index, rb));
  }

  powerBudget(flow: Flow, rb: number, held: number, used: number): number {
    const { relayPower, uncertainty } = this.limits;
    const index = this.#turn.check(flow, rb);
    return Math.min(
      flow.maxPower / held,
      this.#senderPowerFor(index, rb, relayPower / ((1 + uncertainty) * used)),
    );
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

  #power(flow: number, power: number | undefined, extra: number): number {
    if (extra !== 0) checkPower('extra', extra);
    if (power === undefined) return this.#knowledge.book.maxPower[flow] / this.resourceBlocks;
    checkPower('power', power);
    return power;
  }

  /** Infinity for a flow that is not forwarded. */
  #senderPowerFor(flow: number, rb: number, relayPower: number): number {
    const knowledge = this.#knowledge;
    if (knowledge.plainRoute(flow, this.relay.index) === Route.oneHop) return Infinity;
    return knowledge.balance(flow, rb).senderPowerFor(relayPower);
  }

  #isStandIn(node: Node): boolean {
    return this.#hasStandIn && node === this.relay.node;
  }

  /** Without a relay, either "hop" of a pair is its own link. */
  #ownLinkGain(end: Node, rb: number): number {
    const { book, estimates } = this.#knowledge;
    // Only pairs are among the nodes, each as a sender and then a receiver.
    const flow = this.#indexOf(end) >> 1;
    return estimates.gain(book.sender[flow], book.receiver[flow], rb);
  }

  #indexOf(node: Node): number {
    const index = node?.index;
    if (index === undefined || this.#knowledge.book.nodes[index] !== node) throw strangeNode(node);
    return index;
  }
}

function strangeNode(node: Node): RuleError {
  return new RuleError(
    `expected a node such as flow.sender or cell.relay.node, got ${node?.id ?? String(node)}`,
  );
}
