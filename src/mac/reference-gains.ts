import type { Gains } from '../channel/channel-view.js';
import type { FlowBook } from './flow-book.js';

/** The nodes that one transmitter must protect, strongest first. */
class Victims {
  nodes = new Int32Array(0);
  /** The most that each one's gain can be. */
  ceilings = new Float64Array(0);
  positionsVersion = -1;
  bookVersion = -1;

  /** Insertion sort, since the order hardly changes between TTIs. */
  sort(transmitter: number, gains: Gains): void {
    const { nodes, ceilings } = this;
    const peak = Math.min(gains.peak, Number.MAX_VALUE) * (1 + 1e-6);
    for (let next = 0; next < nodes.length; next++) {
      const node = nodes[next];
      const ceiling = gains.meanGain(transmitter, node) * peak;
      let place = next;
      for (; place > 0 && ceilings[place - 1] < ceiling; place--) {
        nodes[place] = nodes[place - 1];
        ceilings[place] = ceilings[place - 1];
      }
      nodes[place] = node;
      ceilings[place] = ceiling;
    }
  }
}

/**
 * The reference gains (14) and (15). Each method returns the larger of the reference gain and `floor`:
 * a caller that cares only about gains above some level spares the search every link too weak to reach it.
 */
export class ReferenceGains {
  readonly #ofSenders: Victims[];
  readonly #ofRelays: Victims[];

  constructor(
    private readonly gains: Gains,
    private readonly book: FlowBook,
  ) {
    this.#ofSenders = book.network.flows.map(() => new Victims());
    this.#ofRelays = book.network.relays.map(() => new Victims());
  }

  /** From a flow's sender to the other relays. */
  firstHop(flow: number, rb: number, floor: number): number {
    const victims = this.#ofSenders[flow];
    if (victims.bookVersion !== this.book.version)
      this.#enlist(victims, this.#otherRelays(this.book.relay[flow]));
    return this.#strongest(this.book.sender[flow], victims, rb, floor);
  }

  /** From a relay to the D2D receivers of the other relays. */
  secondHop(relay: number, rb: number, floor: number): number {
    const victims = this.#ofRelays[relay];
    if (victims.bookVersion !== this.book.version) this.#enlist(victims, this.#foreignReceivers(relay));
    return this.#strongest(this.book.network.relays[relay].node.index, victims, rb, floor);
  }

  #strongest(transmitter: number, victims: Victims, rb: number, floor: number): number {
    const { gains } = this;
    if (victims.positionsVersion !== gains.positions.version) {
      victims.positionsVersion = gains.positions.version;
      victims.sort(transmitter, gains);
    }
    const { nodes, ceilings } = victims;
    let strongest = floor;
    for (let i = 0; i < nodes.length && ceilings[i] > strongest; i++) {
      strongest = Math.max(strongest, gains.gain(transmitter, nodes[i], rb));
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
    victims.ceilings = new Float64Array(nodes.length);
    victims.bookVersion = this.book.version;
    victims.positionsVersion = -1;
  }
}
