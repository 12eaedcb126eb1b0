import type { ChannelView } from '../channel/channel-view.js';
import { noisePowers, powerBudget, type Radio } from '../channel/radio.js';
import type { Estimates } from '../cqi/estimates.js';
import { floats, ints, listOf, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';
import { Route, twoHopSinr } from '../phy/forwarding.js';
import { ListenerGains } from '../phy/listener-gains.js';
import type { FlowBook } from './flow-book.js';
import { HopBalance } from './hop-balance.js';
import { ReferenceGains } from './reference-gains.js';
import type { Limits, Relay } from './scheduler.js';

/** What the relays work out from the latest CQI report. Flows and relays go by index. */
export class Knowledge {
  readonly resourceBlocks: number;
  readonly limits: Limits;
  /** By relay index: the limits with that head's own budget. */
  readonly limitsOf: readonly Limits[];
  readonly references: ReferenceGains;
  readonly listenerGains: ListenerGains;
  /** Watts on one RB, by node index. The stand-in of an ad hoc network has the place after the last node. */
  readonly noise: Float64Array;
  /** By relay index. */
  readonly relayNode: Int32Array;
  /** By relay index: the route of a plain grant to a pair, and to a CUE. */
  readonly #pairRoute: Uint8Array;
  readonly #cueRoute: Uint8Array;
  /** By flow, with the report and relay that each was filled for. */
  readonly #rows: Float64Array[];
  readonly #rowReport: Float64Array;
  readonly #rowRelay: Int32Array;
  readonly #allowedInterference: number;
  readonly #balance = new HopBalance();
  #listeners = NO_INTS;
  #listenersVersion = -1;

  constructor(
    truth: ChannelView,
    readonly estimates: Estimates,
    readonly book: FlowBook,
    limits: Omit<Limits, 'relayPower'>,
    radio: Radio,
  ) {
    const { nodes, relays, flows } = book.network;
    const budgets = relays.map(({ kind, node }) =>
      kind === 'none' ? radio.relayPower : powerBudget(radio, node),
    );
    this.resourceBlocks = radio.resourceBlocks;
    this.limits = Object.freeze({ ...limits, relayPower: Math.min(...budgets) });
    this.limitsOf = listOf(budgets, (relayPower) => Object.freeze({ ...limits, relayPower }));
    this.references = new ReferenceGains(estimates.measured, estimates, book, limits.duplex === 'full');
    this.listenerGains = new ListenerGains(truth, estimates, radio.resourceBlocks);
    const noiseOf = noisePowers(radio);
    this.noise = floats(nodes.length + 1);
    for (const { index, equipment } of nodes) this.noise[index] = noiseOf[equipment];
    this.noise[nodes.length] = noiseOf[relays[0].node.equipment];
    this.relayNode = new Int32Array(relays.map((relay) => relay.node.index));
    const relayed = limits.duplex === 'full' ? Route.fullDuplex : Route[limits.forwarding];
    const routes = (throughEnb: Route): Uint8Array =>
      new Uint8Array(
        relays.map(({ kind }: Relay) => ({ relay: relayed, enb: throughEnb, none: Route.oneHop })[kind]),
      );
    this.#pairRoute = routes(Route.decode);
    this.#cueRoute = routes(Route.oneHop);
    this.#allowedInterference = limits.interferenceThreshold / (1 + limits.uncertainty);
    this.#rows = listOf(book.flows, () => NO_FLOATS);
    this.#rowReport = floats(flows.length).fill(-1);
    this.#rowRelay = ints(flows.length);
  }

  beginTti(): void {
    const { book } = this;
    if (this.#listenersVersion !== book.version) {
      this.#listenersVersion = book.version;
      const listening = book.network.relays.filter((relay) => book.isListening(relay));
      this.#listeners = new Int32Array(listening.map((relay) => relay.node.index));
    }
    this.listenerGains.beginTti(this.#listeners);
  }

  /** The route of a plain grant that this relay makes. */
  plainRoute(flow: number, relay: number): number {
    return this.book.isCue[flow] === 1 ? this.#cueRoute[relay] : this.#pairRoute[relay];
  }

  /** The wanted gains on the first hop of the flow's plain grant, by RB. */
  firstHopGains(flow: number): Float64Array {
    if (this.#rowReport[flow] !== this.estimates.reports || this.#rowRelay[flow] !== this.book.relay[flow])
      this.#fillRow(flow);
    return this.#rows[flow];
  }

  /** How the powers of a forwarded flow's two hops go together. The next call reuses the result. */
  balance(flow: number, rb: number): HopBalance {
    const ratio = this.firstHopGains(flow)[rb] / this.#secondHopGain(flow, rb);
    const isFullDuplex = this.plainRoute(flow, this.book.relay[flow]) === Route.fullDuplex;
    return isFullDuplex ? this.#fullDuplexBalance(flow, rb, ratio) : this.#balance.set(ratio, 0, 0);
  }

  #fullDuplexBalance(flow: number, rb: number, ratio: number): HopBalance {
    const { book, noise } = this;
    const relay = book.relay[flow];
    const [atRelay, atReceiver] = [noise[this.relayNode[relay]], noise[book.receiver[flow]]];
    const leak = this.estimates.gain(book.sender[flow], book.receiver[flow], rb) / atReceiver;
    return this.#balance.set((ratio * atReceiver) / atRelay, this.limits.selfInterference / atRelay, leak);
  }

  /** The planned end-to-end SINR of a route that `dependsOnBothHops`, from that of its first hop. */
  plannedSinr(
    route: number,
    flow: number,
    rb: number,
    firstHop: number,
    power: number,
    relayPower: number,
  ): number {
    const { book, limits } = this;
    const receiver = book.receiver[flow];
    const leaked =
      route === Route.fullDuplex ? power * this.estimates.gain(book.sender[flow], receiver, rb) : 0;
    const heard = this.noise[receiver] + (1 + limits.uncertainty) * leaked;
    return twoHopSinr(route, firstHop, (relayPower * this.#secondHopGain(flow, rb)) / heard);
  }

  /** The lesser of `power` and what the threshold allows at this reference gain: a term of (50). */
  cap(power: number, reference: number): number {
    const allowed = this.#allowedInterference;
    return reference > allowed / power ? allowed / reference : power;
  }

  /** The same for the sender of a grant. The floor spares the search every gain too weak to matter. */
  capFirstHop(flow: number, rb: number, power: number): number {
    const { book } = this;
    const floor = this.#allowedInterference / power;
    if (this.limits.duplex === 'full') return this.cap(power, this.references.firstHop(flow, rb, floor));
    const head = this.relayNode[book.relay[flow]];
    return this.cap(power, this.listenerGains.strongest(book.sender[flow], rb, 'estimated', head, floor));
  }

  /** The same for a relay's own power. */
  capSecondHop(relay: number, rb: number, power: number): number {
    return this.cap(power, this.references.secondHop(relay, rb, this.#allowedInterference / power));
  }

  #secondHopGain(flow: number, rb: number): number {
    const { book } = this;
    return (
      this.limits.beamGain * this.estimates.gain(this.relayNode[book.relay[flow]], book.receiver[flow], rb)
    );
  }

  #fillRow(flow: number): void {
    if (this.#rows[flow] === NO_FLOATS) this.#rows[flow] = floats(this.resourceBlocks);
    const row = this.#rows[flow];
    const { book, estimates, limits } = this;
    const relay = book.relay[flow];
    const to = this.plainRoute(flow, relay) === Route.oneHop ? book.receiver[flow] : this.relayNode[relay];
    estimates.gains(book.sender[flow], to, row);
    if (limits.beamGain !== 1) for (let rb = 0; rb < row.length; rb++) row[rb] *= limits.beamGain;
    this.#rowReport[flow] = estimates.reports;
    this.#rowRelay[flow] = relay;
  }
}

/** A plan knows no other cell's interference on the second hop. So on the other routes the first alone counts, as in (45). */
export function dependsOnBothHops(route: number): boolean {
  return route === Route.amplify || route === Route.fullDuplex;
}

/** The worst case of a sum of received powers, given their sum and the sum of their squares. */
export function withMargin(sum: number, squares: number, uncertainty: number): number {
  return sum + uncertainty * Math.sqrt(squares);
}
