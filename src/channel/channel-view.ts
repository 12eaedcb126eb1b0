import { MAX_NODES } from '../network/network.js';
import { Positions } from '../network/positions.js';
import type { Channel, LinkBudget } from './channel.js';
import { type BatchLaw, logGainOf } from './laws.js';
import { batch, workOutBatch } from './link-batch.js';
import type { LinkSlots } from './link-slots.js';
import type { FadingModel } from './models.js';

// A link's numbers stand together in one array, since each further array slows the inner loops.
/** The gain without fading once it is asked for. Until then it is 0, or its negative if it was worked out ahead. */
const MEAN_GAIN = 0;
const KEY = 1;
/** The Doppler cycles that motion has added. */
const CYCLES = 2;
const LINK_SIZE = 3;

// The signs of a mean gain.
const ASKED = 1;
const AHEAD = -1;

const { ues: BATCH_UES, slots: BATCH_SLOTS, meanGains: BATCH_GAINS } = batch;
/** The links of one call of `gainsTo`: at most both hops of every flow. */
const SLOTS = new Int32Array(2 * MAX_NODES);

// Hot loops pass these from locals, since the compiler would load a field again in every round.
const gainAt = (
  links: Float64Array,
  link: number,
  fading: FadingModel,
  rb: number,
  floorCycles: number,
): number =>
  links[link + MEAN_GAIN] * fading.power(links[link + KEY] | 0, rb, floorCycles + links[link + CYCLES]);

const store = (links: Float64Array, slot: number, meanGain: number, key: number, cycles: number): void => {
  links[LINK_SIZE * slot + MEAN_GAIN] = meanGain;
  links[LINK_SIZE * slot + KEY] = key | 0;
  links[LINK_SIZE * slot + CYCLES] = cycles;
};

/**
 * The true gains at one moment, by node index. A link costs nothing until it is asked for.
 * `link` gives a handle for the methods that end in `Of`.
 */
export class ChannelView {
  readonly positions: Positions;
  /** `gain` never passes `meanGain` times this. */
  readonly peak: number;
  /** Two of them add up to a link's key. */
  readonly nodeKeys: Int32Array;
  readonly #channel: Channel;
  readonly #fading: FadingModel;
  readonly #slots: LinkSlots;
  readonly #isBrief: boolean;
  #links: Float64Array;
  /** Until a node moves, `#links` is shared with the drop's other views. */
  #isAtRest = true;
  /** By node: the hubs to which its links are known since the nodes moved. */
  readonly #readyFor: (Int32Array | undefined)[];
  #floorCycles = 0;

  constructor(channel: Channel) {
    this.positions = new Positions(channel.network);
    this.peak = channel.fading.peak ?? Infinity;
    this.nodeKeys = channel.nodeKeys;
    this.#channel = channel;
    this.#fading = channel.fading;
    this.#slots = channel.slots;
    this.#readyFor = new Array(channel.network.nodes.length).fill(undefined);
    const { memory, slots } = channel;
    this.#isBrief = memory.isBrief === true;
    this.#links = memory.linksAtRest ??= new Float64Array(
      LINK_SIZE * (this.#isBrief ? slots.count : slots.expected),
    );
  }

