import type { Positions } from '../network/positions.js';
import type { Channel } from './channel.js';
import { type BatchLaw, logGainOf } from './laws.js';
import { batch, workOutBatch } from './link-batch.js';
import type { LinkSlots } from './link-slots.js';

// A link's numbers stand together in one array, since each further array slows the inner loops.
/** The gain without fading once it is asked for. Until then it is 0, or its negative if it was worked out ahead. */
const MEAN_GAIN = 0;
const KEY = 1;
/** The Doppler cycles that motion has added. */
const CYCLES = 2;
const LINK_SIZE = 3;
export const LINK_LAYOUT = { MEAN_GAIN, KEY, CYCLES, LINK_SIZE } as const;

// The signs of a mean gain.
const ASKED = 1;
const AHEAD = -1;

const { ues: BATCH_UES, slots: BATCH_SLOTS, meanGains: BATCH_GAINS } = batch;

const store = (links: Float64Array, slot: number, meanGain: number, key: number, cycles: number): void => {
  links[LINK_SIZE * slot + MEAN_GAIN] = meanGain;
  links[LINK_SIZE * slot + KEY] = key | 0;
  links[LINK_SIZE * slot + CYCLES] = cycles;
};

/** The slow parts of the links at some positions, by slot. Read a link only after asking for it. */
export class LinkTable {
  /** Asking may replace it. Until a node moves, it is shared with the drop's other tables. */
  links: Float64Array;
  readonly #channel: Channel;
  readonly #slots: LinkSlots;
  readonly #positions: Positions;
  #isAtRest = true;
  /** By node: the hubs whose links it has asked for since the nodes moved. */
  readonly #askedHubs: (Int32Array | undefined)[];

  constructor(channel: Channel, positions: Positions) {
    const { memory, slots, network } = channel;
    this.links = memory.linksAtRest ??= new Float64Array(
      LINK_SIZE * (memory.isBrief ? slots.count : slots.expected),
    );
    this.#channel = channel;
    this.#slots = slots;
    this.#positions = positions;
    this.#askedHubs = new Array(network.nodes.length).fill(undefined);
  }

