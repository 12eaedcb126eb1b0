import { param, type Values } from '../../modules/param.js';
import type { Cell, Flow } from '../../mac/scheduler.js';
import type { Matching, MatchingProblem } from './matching.js';
import { computeQuotas, quotaParameter } from './quotas.js';

export const iterationParameters = {
  quota: quotaParameter,
  stickiness: param.number({
    default: 0.3,
    min: 0,
    max: 1000,
    help: 'In iteration t, a held RB counts 1 + stickiness × t times, and quotas freeze after the third. 0 is Algorithm 3 as printed, which cycles.',
  }),
  iterations: param.integer({ default: 1, min: 1, max: 10_000, help: 'Iterations of Algorithm 3 per TTI.' }),
};

const LAST_ITERATION_WITH_NEW_QUOTAS = 3;
// Without a ceiling, a relay at rest would never leave an RB that a moving neighbour has come to jam.
const MAX_AGE = 30;

const TIE_BREAK = 1e-11;

/** Equally good RBs go to the lowest number, where the relays of a lightly loaded network would all meet. */
function breakTies(utilities: Float64Array, order: readonly number[]): void {
  for (let row = 0; row < utilities.length; row += order.length)
    for (let place = 0; place < order.length; place++) utilities[row + order[place]] *= 1 - TIE_BREAK * place;
}

/** One relay's side of Algorithm 3: it turns utilities into RBs, and remembers what each flow held. */
export class RelayIteration {
  /** The flows of the latest iteration. `owners` and `held` index into it. */
  flows: readonly Flow[] = [];
  /** By RB: its flow, or -1. */
  readonly owners: Int32Array;
  /** By flow: how many RBs it holds. */
  held = new Int32Array(0);
  /** Iterations since the relay's flows or their channel last changed. */
  #age = 0;
  #quotas = new Int32Array(0);
  #report = -1;
  /** The first-hop estimates when the age was last 0. */
  #settledGains = new Float64Array(0);

  constructor(
    private readonly options: Pick<Values<typeof iterationParameters>, 'quota' | 'stickiness'>,
    private readonly assign: (problem: MatchingProblem) => Matching,
    resourceBlocks: number,
  ) {
    this.owners = new Int32Array(resourceBlocks).fill(-1);
  }

  run(cell: Cell, flows: readonly Flow[]): void {
    const { resourceBlocks } = cell;
    const { quota, stickiness } = this.options;
    const { owners } = this;
    const newFlows = this.#adopt(flows, resourceBlocks);
    if (stickiness > 0 && (newFlows || cell.report !== this.#report)) {
      const gains = cell.firstHopGains(flows);
      if (newFlows || this.#differ(gains, cell.limits.errorBound)) {
        this.#age = 0;
        this.#settledGains.set(gains);
      }
    }
    this.#report = cell.report;
    this.#age++;

    const utilities = cell.rates(flows);
    if (stickiness === 0 || this.#age <= LAST_ITERATION_WITH_NEW_QUOTAS) {
      computeQuotas(quota, flows, utilities, resourceBlocks, this.#quotas);
    }
    const bonus = 1 + stickiness * Math.min(this.#age, MAX_AGE);
    for (let rb = 0; rb < resourceBlocks; rb++)
      if (owners[rb] >= 0) utilities[owners[rb] * resourceBlocks + rb] *= bonus;
    if (flows.some(({ backlog }) => backlog < Infinity)) breakTies(utilities, cell.quietRbs);
    const matching = this.assign({ utilities, quotas: this.#quotas, resourceBlocks });
    cell.countProposals(matching.proposals);
    const { held } = this;
    for (let i = 0; i < held.length; i++) held[i] = 0;
    const matched = matching.owners;
    for (let rb = 0; rb < resourceBlocks; rb++) {
      owners[rb] = matched[rb];
      if (owners[rb] >= 0) held[owners[rb]]++;
    }
  }

  /** Follows flows that come and go; those that stay keep their RBs. Returns whether any did. */
  #adopt(flows: readonly Flow[], resourceBlocks: number): boolean {
    const before = this.flows;
    let same = flows.length === before.length;
    for (let i = 0; same && i < flows.length; i++) same = flows[i] === before[i];
    if (same) return false;
    const { owners } = this;
    for (let rb = 0; rb < resourceBlocks; rb++)
      if (owners[rb] >= 0) owners[rb] = flows.indexOf(before[owners[rb]]);
    this.flows = [...flows];
    this.held = new Int32Array(flows.length);
    this.#quotas = new Int32Array(flows.length);
    if (this.#settledGains.length < flows.length * resourceBlocks)
      this.#settledGains = new Float64Array(flows.length * resourceBlocks);
    return true;
  }

  /** Whether some estimate has moved further than two errors within the bound can explain. */
  #differ(gains: Float64Array, errorBound: number): boolean {
    const spread = ((1 + errorBound) / (1 - Math.min(errorBound, 0.999))) * (1 + 1e-9);
    const settled = this.#settledGains;
    for (let at = 0; at < gains.length; at++) {
      if (gains[at] > settled[at] * spread || settled[at] > gains[at] * spread) return true;
    }
    return false;
  }
}
