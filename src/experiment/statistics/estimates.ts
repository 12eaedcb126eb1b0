import { createRequire } from 'node:module';

// `import` would first search all of this large CommonJS file for its exports.
const jStat = createRequire(import.meta.url)('jstat') as {
  studentt: { inv(probability: number, degreesOfFreedom: number): number };
};

/** A value and its 95% confidence interval. Null is a value that does not exist. */
export interface Estimate {
  readonly value: number | null;
  readonly low: number | null;
  readonly high: number | null;
}

const NORMAL_975 = 1.959963984540054;

const withoutInterval = (value: number | null): Estimate => ({ value, low: null, high: null });

/** The 97.5% quantile of Student's t. */
export function studentT975(degreesOfFreedom: number): number {
  if (degreesOfFreedom < 1000) return jStat.studentt.inv(0.975, degreesOfFreedom);
  // jStat loses digits as the degrees of freedom grow, while the expansion around the normal gains them.
  const z = NORMAL_975;
  const second = (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96;
  return z + (z ** 3 + z) / 4 / degreesOfFreedom + second / degreesOfFreedom ** 2;
}

/** Independent values, taken one at a time (Welford's update). */
export class Sample {
  count = 0;
  mean = 0;
  #squares = 0;

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.#squares += step * (value - this.mean);
  }

  get varianceOfMean(): number {
    return this.#squares / (this.count - 1) / this.count;
  }

  /** The mean with its Student-t interval. One value gives no interval. */
  estimate(): Estimate {
    if (this.count < 2) return withoutInterval(this.count === 0 ? null : this.mean);
    const halfWidth = studentT975(this.count - 1) * Math.sqrt(this.varianceOfMean);
    return { value: this.mean, low: this.mean - halfWidth, high: this.mean + halfWidth };
  }
}

/** A scheduler's values and the baseline's on the same drops. */
export class PairedSample {
  readonly #differences = new Sample();
  readonly #baseline = new Sample();
  #products = 0;

  add(value: number, baseline: number): void {
    const step = value - baseline - this.#differences.mean;
    this.#differences.add(value - baseline);
    this.#baseline.add(baseline);
    this.#products += step * (baseline - this.#baseline.mean);
  }

  get count(): number {
    return this.#baseline.count;
  }

  difference(): Estimate {
    return this.#differences.estimate();
  }

  /**
   * The ratio of the means less 1, with Fieller's interval: every g for which a t-test accepts that
   * `difference - g * baseline` has mean 0. It is unbounded, and so left empty, while the baseline's own
   * interval holds 0.
   */
  gain(): Estimate {
    const { count } = this;
    const base = this.#baseline.mean;
    if (base === 0) return withoutInterval(null);
    const gain = this.#differences.mean / base;
    if (count < 2) return withoutInterval(gain);
    const scale = (studentT975(count - 1) / base) ** 2;
    const ofBaseline = scale * this.#baseline.varianceOfMean;
    const ofDifference = scale * this.#differences.varianceOfMean;
    const shared = (scale * this.#products) / (count - 1) / count;
    if (ofBaseline >= 1) return withoutInterval(gain);
    // The quadratic is solved for g - gain, which keeps its digits when the interval is narrow.
    const ofResidual = Math.max(0, ofDifference - 2 * gain * shared + gain ** 2 * ofBaseline);
    const shift = gain * ofBaseline - shared;
    const root = Math.sqrt(shift ** 2 + (1 - ofBaseline) * ofResidual);
    return {
      value: gain,
      low: gain + (shift - root) / (1 - ofBaseline),
      high: gain + (shift + root) / (1 - ofBaseline),
    };
  }
}