  /** Call it when the positions have changed. */
  followMove(): void {
    const hubsEnd = LINK_SIZE * this.#slots.withHubs;
    if (this.#isAtRest) {
      const shared = this.links;
      this.links = new Float64Array(shared.length);
      this.links.set(shared.subarray(0, hubsEnd));
      this.#isAtRest = false;
    } else this.links.fill(0, hubsEnd, LINK_SIZE * this.#slots.count);
    this.#askedHubs.fill(undefined);
    this.#workAhead();
  }

  /** Returns where the link stands in `links`. */
  ask(a: number, b: number): number {
    const slot = this.#slots.of(a, b);
    const link = LINK_SIZE * slot;
    if (link >= this.links.length || this.links[link + MEAN_GAIN] <= 0) this.#provide(slot, a, b);
    return link;
  }

  /** Asks for the links from a node to `others[at]`, for each `at` from `begin` up to `end`, and fills in their slots. */
  askEach(node: number, others: Int32Array, begin: number, end: number, slots: Int32Array): void {
    this.#slots.ofEach(node, others, begin, end, slots);
    if (LINK_SIZE * this.#slots.count > this.links.length) this.#grow();
    const { links } = this;
    let known = 0;
    while (known < end - begin && links[LINK_SIZE * slots[known] + MEAN_GAIN] > 0) known++;
    if (known < end - begin) this.#provideEach(node, others, begin, end, slots);
  }

  /** Asks for the links to these hubs, and returns the node's slot with hub 0. Keep the list while it holds. */
  askHubs(node: number, hubs: Int32Array): number {
    if (this.#askedHubs[node] !== hubs) this.#provideHubs(node, hubs);
    return this.#slots.withHub(node, 0);
  }

  #provideHubs(node: number, hubs: Int32Array): void {
    for (let i = 0; i < hubs.length; i++) {
      const slot = this.#slots.withHub(node, hubs[i]);
      if (this.links[LINK_SIZE * slot + MEAN_GAIN] <= 0) this.#provide(slot, node, hubs[i]);
    }
    this.#askedHubs[node] = hubs;
  }

  /** The links with a hub that were in use before a move will be asked for again, and cost far less together. */
  #workAhead(): void {
    const { links } = this;
    const { hubs, withHubs } = this.#slots;
    const { isPlainUe } = this.#channel;
    for (let hub = 0; hub < hubs; hub++) {
      const law = this.#channel.batchLawOf(hub);
      let count = 0;
      for (let node = 0, slot = hub; slot < withHubs; node++, slot += hubs) {
        const wasAsked = links[LINK_SIZE * slot + MEAN_GAIN] > 0;
        links[LINK_SIZE * slot + MEAN_GAIN] = 0;
        if (!wasAsked || law === undefined || isPlainUe[node] === 0) continue;
        BATCH_UES[count] = node;
        BATCH_SLOTS[count++] = slot;
        if (count === BATCH_UES.length) count = this.#flush(hub, law, count, AHEAD);
      }
      if (law !== undefined && count > 0) this.#flush(hub, law, count, AHEAD);
    }
  }

  #provideEach(node: number, others: Int32Array, begin: number, end: number, slots: Int32Array): void {
    const { links } = this;
    const { isPlainUe } = this.#channel;
    const law = this.#channel.batchLawOf(node);
    let count = 0;
    for (let at = begin; at < end; at++) {
      const slot = slots[at - begin];
      const known = links[LINK_SIZE * slot + MEAN_GAIN];
      if (known > 0) continue;
      if (known < 0 || law === undefined || isPlainUe[others[at]] === 0) {
        this.#provide(slot, others[at], node);
        continue;
      }
      BATCH_UES[count] = others[at];
      BATCH_SLOTS[count++] = slot;
      if (count === BATCH_UES.length) count = this.#flush(node, law, count, ASKED);
    }
    if (law !== undefined && count > 0) this.#flush(node, law, count, ASKED);
  }

  #provide(slot: number, a: number, b: number): void {
    const link = LINK_SIZE * slot;
    if (link >= this.links.length) this.#grow();
    if (this.links[link + MEAN_GAIN] < 0) this.links[link + MEAN_GAIN] *= AHEAD;
    else this.#workOut(slot, a, b);
  }

  #workOut(slot: number, a: number, b: number): void {
    const { pathLossDb, shadowingDb, antennaGainDb } = this.#channel.budget(a, b, slot, this.#positions);
    const { nodeKeys, wavelength } = this.#channel;
    const { excess } = this.#positions;
    const meanGain = Math.exp(logGainOf(pathLossDb + shadowingDb - antennaGainDb));
    store(this.links, slot, meanGain, nodeKeys[a] + nodeKeys[b], (excess[a] + excess[b]) / wavelength);
  }

  /** Returns how many links are then left in the batch. */
  #flush(node: number, law: BatchLaw, count: number, sign: number): 0 {
    workOutBatch(this.#channel, this.#positions, node, law, count);
    const { nodeKeys, wavelength } = this.#channel;
    const { excess } = this.#positions;
    const { links } = this;
    const ownKey = nodeKeys[node];
    const ownExcess = excess[node];
    for (let i = 0; i < count; i++) {
      const ue = BATCH_UES[i];
      store(
        links,
        BATCH_SLOTS[i],
        sign * BATCH_GAINS[i],
        ownKey + nodeKeys[ue],
        (ownExcess + excess[ue]) / wavelength,
      );
    }
    return 0;
  }

  #grow(): void {
    const larger = new Float64Array(2 * LINK_SIZE * this.#slots.count);
    larger.set(this.links);
    this.links = larger;
    if (this.#isAtRest) this.#channel.memory.linksAtRest = larger;
  }
}
