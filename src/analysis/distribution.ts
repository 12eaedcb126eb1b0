/** Beyond this many distinct values, near ones are merged. */
export const MAX_EXACT_VALUES = 20_000;
/** The most by which a merged value differs from those it stands for, relative to its size. */
export const RELATIVE_ERROR = 0.001;

const LOG_STEP = Math.log1p(RELATIVE_ERROR);
/** Keeps the bin numbers of all positive doubles above 0, so that the sign can tell them from negative ones. */
const BIN_OFFSET = 1e6;
const TAILS = [1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3];

type CdfPoint = readonly [value: number, share: number];

interface Bin {
  /** The greatest value in it. */
  value: number;
  weight: number;
}

/** Weighted values in bounded memory: exact at first, then in bins of equal relative width. */
export class Distribution {
  isExact = true;
  #bins = new Map<number, Bin>();
  #least = Infinity;

  add(value: number, weight = 1): void {
    this.#least = Math.min(this.#least, value);
    const key =
      this.isExact || value === 0
        ? value
        : Math.sign(value) * (BIN_OFFSET + Math.floor(Math.log(Math.abs(value)) / LOG_STEP));
    const bin = this.#bins.get(key);
    if (bin) {
      bin.value = Math.max(bin.value, value);
      bin.weight += weight;
    } else {
      this.#bins.set(key, { value, weight });
      if (this.isExact && this.#bins.size > MAX_EXACT_VALUES) this.#merge();
    }
  }

  addAll(other: Distribution): void {
    for (const { value, weight } of other.#bins.values()) this.add(value, weight);
    this.#least = Math.min(this.#least, other.#least);
    if (this.isExact && !other.isExact) this.#merge();
  }

  /** For each share, the least value at or below which that share of the weight lies. */
  quantiles(shares: readonly number[]): number[] {
    const steps = this.#steps();
    return shares.map((share) => (share === 0 ? this.#least : steps[reaching(steps, share)][0]));
  }

  /** Points on the CDF: all of its steps, or about `limit` of them, evenly spread, and some in the tails. */
  cdf(limit: number): CdfPoint[] {
    const steps = this.#steps();
    if (steps.length <= limit) return steps;
    const even = Array.from({ length: limit + 1 }, (_, i) => i / limit);
    const places = [...even, ...TAILS, ...TAILS.map((tail) => 1 - tail)].map((share) =>
      reaching(steps, share),
    );
    return [...new Set(places)].sort((a, b) => a - b).map((place) => steps[place]);
  }

  #steps(): CdfPoint[] {
    const bins = [...this.#bins.values()].sort((a, b) => a.value - b.value);
    const whole = bins.reduce((sum, { weight }) => sum + weight, 0);
    let below = 0;
    return bins.map(({ value, weight }) => [value, (below += weight) / whole]);
  }

  #merge(): void {
    const bins = this.#bins;
    [this.isExact, this.#bins] = [false, new Map()];
    for (const { value, weight } of bins.values()) this.add(value, weight);
  }
}

function reaching(steps: readonly CdfPoint[], share: number): number {
  // The slack keeps 7 of 100 from falling short of 0.07 by rounding.
  return steps.findIndex(([, reached]) => reached >= share * (1 - 1e-12));
}
