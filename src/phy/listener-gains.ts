import type { ChannelView } from '../channel/channel-view.js';
import type { Estimates } from '../cqi/estimates.js';
import { floats, ints, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';
import type { Gains } from './reception.js';
import type { Transmissions } from './transmissions.js';

type GainKind = 'actual' | 'estimated';

// `#index` holds two numbers for each node and RB.
const FILLED_IN = 0;
const ENTRY = 1;
const INDEX_SIZE = 2;

export const NOT_LISTENING = -1;
/** Entries are counted in 32 bits. */
const MOST_VALUES = 2 ** 31;

/**
 * The gains from a transmitter on one RB to all listeners: the few receivers that every transmission concerns.
 * An entry is worked out once a TTI, when first asked for, and then serves each sum that needs it.
 */
export class ListenerGains {
  /** An entry holds a gain for each listener in turn. `entry` may replace both arrays. */
  actual = NO_FLOATS;
  estimated = NO_FLOATS;
  /** Changes with each TTI, which ends all entries. */
  serial = 0;
  /** By node: where its gain stands within an entry, or `NOT_LISTENING`. */
  readonly column: Int32Array;
  #listeners: Int32Array = NO_INTS;
  readonly #index: Int32Array;
  #used = 0;

  constructor(
    private readonly truth: ChannelView,
    private readonly estimates: Estimates,
    private readonly resourceBlocks: number,
  ) {
    const nodes = truth.positions.x.length;
    this.column = ints(nodes).fill(NOT_LISTENING);
    this.#index = ints(INDEX_SIZE * nodes * resourceBlocks);
  }

  beginTti(listeners: Int32Array): void {
    this.serial = (this.serial + 1) | 0;
    this.#used = 0;
    if (listeners === this.#listeners) return;
    this.#listeners = listeners;
    this.column.fill(NOT_LISTENING);
    listeners.forEach((node, place) => (this.column[node] = place));
  }

  /** Where the transmitter's gains on this RB begin in `actual` and `estimated`. */
  entry(transmitter: number, rb: number): number {
    const at = INDEX_SIZE * (transmitter * this.resourceBlocks + rb);
    if (this.#index[at + FILLED_IN] !== this.serial) {
      this.#index[at + FILLED_IN] = this.serial;
      this.#index[at + ENTRY] = this.#fill(transmitter, rb);
    }
    return this.#index[at + ENTRY];
  }

  /** The larger of `floor` and the transmitter's strongest gain to a listener other than `spared`. */
  strongest(transmitter: number, rb: number, kind: GainKind, spared: number, floor: number): number {
    if (this.#listeners.length === 0) return floor;
    const first = this.entry(transmitter, rb);
    const values = kind === 'actual' ? this.actual : this.estimated;
    const skipped = first + this.column[spared];
    let strongest = floor;
    for (let at = first, end = first + this.#listeners.length; at < end; at++) {
      if (values[at] > strongest && at !== skipped) strongest = values[at];
    }
    return strongest;
  }

  /** Gains of one kind to any receiver: from the table where it listens, and else from the channel. */
  gains(kind: GainKind): Gains {
    return new TabledGains(this, kind, kind === 'actual' ? this.truth : this.estimates);
  }

  #fill(transmitter: number, rb: number): number {
    const { truth, estimates } = this;
    const { measured } = estimates;
    const listeners = this.#listeners;
    const entry = this.#used;
    this.#used += listeners.length;
    if (this.#used > this.actual.length) this.#grow();
    const { actual, estimated } = this;
    truth.gainsToHubs(transmitter, listeners, rb, actual, entry);
    if (measured !== truth) measured.gainsToHubs(transmitter, listeners, rb, estimated, entry);
    estimates.distortToHubs(
      transmitter,
      listeners,
      rb,
      measured === truth ? actual : estimated,
      estimated,
      entry,
    );
    return entry;
  }

  #grow(): void {
    if (this.#used >= MOST_VALUES)
      throw new RangeError('the network has too many grants and cells to simulate');
    for (const kind of ['actual', 'estimated'] as const) {
      const larger = floats(2 * this.#used);
      larger.set(this[kind]);
      this[kind] = larger;
    }
  }
}

class TabledGains implements Gains {
  /** By row: its transmitter's entry. They hold for one RB of one half-slot of one TTI. */
  #entries = NO_INTS;
  #air: Transmissions | undefined;
  #rb = -1;
  #serial = -1;

  constructor(
    private readonly table: ListenerGains,
    private readonly kind: GainKind,
    private readonly channel: ChannelView | Estimates,
  ) {}

  toReceiver(receiver: number, air: Transmissions, rb: number, out: Float64Array): void {
    const { table } = this;
    const begin = air.start[rb];
    const end = air.start[rb + 1];
    const column = table.column[receiver];
    if (column === NOT_LISTENING) return this.channel.gainsTo(receiver, air.from, begin, end, rb, out);
    if (rb !== this.#rb || air !== this.#air || table.serial !== this.#serial) this.#lookUp(air, rb);
    const values = this.kind === 'actual' ? table.actual : table.estimated;
    const entries = this.#entries;
    for (let row = begin; row < end; row++) out[row - begin] = values[entries[row] + column];
  }

  #lookUp(air: Transmissions, rb: number): void {
    if (this.#entries.length < air.capacity) this.#entries = ints(air.capacity);
    for (let row = air.start[rb]; row < air.start[rb + 1]; row++)
      this.#entries[row] = this.table.entry(air.from[row], rb);
    this.#air = air;
    this.#rb = rb;
    this.#serial = this.table.serial;
  }
}
