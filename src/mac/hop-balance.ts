// A fading model may give exactly 0; a ratio of gains must stay finite and above 0 for the caps.
const finite = (ratio: number): number => (ratio > 1e-100 ? Math.min(ratio, 1e100) : 1e-100);

/**
 * Pairs a sender's power P with the relay's power R that gives both hops the same SINR:
 *
 *   R · (1 + echo · R) = ratio · P · (1 + leak · P)
 *
 * In half duplex `echo` and `leak` are 0, and `ratio` is H̄ = h̄₁/h̄₂.
 */
export class HopBalance {
  #ratio = 0.5;
  /** What the relay hears of itself for each watt, over its noise. */
  #echo = 0.5;
  /** What the receiver hears of the sender for each watt, over its noise. */
  #leak = 0.5;
  #isLinear = false;

  set(ratio: number, echo: number, leak: number): this {
    this.#ratio = finite(ratio);
    this.#echo = echo;
    this.#leak = leak;
    this.#isLinear = echo === 0 && leak === 0;
    return this;
  }

  relayPowerFor(power: number): number {
    return this.#isLinear ? this.#ratio * power : root(this.#echo, this.#ratio * grown(this.#leak, power));
  }

  senderPowerFor(relayPower: number): number {
    return this.#isLinear
      ? relayPower / this.#ratio
      : root(this.#leak, grown(this.#echo, relayPower) / this.#ratio);
  }
}

/** x · (1 + factor · x). */
function grown(factor: number, x: number): number {
  return factor === 0 ? x : x * (1 + factor * x);
}

/** The x at which `grown` gives this value. */
function root(factor: number, value: number): number {
  return factor === 0 || value === Infinity ? value : (2 * value) / (1 + Math.sqrt(1 + 4 * factor * value));
}
