import { MAX_NODES } from '../network/network.js';
import { Positions } from '../network/positions.js';
import type { Channel, LinkBudget } from './channel.js';
import { batch, workOutBatch } from './link-batch.js';
import { LINK_LAYOUT, LinkTable } from './link-table.js';
import type { FadingModel } from './models.js';

const { MEAN_GAIN, KEY, CYCLES, LINK_SIZE } = LINK_LAYOUT;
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
  readonly #table: LinkTable;
  readonly #isBrief: boolean;
  #floorCycles = 0;

  constructor(channel: Channel) {
    this.positions = new Positions(channel.network);
    this.peak = channel.fading.peak ?? Infinity;
    this.nodeKeys = channel.nodeKeys;
    this.#channel = channel;
    this.#fading = channel.fading;
    this.#table = new LinkTable(channel, this.positions);
    this.#isBrief = channel.memory.isBrief === true;
  }

  moveTo(positions: Positions): void {
    const hasMoved = positions.version !== this.positions.version;
    this.positions.copyFrom(positions);
    this.#floorCycles = (this.#fading.dopplerFloor ?? 0) * positions.time;
    if (hasMoved) this.#table.followMove();
  }

  /** Valid until the nodes move. */
  link(a: number, b: number): number {
    return this.#table.ask(a, b);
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
    // The usual second hop: from hubs, over links that are known. One pass is then enough.
    const { links } = this.#table;
    const { slots } = this.#channel;
    const fading = this.#fading;
    const floorCycles = this.#floorCycles;
    let at = begin;
    for (; at < end && senders[at] < slots.hubs; at++) {
      const sender = senders[at];
      const link =
        LINK_SIZE * (sender < receiver ? slots.withHub(receiver, sender) : slots.withHub(sender, receiver));
      if (!(links[link + MEAN_GAIN] > 0)) break;
      out[at - begin] = gainAt(links, link, fading, rb, floorCycles);
    }
    if (at < end) this.#gainsFromAny(receiver, senders, begin, end, rb, out);
  }

  #gainsFromAny(
    receiver: number,
    senders: Int32Array,
    begin: number,
    end: number,
    rb: number,
    out: Float64Array,
  ): void {
    if (this.#isBrief && this.#gainsInPassing(receiver, senders, begin, end, rb, out)) return;
    this.#table.askEach(receiver, senders, begin, end, SLOTS);
    const { links } = this.#table;
    const fading = this.#fading;
    const floorCycles = this.#floorCycles;
    for (let at = begin; at < end; at++)
      out[at - begin] = gainAt(links, LINK_SIZE * SLOTS[at - begin], fading, rb, floorCycles);
  }

  /** Writes the gains between a node and each of these hubs, from `out[first]` on. Keep the list while it holds. */
  gainsToHubs(node: number, hubs: Int32Array, rb: number, out: Float64Array, first: number): void {
    const row = this.#table.askHubs(node, hubs);
    const { links } = this.#table;
    const fading = this.#fading;
    const floorCycles = this.#floorCycles;
    for (let i = 0; i < hubs.length; i++)
      out[first + i] = gainAt(links, LINK_SIZE * (row + hubs[i]), fading, rb, floorCycles);
  }

  gainOf(link: number, rb: number): number {
    return gainAt(this.#table.links, link, this.#fading, rb, this.#floorCycles);
  }

  /** The link's gain on every RB. */
  gainsOf(link: number, out: Float64Array): void {
    const fading = this.#fading;
    const mean = this.meanGainOf(link);
    const key = this.keyOf(link);
    const cycles = this.#floorCycles + this.#table.links[link + CYCLES];
    for (let rb = 0; rb < out.length; rb++) out[rb] = mean * fading.power(key, rb, cycles);
  }

  /** Without fading. */
  meanGainOf(link: number): number {
    return this.#table.links[link + MEAN_GAIN];
  }

  /** Stands for the link, seed and run in keyed draws. */
  keyOf(link: number): number {
    return this.#table.links[link + KEY] | 0;
  }

  budget(from: number, to: number): LinkBudget {
    return { ...this.#channel.budget(from, to, this.#channel.slots.of(from, to), this.positions) };
  }

  /** `gainsTo` without the table, since keeping a link costs as much as working it out. False if one batch cannot do it. */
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
      const ue = ues[begin + i];
      if (isPlainUe[ue] === 0) return false;
      BATCH_UES[i] = ue;
      // A slot only saves the shadowing some time, so any will do.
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
}
