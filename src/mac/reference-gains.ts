import type { ChannelView } from '../channel/channel-view.js';
import type { Estimates } from '../cqi/estimates.js';
import { floats, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';
import type { FlowBook } from './flow-book.js';

// `entries` holds two numbers for each victim.
/** The most that its gain can be. */
const CEILING = 0;
const LINK = 1;
const ENTRY_SIZE = 2;

/** The nodes that one transmitter must protect, strongest first. */
class Victims {
  nodes = NO_INTS;
  entries = NO_FLOATS;
  positionsVersion = -1;
  bookVersion = -1;

  constructor(readonly transmitter: number) {}

  /** Insertion sort, since the order hardly changes between TTIs. */
  sort(view: ChannelView, peak: number): void {
    const { transmitter, nodes, entries } = this;
    this.positionsVersion = view.positions.version;
    for (let next = 0; next < nodes.length; next++) {
      const node = nodes[next];
      const link = view.link(transmitter, node);
      const ceiling = view.meanGainOf(link) * peak * (1 + 1e-6);
      let place = next;
      let at = ENTRY_SIZE * place;
      for (; place > 0 && entries[at - ENTRY_SIZE + CEILING] < ceiling; place--, at -= ENTRY_SIZE) {
        nodes[place] = nodes[place - 1];
        entries[at + CEILING] = entries[at - ENTRY_SIZE + CEILING];
        entries[at + LINK] = entries[at - ENTRY_SIZE + LINK];
      }
      nodes[place] = node;
      entries[at + CEILING] = ceiling;
      entries[at + LINK] = link;
    }
  }
}

/** The reference gains (14) and (15), by a search that ends at the first link too weak to win. */
export class ReferenceGains {
  readonly #ofSenders: (Victims | undefined)[];
  readonly #ofRelays: (Victims | undefined)[];

  /** With `errors`, the gains are their estimates. */
  constructor(
    private readonly view: ChannelView,
    private readonly errors: Estimates | undefined,
    private readonly book: FlowBook,
    /** Both hops are then on in both half-slots, so each meets the victims of the other too. */
    private readonly fullDuplex: boolean,
  ) {
    this.#ofSenders = book.flows.map(() => undefined);
    this.#ofRelays = book.network.relays.map(() => undefined);
  }

  /** From a flow's sender to the other relays. It gives `floor` where that is larger. */
  firstHop(flow: number, rb: number, floor = 0): number {
    const victims = (this.#ofSenders[flow] ??= new Victims(this.book.sender[flow]));
    if (victims.bookVersion !== this.book.version) this.#enlist(victims, this.book.relay[flow], 1);
    return this.#strongest(victims, rb, floor);
  }

  /** From a relay to the D2D receivers of the other relays. It gives `floor` where that is larger. */
  secondHop(relay: number, rb: number, floor: number): number {
    const victims = (this.#ofRelays[relay] ??= new Victims(this.book.network.relays[relay].node.index));
    if (victims.bookVersion !== this.book.version) this.#enlist(victims, relay, 2);
    return this.#strongest(victims, rb, floor);
  }

  #strongest(victims: Victims, rb: number, floor: number): number {
    const { view, errors } = this;
    if (victims.positionsVersion !== view.positions.version) victims.sort(view, (errors ?? view).peak);
    const { entries } = victims;
    let strongest = floor;
    for (let at = 0; at < entries.length && entries[at + CEILING] > strongest; at += ENTRY_SIZE) {
      const link = entries[at + LINK] | 0;
      let gain = view.gainOf(link, rb);
      if (errors !== undefined) gain = errors.distort(gain, view.keyOf(link), rb);
      if (gain > strongest) strongest = gain;
    }
    return strongest;
  }

  #otherRelays(relay: number): number[] {
    const { book } = this;
    return book.network.relays
      .filter((other) => other.index !== relay && book.isListening(other))
      .map((other) => other.node.index);
  }

  #foreignReceivers(relay: number): number[] {
    const { book } = this;
    return book.network.flows
      .filter(({ index }) => !book.isCue[index] && book.present[index] && book.relay[index] !== relay)
      .map(({ index }) => book.receiver[index]);
  }

  #enlist(victims: Victims, relay: number, hop: 1 | 2): void {
    const nodes = [
      ...(hop === 1 || this.fullDuplex ? this.#otherRelays(relay) : []),
      ...(hop === 2 || this.fullDuplex ? this.#foreignReceivers(relay) : []),
    ];
    victims.nodes = Int32Array.from(nodes);
    victims.entries = floats(ENTRY_SIZE * nodes.length);
    victims.bookVersion = this.book.version;
    victims.positionsVersion = -1;
  }
}
