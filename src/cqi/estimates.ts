import type { ChannelView } from '../channel/channel-view.js';
import { keyedBits } from '../kernel/keyed-random.js';
import type { CqiErrorModel } from './error-models.js';

// The error takes one of this many equally likely values, which makes a draw one table look-up.
const LEVEL_BITS = 12;
const LEVEL_SHIFT = 32 - LEVEL_BITS;
const NO_ERRORS = new Float64Array(2 ** LEVEL_BITS).fill(1);
const hash = keyedBits;
const levelOf = (errorKey: number, rb: number): number => hash(errorKey, rb) >>> LEVEL_SHIFT;

interface EstimateOptions {
  readonly errorBound: number;
  readonly error: CqiErrorModel;
  /** The step of reported gains in dB, or 0. */
  readonly quantization: number;
  readonly key: number;
}

/** The latest CQI report: true = estimate × (1 + e), with e drawn per link, RB and report. */
export class Estimates {
  /** The channel as it was when the report was taken. */
  readonly measured: ChannelView;
  /** `gain` never passes the measured mean gain times this. */
  readonly peak: number;
  /** How many reports have arrived. */
  reports = 0;
  readonly #factors: Float64Array;
  readonly #key: number;
  readonly #logStep: number;
  readonly #errorless: boolean;
  #reportKey = 0;

  constructor(measured: ChannelView, { errorBound, error, quantization, key }: EstimateOptions) {
    this.measured = measured;
    this.#key = key;
    this.#logStep = (quantization * Math.LN10) / 10;
    this.#errorless = errorBound === 0 && quantization === 0;
    this.#factors =
      errorBound === 0
        ? NO_ERRORS
        : new Float64Array(2 ** LEVEL_BITS).map((_, level) => {
            const share = error.quantile((level + 0.5) / 2 ** LEVEL_BITS);
            if (!(Math.abs(share) <= 1))
              throw new Error(`a CQI error model must stay within -1 and 1, but gave ${share}`);
            return 1 / (1 + errorBound * share);
          });
    this.peak = (measured.peak / (1 - errorBound)) * Math.exp(this.#logStep / 2);
  }

  /** Draws new errors. `serial` counts measurements, so a report's errors do not depend on its delay. */
  receive(serial: number): void {
    this.#reportKey = hash(this.#key, serial);
    this.reports++;
  }

  gain(from: number, to: number, rb: number): number {
    const link = this.measured.link(from, to);
    return this.distort(this.measured.gainOf(link, rb), this.measured.keyOf(link), rb);
  }

  /** The estimates of a link on every RB. */
  gains(from: number, to: number, out: Float64Array): void {
    const link = this.measured.link(from, to);
    const key = this.measured.keyOf(link);
    this.measured.gainsOf(link, out);
    if (this.#errorless) return;
    const factors = this.#factors;
    const errorKey = (key + this.#reportKey) | 0;
    for (let rb = 0; rb < out.length; rb++) out[rb] *= factors[levelOf(errorKey, rb)];
    if (this.#logStep !== 0) this.#quantizeAll(out, 0, out.length);
  }

  /** Like `ChannelView.gainsToHubs`, from the gains of the measured view, which stand at the same places. */
  distortToHubs(
    node: number,
    hubs: Int32Array,
    rb: number,
    gains: Float64Array,
    out: Float64Array,
    first: number,
  ): void {
    const { nodeKeys } = this.measured;
    const factors = this.#factors;
    const errorKey = (nodeKeys[node] + this.#reportKey) | 0;
    for (let i = 0; i < hubs.length; i++)
      out[first + i] = gains[first + i] * factors[levelOf((errorKey + nodeKeys[hubs[i]]) | 0, rb)];
    if (this.#logStep !== 0) this.#quantizeAll(out, first, first + hubs.length);
  }

  /** Like `ChannelView.gainsTo`. */
  gainsTo(
    receiver: number,
    senders: Int32Array,
    begin: number,
    end: number,
    rb: number,
    out: Float64Array,
  ): void {
    this.measured.gainsTo(receiver, senders, begin, end, rb, out);
    if (this.#errorless) return;
    const { nodeKeys } = this.measured;
    const factors = this.#factors;
    const errorKey = (nodeKeys[receiver] + this.#reportKey) | 0;
    for (let at = begin; at < end; at++)
      out[at - begin] *= factors[levelOf((errorKey + nodeKeys[senders[at]]) | 0, rb)];
    if (this.#logStep !== 0) this.#quantizeAll(out, 0, end - begin);
  }

  /** Whether every estimate is the gain in this view. */
  equals(view: ChannelView): boolean {
    return this.#errorless && this.measured === view;
  }

  /** The estimate of a gain of the measured view. */
  distort(gain: number, linkKey: number, rb: number): number {
    const estimate = gain * this.#factors[levelOf((linkKey + this.#reportKey) | 0, rb)];
    return this.#logStep === 0 ? estimate : this.#quantize(estimate);
  }

  #quantizeAll(estimates: Float64Array, begin: number, end: number): void {
    for (let at = begin; at < end; at++) estimates[at] = this.#quantize(estimates[at]);
  }

  #quantize(estimate: number): number {
    return Math.exp(Math.round(Math.log(estimate) / this.#logStep) * this.#logStep);
  }
}
