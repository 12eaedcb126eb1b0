import type { ChannelView } from '../channel/channel-view.js';
import type { Estimates } from '../cqi/estimates.js';
import type { FlowBook } from './flow-book.js';

/** The nodes that one transmitter must protect, strongest first. */
class Victims {
  nodes = new Int32Array(0);
  /** Two numbers a node: the most that its gain can be, and its link. */
  entries = new Float64Array(0);
  positionsVersion = -1;
  bookVersion = -1;

  /** Insertion sort, since the order hardly changes between TTIs. */
  sort(transmitter: number, view: ChannelView, peak: number): void {
    const { nodes, entries } = this;
    for (let next = 0; next < nodes.length; next++) {
      const node = nodes[next];
      const link = view.link(transmitter, node);
      const ceiling = view.meanGainOf(link) * peak * (1 + 1e-6);
      let place = next;
      for (; place > 0 && entries[2 * place - 2] < ceiling; place--) {
        nodes[place] = nodes[place - 1];
        entries[2 * place] = entries[2 * place - 2];
        entries[2 * place + 1] = entries[2 * place - 1];
      }
      nodes[place] = node;
      entries[2 * place] = ceiling;
      entries[2 * place + 1] = link;
    }
  }
}

/** The reference gains (14) and (15), by a search that ends at the first link too weak to win. */
export class ReferenceGains {
  readonly #ofSenders: Victims[];
  readonly #ofRelays: Victims[];

  /** With `errors`, the gains are their estimates. */
  constructor(
    private readonly view: ChannelView,
    private readonly errors: Estimates | undefined,
    private readonly book: FlowBook,
  ) {
    this.#ofSenders = book.network.flows.map(() => new Victims());
    this.#ofRelays = book.network.relays.map(() => new Victims());
  }

  /** From a flow's sender to the other relays. */
  firstHop(flow: number, rb: number): number {
    const victims = this.#ofSenders[flow];
    if (victims.bookVersion !== this.book.version)
      this.#enlist(victims, this.#otherRelays(this.book.relay[flow]));
    return this.#strongest(this.book.sender[flow], victims, rb, 0);
  }

  /** From a relay to the D2D receivers of the other relays. It gives `floor` where that is larger. */
  secondHop(relay: number, rb: number, floor: number): number {
    const victims = this.#ofRelays[relay];
    if (victims.bookVersion !== this.book.version) this.#enlist(victims, this.#foreignReceivers(relay));
    return this.#strongest(this.book.network.relays[relay].node.index, victims, rb, floor);
  }

  #strongest(transmitter: number, victims: Victims, rb: number, floor: number): number {
    const { view, errors } = this;
    if (victims.positionsVersion !== view.positions.version) {
      victims.positionsVersion = view.positions.version;
      victims.sort(transmitter, view, (errors ?? view).peak);
    }
    const { entries } = victims;
    let strongest = floor;
    for (let at = 0; at < entries.length && entries[at] > strongest; at += 2) {
      const link = entries[at + 1] | 0;
      let gain = view.gainOf(link, rb);
      if (errors !== undefined) gain = errors.distort(gain, view.keyOf(link), rb);
      if (gain > strongest) strongest = gain;
    }
    return strongest;
  }

  #otherRelays(relay: number): number[] {
    return this.book.network.relays.filter((other) => other.index !== relay).map((other) => other.node.index);
  }

  #foreignReceivers(relay: number): number[] {
    const { book } = this;
    return book.network.flows
      .filter(({ index }) => !book.isCue[index] && book.present[index] && book.relay[index] !== relay)
      .map(({ index }) => book.receiver[index]);
  }

  #enlist(victims: Victims, nodes: readonly number[]): void {
    victims.nodes = Int32Array.from(nodes);
    victims.entries = new Float64Array(2 * nodes.length);
    victims.bookVersion = this.book.version;
    victims.positionsVersion = -1;
  }
}