  moveTo(positions: Positions): void {
    const hasMoved = positions.version !== this.positions.version;
    this.positions.copyFrom(positions);
    this.#floorCycles = (this.#fading.dopplerFloor ?? 0) * positions.time;
    if (!hasMoved) return;
    if (this.#isAtRest) this.#links = this.#links.slice();
    this.#isAtRest = false;
    this.#readyFor.fill(undefined);
    this.#links.fill(0, LINK_SIZE * this.#slots.withHubs, LINK_SIZE * this.#slots.count);
    this.#workAhead();
  }

  /** Valid until the nodes move. */
  link(a: number, b: number): number {
    const slot = this.#slots.of(a, b);
    const link = LINK_SIZE * slot;
    if (link >= this.#links.length || this.#links[link + MEAN_GAIN] <= 0) this.#ask(slot, a, b);
    return link;
  }

  gain(from: number, to: number, rb: number): number {
    return this.gainOf(this.link(from, to), rb);
  }

  /** Fills `out` with the gain from `senders[at]`, for each `at` from `begin` up to `end`. */
  gainsTo(
    receiver: number,
    senders: Int32Array,
    begin: number,
    end: number,
    rb: number,
    out: Float64Array,
  ): void {
    if (this.#isBrief && this.#gainsInPassing(receiver, senders, begin, end, rb, out)) return;
    this.#slots.ofEach(receiver, senders, begin, end, SLOTS);
    if (LINK_SIZE * this.#slots.count > this.#links.length) this.#grow();
    const links = this.#links;
    let next = begin;
    while (next < end && links[LINK_SIZE * SLOTS[next - begin] + MEAN_GAIN] > 0) next++;
    if (next < end) this.#askEach(receiver, senders, begin, end);
    const fading = this.#fading;
    const floorCycles = this.#floorCycles;
    for (let at = begin; at < end; at++)
      out[at - begin] = gainAt(links, LINK_SIZE * SLOTS[at - begin], fading, rb, floorCycles);
  }

  /** Writes the gains between a node and each of these hubs, from `out[first]` on. Keep the list while it holds. */
  gainsToHubs(node: number, hubs: Int32Array, rb: number, out: Float64Array, first: number): void {
    if (this.#readyFor[node] !== hubs) this.#readyHubLinks(node, hubs);
    const links = this.#links;
    const fading = this.#fading;
    const floorCycles = this.#floorCycles;
    const row = this.#slots.withHub(node, 0);
    for (let i = 0; i < hubs.length; i++)
      out[first + i] = gainAt(links, LINK_SIZE * (row + hubs[i]), fading, rb, floorCycles);
  }

  gainOf(link: number, rb: number): number {
    return gainAt(this.#links, link, this.#fading, rb, this.#floorCycles);
  }

  /** The link's gain on every RB. */
  gainsOf(link: number, out: Float64Array): void {
    const fading = this.#fading;
    const mean = this.meanGainOf(link);
    const key = this.keyOf(link);
    const cycles = this.#floorCycles + this.#links[link + CYCLES];
    for (let rb = 0; rb < out.length; rb++) out[rb] = mean * fading.power(key, rb, cycles);
  }

  /** Without fading. */
  meanGainOf(link: number): number {
    return this.#links[link + MEAN_GAIN];
  }

  /** Stands for the link, seed and run in keyed draws. */
  keyOf(link: number): number {
    return this.#links[link + KEY] | 0;
  }

  budget(from: number, to: number): LinkBudget {
    return { ...this.#channel.budget(from, to, this.#slots.of(from, to), this.positions) };
  }

  #readyHubLinks(node: number, hubs: Int32Array): void {
    for (let i = 0; i < hubs.length; i++) {
      const slot = this.#slots.withHub(node, hubs[i]);
      if (this.#links[LINK_SIZE * slot + MEAN_GAIN] <= 0) this.#ask(slot, node, hubs[i]);
    }
    this.#readyFor[node] = hubs;
  }

  /** The links with a hub that were in use before a move will be asked for again, and cost far less together. */
  #workAhead(): void {
    const links = this.#links;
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

  /** `gainsTo` without keeping the links, which costs as much as working them out. False if they need more than a batch. */
  #gainsInPassing(
    node: number,
    ues: Int32Array,
    begin: number,
    end: number,
    rb: number,
    out: Float64Array,
  ): boolean {
    const { isPlainUe, nodeKeys, wavelength } = this.#channel;
    const law = this.#channel.batchLawOf(node);
    const count = end - begin;
    if (law === undefined || count > BATCH_UES.length) return false;
    for (let i = 0; i < count; i++) {
      if (isPlainUe[(BATCH_UES[i] = ues[begin + i])] === 0) return false;
      BATCH_SLOTS[i] = 0;
    }
    workOutBatch(this.#channel, this.positions, node, law, count);
    const { excess } = this.positions;
    const fading = this.#fading;
    const floorCycles = this.#floorCycles;
    for (let i = 0; i < count; i++) {
      const ue = BATCH_UES[i];
      const cycles = floorCycles + (excess[node] + excess[ue]) / wavelength;
      out[i] = BATCH_GAINS[i] * fading.power((nodeKeys[node] + nodeKeys[ue]) | 0, rb, cycles);
    }
    return true;
  }

  #askEach(node: number, others: Int32Array, begin: number, end: number): void {
    const links = this.#links;
    const { isPlainUe } = this.#channel;
    const law = this.#channel.batchLawOf(node);
    let count = 0;
    for (let at = begin; at < end; at++) {
      const slot = SLOTS[at - begin];
      const known = links[LINK_SIZE * slot + MEAN_GAIN];
      if (known > 0) continue;
      if (known < 0 || law === undefined || isPlainUe[others[at]] === 0) {
        this.#ask(slot, others[at], node);
        continue;
      }
      BATCH_UES[count] = others[at];
      BATCH_SLOTS[count++] = slot;
      if (count === BATCH_UES.length) count = this.#flush(node, law, count, ASKED);
    }
    if (law !== undefined && count > 0) this.#flush(node, law, count, ASKED);
  }

  #ask(slot: number, a: number, b: number): void {
    const link = LINK_SIZE * slot;
    if (link >= this.#links.length) this.#grow();
    if (this.#links[link + MEAN_GAIN] < 0) this.#links[link + MEAN_GAIN] *= AHEAD;
    else this.#workOut(slot, a, b);
  }

  #workOut(slot: number, a: number, b: number): void {
    const { pathLossDb, shadowingDb, antennaGainDb } = this.#channel.budget(a, b, slot, this.positions);
    const { nodeKeys, wavelength } = this.#channel;
    const { excess } = this.positions;
    const meanGain = Math.exp(logGainOf(pathLossDb + shadowingDb - antennaGainDb));
    store(this.#links, slot, meanGain, nodeKeys[a] + nodeKeys[b], (excess[a] + excess[b]) / wavelength);
  }

  /** Returns how many links are then left in the batch. */
  #flush(node: number, law: BatchLaw, count: number, sign: number): 0 {
    workOutBatch(this.#channel, this.positions, node, law, count);
    const { nodeKeys, wavelength } = this.#channel;
    const { excess } = this.positions;
    const links = this.#links;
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
    larger.set(this.#links);
    this.#links = larger;
    if (this.#isAtRest) this.#channel.memory.linksAtRest = larger;
  }
}
