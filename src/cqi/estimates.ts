import type { ChannelView, Gains } from '../channel/channel-view.js';
import { keyedBits } from '../kernel/keyed-random.js';
import type { Positions } from '../network/positions.js';
import type { CqiErrorModel } from './error-models.js';

// The error takes one of this many equally likely values, which makes a draw one table look-up.
const LEVEL_BITS = 12;
const LEVEL_SHIFT = 32 - LEVEL_BITS;
const hash = keyedBits;

export interface EstimateOptions {
  readonly errorBound: number;
  readonly error: CqiErrorModel;
  /** The step of reported gains in dB, or 0. */
  readonly quantization: number;
  readonly nodeKeys: Int32Array;
  readonly key: number;
}

/** The latest CQI report: true = estimate × (1 + e), with e drawn per link, RB and report. */
export class Estimates implements Gains {
  readonly positions: Positions;
  readonly peak: number;
  /** How many reports have arrived. */
  reports = 0;
  readonly #measured: ChannelView;
  readonly #factors: Float64Array;
  readonly #nodeKeys: Int32Array;
  readonly #key: number;
  readonly #logStep: number;
  #reportKey = 0;

  /** `measured` is the channel as it was when the report was taken. */
  constructor(measured: ChannelView, { errorBound, error, quantization, nodeKeys, key }: EstimateOptions) {
    this.#measured = measured;
    this.#nodeKeys = nodeKeys;
    this.#key = key;
    this.#logStep = (quantization * Math.LN10) / 10;
    this.#factors = new Float64Array(2 ** LEVEL_BITS).map((_, level) => {
      const share = error.quantile((level + 0.5) / 2 ** LEVEL_BITS);
      if (!(Math.abs(share) <= 1))
        throw new Error(`a CQI error model must stay within -1 and 1, but gave ${share}`);
      return 1 / (1 + errorBound * share);
    });
    this.positions = measured.positions;
    this.peak = (measured.peak / (1 - errorBound)) * Math.exp(this.#logStep / 2);
  }

  /** Draws new errors. `serial` counts measurements, so a report's errors do not depend on its delay. */
  receive(serial: number): void {
    this.#reportKey = hash(this.#key, serial);
    this.reports++;
  }

  gain(from: number, to: number, rb: number): number {
    const linkKey = (this.#nodeKeys[from] + this.#nodeKeys[to] + this.#reportKey) | 0;
    const estimate = this.#measured.gain(from, to, rb) * this.#factors[hash(linkKey, rb) >>> LEVEL_SHIFT];
    return this.#logStep === 0 ? estimate : this.#quantize(estimate);
  }

  gainsTo(to: number, from: Int32Array, rb: Int32Array, start: number, end: number, out: Float64Array): void {
    this.#measured.gainsTo(to, from, rb, start, end, out);
    this.distort(to, from, rb, start, end, out);
  }

  /** Turns what `gainsTo` of the measured view gave into estimates, in place. */
  distort(
    to: number,
    from: Int32Array,
    rb: Int32Array,
    start: number,
    end: number,
    gains: Float64Array,
  ): void {
    const keys = this.#nodeKeys;
    const factors = this.#factors;
    const ownKey = (keys[to] + this.#reportKey) | 0;
    for (let i = start; i < end; i++)
      gains[i] *= factors[hash((keys[from[i]] + ownKey) | 0, rb[i]) >>> LEVEL_SHIFT];
    if (this.#logStep !== 0) for (let i = start; i < end; i++) gains[i] = this.#quantize(gains[i]);
  }

  meanGain(from: number, to: number): number {
    return this.#measured.meanGain(from, to);
  }

  /** Whether the report describes this very view, so that `distort` can reuse its gains. */
  describes(view: Gains): boolean {
    return view === this.#measured;
  }

  #quantize(estimate: number): number {
    return Math.exp(Math.round(Math.log(estimate) / this.#logStep) * this.#logStep);
  }
}
