import { floats, NO_FLOATS } from '../kernel/arrays.js';
import { rateScratch } from '../vector/elementary.js';
import { PathSinrs, type Paths, toSpectralEfficiencies } from './forwarding.js';
import { type Gains, type Receivers, Reception } from './reception.js';
import { Transmissions } from './transmissions.js';

export interface PhySettings extends Receivers {
  readonly resourceBlocks: number;
  /** Hertz. */
  readonly rbBandwidth: number;
  /** Γ, as a ratio. */
  readonly snrGap: number;
}

/** The two half-slots of a TTI as they are received, on one set of gains. Each is worked out when first asked for. */
class Hearing {
  readonly #first: Reception;
  readonly #second: Reception;
  readonly #sinrs = new PathSinrs();
  #known = { first: false, second: false, sinrs: false };

  constructor(
    private readonly phy: Phy,
    gains: Gains,
  ) {
    this.#first = new Reception(gains, phy.settings);
    this.#second = new Reception(gains, phy.settings);
  }

  forget(): void {
    this.#known.first = this.#known.second = this.#known.sinrs = false;
  }

  get first(): Reception {
    if (!this.#known.first) this.#first.measure(this.phy.first);
    this.#known.first = true;
    return this.#first;
  }

  get second(): Reception {
    if (this.phy.halvesAlike) return this.first;
    if (!this.#known.second) this.#second.measure(this.phy.second);
    this.#known.second = true;
    return this.#second;
  }

  get sinrs(): PathSinrs {
    if (!this.#known.sinrs) this.#sinrs.combine(this.phy.paths, this.first, this.second);
    this.#known.sinrs = true;
    return this.#sinrs;
  }
}

/** Turns one TTI's transmissions into SINRs and rates. Fill `first`, `second` and `paths`, then call `transmit`. */
export class Phy {
  readonly first: Transmissions;
  readonly second: Transmissions;
  /** Whether the second half-slot repeats the first, which spares filling `second` and working it out. */
  halvesAlike = false;
  readonly actual: Hearing;
  readonly estimated: Hearing;
  /** By path: the achievable rate, in bit/s. */
  rate = NO_FLOATS;

  /** Leave `estimatedGains` out where the estimates are the true gains. */
  constructor(
    readonly settings: PhySettings,
    readonly paths: Paths,
    trueGains: Gains,
    estimatedGains: Gains | undefined,
  ) {
    this.first = new Transmissions(settings.resourceBlocks);
    this.second = new Transmissions(settings.resourceBlocks);
    this.actual = new Hearing(this, trueGains);
    this.estimated = estimatedGains ? new Hearing(this, estimatedGains) : this.actual;
  }

  /** Equation (1): a half-slot carries ½ · share · B · log₂(1 + SINR / Γ). */
  transmit(): void {
    this.actual.forget();
    this.estimated.forget();
    const { count, share } = this.paths;
    const { rbBandwidth, snrGap } = this.settings;
    const { first, second } = this.actual.sinrs;
    if (this.rate.length < count) this.rate = floats(2 * count);
    const { rate } = this;
    // The efficiencies of all first half-slots, and then of the second ones that carry data.
    const values = rateScratch(2 * count);
    let used = count;
    for (let path = 0; path < count; path++) {
      values[path] = first[path];
      if (second[path] !== 0) values[used++] = second[path];
    }
    toSpectralEfficiencies(values, used, snrGap);
    for (let path = 0, next = count; path < count; path++) {
      const inSecond = second[path] === 0 ? 0 : values[next++];
      rate[path] = 0.5 * share[path] * rbBandwidth * (values[path] + inSecond);
    }
  }
}
