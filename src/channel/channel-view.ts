import { Positions } from '../network/positions.js';
import type { Channel, LinkBudget } from './channel.js';
import type { FadingModel } from './models.js';

// A link out of all range keeps a gain above 0, so that ratios of gains stay finite.
const MAX_LOSS_DB = 600;

/**
 * The true gains at one moment, by node index. A link costs nothing until it is asked for.
 *
 * `link` gives a handle for the methods that end in `Of`. A link's three numbers (mean gain or 0, key,
 * Doppler cycles from motion) stand together in one array, since each further array slows the inner loops.
 */
export class ChannelView {
  readonly positions: Positions;
  /** `gain` never passes `meanGain` times this. */
  readonly peak: number;
  /** From the handle of a node's link with one relay to that with the next. */
  readonly relayLinkStep: number;
  readonly #channel: Channel;
  readonly #fading: FadingModel;
  readonly #nodes: number;
  /** eNBs and relays, which come first among the nodes and have a place for a link to every node. */
  readonly #hubs: number;
  readonly #firstRelay: number;
  /** The handles of links between UEs, which get a place when first used. */
  readonly #peerLinks = new Map<number, number>();
  /** By node: whether `relayLinks` has computed its links since the nodes moved. */
  readonly #hasRelayLinks: Uint8Array;
  #links: Float64Array;
  #floorCycles = 0;

  constructor(channel: Channel) {
    const { nodes, relays } = channel.network;
    this.positions = new Positions(channel.network);
    this.peak = channel.fading.peak ?? Infinity;
    this.#channel = channel;
    this.#fading = channel.fading;
    this.#nodes = nodes.length;
    this.#firstRelay = relays[0].node.index;
    this.#hubs = this.#firstRelay + relays.length;
    this.relayLinkStep = 3 * nodes.length;
    this.#hasRelayLinks = new Uint8Array(nodes.length);
    this.#links = new Float64Array(3 * this.#hubs * nodes.length);
  }

  moveTo(positions: Positions): void {
    if (positions.version !== this.positions.version) {
      this.#links.fill(0);
      this.#hasRelayLinks.fill(0);
    }
    this.positions.copyFrom(positions);
    this.#floorCycles = (this.#fading.dopplerFloor ?? 0) * positions.time;
  }

  /** Valid until the nodes move. */
  link(a: number, b: number): number {
    const low = a < b ? a : b;
    const pair = low * this.#nodes + (a + b - low);
    const link = low < this.#hubs ? 3 * pair : this.#peerLink(pair);
    if (this.#links[link] === 0) this.#compute(link, a, b);
    return link;
  }

  /** Readies a UE's or eNB's links with all relays, and gives the first. A loop can then step through them unchecked. */
  relayLinks(node: number): number {
    if (this.#hasRelayLinks[node] === 0) this.#computeRelayLinks(node);
    return 3 * (this.#firstRelay * this.#nodes + node);
  }

  gainOf(link: number, rb: number): number {
    const links = this.#links;
    return links[link] * this.#fading.power(links[link + 1] | 0, rb, this.#floorCycles + links[link + 2]);
  }

  /** The link's gain on every RB. */
  gainsOf(link: number, out: Float64Array): void {
    const fading = this.#fading;
    const mean = this.#links[link];
    const key = this.keyOf(link);
    const cycles = this.#floorCycles + this.#links[link + 2];
    for (let rb = 0; rb < out.length; rb++) out[rb] = mean * fading.power(key, rb, cycles);
  }

  /** Without fading. */
  meanGainOf(link: number): number {
    return this.#links[link];
  }

  /** Stands for the link, seed and run in keyed draws. */
  keyOf(link: number): number {
    return this.#links[link + 1] | 0;
  }

  budget(from: number, to: number): LinkBudget {
    return this.#channel.budget(from, to, this.positions);
  }

  #computeRelayLinks(node: number): void {
    for (let relay = this.#firstRelay; relay < this.#hubs; relay++) {
      const link = 3 * (relay * this.#nodes + node);
      if (this.#links[link] === 0) this.#compute(link, relay, node);
    }
    this.#hasRelayLinks[node] = 1;
  }

  #peerLink(pair: number): number {
    const known = this.#peerLinks.get(pair);
    if (known !== undefined) return known;
    const link = 3 * (this.#hubs * this.#nodes + this.#peerLinks.size);
    this.#peerLinks.set(pair, link);
    if (link === this.#links.length) {
      const larger = new Float64Array(2 * link);
      larger.set(this.#links);
      this.#links = larger;
    }
    return link;
  }

  #compute(link: number, a: number, b: number): void {
    const { nodeKeys, wavelength } = this.#channel;
    const { excess } = this.positions;
    const { pathLossDb, shadowingDb, antennaGainDb } = this.budget(a, b);
    const lossDb = Math.min(MAX_LOSS_DB, pathLossDb + shadowingDb - antennaGainDb);
    this.#links[link] = Math.exp((-lossDb * Math.LN10) / 10);
    this.#links[link + 1] = (nodeKeys[a] + nodeKeys[b]) | 0;
    this.#links[link + 2] = (excess[a] + excess[b]) / wavelength;
  }
}
