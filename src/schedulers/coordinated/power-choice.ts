import type { Link } from './parties.js';
import type { Plan } from './plan.js';

/** Aims just past a required rate, so that rounding cannot leave the flow below it. */
const JUST_ABOVE = 1 + 1e-6;
/** A link's power moves by up to e to this power in one step. */
const LONGEST_STEP = 2;
/** An SINR of −20 dB. Less is not worth an RB. */
const LEAST_LEVEL = 0.01;

/**
 * Picks the powers of a link that is about to join the plan. They have one degree of freedom, the level: the SINR
 * of both hops of a relayed link, since a stronger hop would only disturb, or of a direct link's better half-slot.
 */
export class PowerChoice {
  /** What each link around it hears in each half-slot, for each unit of level. */
  readonly #harm1: number[] = [];
  readonly #harm2: number[] = [];
  #link!: Link;
  /** Watts for each unit of level. */
  #unit1 = 0;
  #unit2 = 0;
  #bestLevel = 0;
  #bestGain = 0;

  constructor(private readonly plan: Plan) {}

  /**
   * Lowers the link's powers from their ceilings to the best of a few levels, one or two of which follow `draw`
   * (from 0 to 1). Returns what the link would add to the objective, or 0 where no level pays.
   */
  choose(link: Link, former: Link | undefined, draw: number): number {
    const top = this.#begin(link);
    if (!(top >= LEAST_LEVEL)) return 0;
    const high = Math.min(top, this.#weighVictims());
    const needed = Math.min(top, this.#needed());
    if (former) {
      const level = Math.min(top, former.power1 / this.#unit1, former.power2 / this.#unit2);
      const step = Math.exp(LONGEST_STEP * draw * draw);
      this.#try(level);
      this.#try(Math.min(top, level * step));
      this.#try(level / step);
    } else {
      const low = needed > 0 ? needed : 1;
      this.#try(Math.min(top, low * Math.exp(draw * Math.max(LONGEST_STEP, Math.log(high / low)))));
    }
    this.#try(high);
    this.#try(needed);
    link.power1 = this.#bestLevel * this.#unit1;
    link.power2 = this.#bestLevel * this.#unit2;
    return this.#bestGain;
  }

  /** Returns the highest level under the link's ceilings. */
  #begin(link: Link): number {
    this.#link = link;
    this.#bestLevel = this.#bestGain = 0;
    this.plan.work += this.plan.around(link).length + 1;
    this.#unit1 = link.heard1 / link.gain1;
    this.#unit2 = link.heard2 / link.gain2;
    if (link.direct) this.#unit1 = this.#unit2 = Math.min(this.#unit1, this.#unit2);
    return Math.min(link.power1 / this.#unit1, link.power2 / this.#unit2);
  }

  /** The level that completes the flow's required rate, or 0. */
  #needed(): number {
    const { user, direct, heard1, heard2 } = this.#link;
    const missing = user.required * JUST_ABOVE - user.rate;
    if (missing <= 0) return 0;
    const sinr = this.plan.model.sinrFor(missing);
    if (!direct || sinr === Infinity) return sinr;
    // Solves (1 + level)(1 + ratio × level) = 1 + sinr.
    const ratio = Math.min(heard1, heard2) / Math.max(heard1, heard2);
    return (2 * sinr) / (1 + ratio + Math.sqrt((1 + ratio) ** 2 + 4 * ratio * sinr));
  }

  /** Works out the harm to each link around, and returns a level up to which their flows keep their required rates. */
  #weighVictims(): number {
    const { model } = this.plan;
    const link = this.#link;
    const victims = this.plan.around(link);
    let harmless = Infinity;
    for (let i = 0; i < victims.length; i++) {
      const victim = victims[i];
      const harm1 = (this.#harm1[i] = this.#unit1 * model.coupling1(link, victim.to1));
      const harm2 = (this.#harm2[i] = this.#unit2 * model.coupling2(link, victim.to2));
      const spare = victim.user.rate - victim.user.required * JUST_ABOVE;
      if (victim.user.rate < victim.user.required || spare >= victim.rate) continue;
      const signal1 = victim.power1 * victim.gain1;
      const signal2 = victim.power2 * victim.gain2;
      let least1: number;
      let least2: number;
      if (victim.direct) {
        // Each half-slot gives up half of what the flow can spare.
        const loss = 1 + model.sinrFor(spare / 2);
        least1 = (1 + signal1 / victim.heard1) / loss - 1;
        least2 = (1 + signal2 / victim.heard2) / loss - 1;
      } else {
        least1 = least2 = model.sinrFor(victim.rate - spare);
      }
      const level1 = least1 > 0 ? (signal1 / least1 - victim.heard1) / harm1 : Infinity;
      const level2 = least2 > 0 ? (signal2 / least2 - victim.heard2) / harm2 : Infinity;
      if (level1 < harmless) harmless = level1;
      if (level2 < harmless) harmless = level2;
    }
    return Math.max(0, harmless);
  }

  #try(level: number): void {
    if (!(level >= LEAST_LEVEL) || level === this.#bestLevel) return;
    const { model, objective } = this.plan;
    const link = this.#link;
    const sinr1 = (level * this.#unit1 * link.gain1) / link.heard1;
    const sinr2 = (level * this.#unit2 * link.gain2) / link.heard2;
    const { rate, required, worth } = link.user;
    let gain = objective.worth(rate + model.rate(link.direct, sinr1, sinr2), required) - worth;
    gain -= level * (this.#unit1 * link.price1 + this.#unit2 * link.price2);
    const victims = this.plan.around(link);
    for (let i = 0; i < victims.length && gain > this.#bestGain; i++) {
      const victim = victims[i];
      const { user } = victim;
      const left = model.rateOf(
        victim,
        victim.heard1 + level * this.#harm1[i],
        victim.heard2 + level * this.#harm2[i],
      );
      gain += objective.worth(Math.max(0, user.rate + left - victim.rate), user.required) - user.worth;
    }
    if (gain > this.#bestGain) {
      this.#bestGain = gain;
      this.#bestLevel = level;
    }
  }
}
