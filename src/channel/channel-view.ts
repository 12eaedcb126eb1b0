import { Positions } from '../network/positions.js';
import type { Channel, LinkBudget } from './channel.js';
import type { FadingModel } from './models.js';

/** Gains between nodes, by node index: the true ones, or what the relays know of them. */
export interface Gains {
  readonly positions: Positions;
  /** `gain` never passes `meanGain` times this. */
  readonly peak: number;
  gain(from: number, to: number, rb: number): number;
  /** `gain(from[i], to, rb[i])` into `out[i]`, for `start` ≤ i < `end`. Much faster than one by one. */
  gainsTo(to: number, from: Int32Array, rb: Int32Array, start: number, end: number, out: Float64Array): void;
  /** Without fading or error. */
  meanGain(from: number, to: number): number;
}

// A link out of all range keeps a gain above 0, so that ratios of gains stay finite.
const MAX_LOSS_DB = 600;

/** The true gains at one moment. A link costs nothing until it is asked for. */
export class ChannelView implements Gains {
  readonly positions: Positions;
  readonly peak: number;
  readonly #channel: Channel;
  readonly #fading: FadingModel;
  readonly #keys: Int32Array;
  /** Each node's share of a link's Doppler cycles. */
  readonly #cycles: Float64Array;
  /** Mean gains by lower, then higher node index; 0 until computed. Relays come first, so few rows exist. */
  readonly #rows: (Float64Array | undefined)[];
  #usedRows: Float64Array[] = [];

  constructor(channel: Channel) {
    const nodes = channel.network.nodes.length;
    this.positions = new Positions(channel.network);
    this.peak = channel.fading.peak ?? Infinity;
    this.#channel = channel;
    this.#fading = channel.fading;
    this.#keys = channel.nodeKeys;
    this.#cycles = new Float64Array(nodes);
    this.#rows = new Array<undefined>(nodes).fill(undefined);
  }

  moveTo(positions: Positions): void {
    if (positions.version !== this.positions.version) for (const row of this.#usedRows) row.fill(0);
    this.positions.copyFrom(positions);
    const floorShare = ((this.#fading.dopplerFloor ?? 0) * positions.time) / 2;
    const perMetre = 1 / this.#channel.wavelength;
    const cycles = this.#cycles;
    for (let node = 0; node < cycles.length; node++)
      cycles[node] = floorShare + positions.excess[node] * perMetre;
  }

  gain(from: number, to: number, rb: number): number {
    return this.meanGain(from, to) * this.fading(from, to, rb);
  }

  gainsTo(to: number, from: Int32Array, rb: Int32Array, start: number, end: number, out: Float64Array): void {
    const fading = this.#fading;
    const keys = this.#keys;
    const cycles = this.#cycles;
    const rows = this.#rows;
    const ownKey = keys[to];
    const ownCycles = cycles[to];
    const ownRow = rows[to];
    for (let i = start; i < end; i++) {
      const other = from[i];
      const row = other < to ? rows[other] : ownRow;
      let mean = row === undefined ? 0 : row[other < to ? to : other];
      if (mean === 0) mean = this.meanGain(other, to);
      out[i] = mean * fading.power((keys[other] + ownKey) | 0, rb[i], cycles[other] + ownCycles);
    }
  }

  fading(from: number, to: number, rb: number): number {
    return this.#fading.power(
      (this.#keys[from] + this.#keys[to]) | 0,
      rb,
      this.#cycles[from] + this.#cycles[to],
    );
  }

  meanGain(from: number, to: number): number {
    const row = this.#rows[from < to ? from : to];
    const known = row === undefined ? 0 : row[from < to ? to : from];
    return known > 0 ? known : this.#computeMeanGain(from, to);
  }

  budget(from: number, to: number): LinkBudget {
    return this.#channel.budget(from, to, this.positions);
  }

  #computeMeanGain(from: number, to: number): number {
    const low = Math.min(from, to);
    let row = this.#rows[low];
    if (row === undefined) this.#usedRows.push((row = this.#rows[low] = new Float64Array(this.#rows.length)));
    const { pathLossDb, shadowingDb, antennaGainDb } = this.budget(from, to);
    const lossDb = Math.min(MAX_LOSS_DB, pathLossDb + shadowingDb - antennaGainDb);
    return (row[Math.max(from, to)] = Math.exp((-lossDb * Math.LN10) / 10));
  }
}
