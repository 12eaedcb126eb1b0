/** The shortfall counts up to this multiple of Q, so that a flow yields power gradually and not at a cliff. */
const HEADROOM = 1.2;
const SHORTFALL_WEIGHT = 2;
const MISS_PENALTY = 0.5;
/** The rate whose surplus is 1, in bit/s per hertz of one RB: more than one RB ever carries. */
const UNIT_EFFICIENCY = 40;

/** What one flow's rate is worth. The scheduler maximises the sum over all flows. */
export class Objective {
  readonly #scale: number;

  constructor(
    private readonly fairness: number,
    private readonly rbBandwidth: number,
  ) {
    this.#scale = 1 / this.#alphaFair(1 + UNIT_EFFICIENCY);
  }

  worth(rate: number, required: number): number {
    if (rate >= HEADROOM * required) return this.surplus(rate);
    const shortfall = 1 - rate / (HEADROOM * required);
    return (
      this.surplus(rate) - SHORTFALL_WEIGHT * shortfall * shortfall - (rate < required ? MISS_PENALTY : 0)
    );
  }

  /** The slope of `worth` away from its step at Q. */
  marginalWorth(rate: number, required: number): number {
    const surplus = (this.#scale * (1 + rate / this.rbBandwidth) ** -this.fairness) / this.rbBandwidth;
    const target = HEADROOM * required;
    return rate >= target ? surplus : surplus + (2 * SHORTFALL_WEIGHT * (1 - rate / target)) / target;
  }

  /** The part that shares out what the required rates leave. */
  surplus(rate: number): number {
    return this.#scale * this.#alphaFair(1 + rate / this.rbBandwidth);
  }

  #alphaFair(x: number): number {
    const { fairness } = this;
    // The search spends its time here, so the usual values skip the general power.
    if (fairness === 0) return x - 1;
    if (fairness === 0.5) return 2 * (Math.sqrt(x) - 1);
    if (fairness === 1) return Math.log(x);
    return Math.expm1((1 - fairness) * Math.log(x)) / (1 - fairness);
  }
}
