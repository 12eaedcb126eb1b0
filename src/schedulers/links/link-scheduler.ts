import type { Cell, Flow, Scheduler, SchedulerContext } from '../../mac/scheduler.js';
import { isUsable, type RandomStream, shuffle, worstCase } from '../one-hop.js';
import { type LinkRule, type Links, sinrOf } from './problem.js';

interface Transmission {
  readonly flow: Flow;
  readonly power: number;
  /** Planned, in bit/s. */
  readonly rate: number;
  /** What it should serve in this TTI, even with estimates that are off. */
  readonly bits: number;
}

interface Block {
  readonly rb: number;
  readonly askers: Set<Flow>;
  /** Whether the rule has seen all its askers. */
  decided: boolean;
  transmissions: Transmission[];
}

/** Keeps the weight of a flow that has had nothing finite. In bit/s. */
const LEAST_RATE = 1;

/**
 * Runs a rule for one band on each RB, over the flows of all cells. Every flow sends in one hop, with at most an
 * equal share of its budget on an RB.
 *
 * A full buffer asks for every RB. A flow with packets asks for one, and for twice as many each time that it is
 * left short, so at light load the flows spread out and the rule has little to settle.
 */
export class LinkScheduler implements Scheduler {
  readonly #random: RandomStream;
  // By flow index.
  /** A fading sum of the planned rates: the average, but for a factor. */
  readonly #recent: Float64Array;
  readonly #bitsLeft: Float64Array;
  // By a link's place in the problem of one RB.
  readonly #weights: Float64Array;
  readonly #levels: Float64Array;
  readonly #powers: Float64Array;
  /** Among the askers. */
  readonly #places: Int32Array;

  /** `window` is the memory of proportional-fair weights, in seconds. Without it, the weights are equal. */
  constructor(
    private readonly rule: LinkRule,
    private readonly context: SchedulerContext,
    private readonly window: number | undefined,
  ) {
    const perFlow = (): Float64Array => new Float64Array(context.flows.length);
    this.#random = context.random();
    this.#recent = perFlow();
    this.#bitsLeft = perFlow();
    this.#weights = perFlow();
    this.#levels = perFlow();
    this.#powers = perFlow();
    this.#places = new Int32Array(context.flows.length);
  }

  scheduleNetwork(cells: readonly Cell[]): void {
    const { resourceBlocks, ttiDuration } = this.context;
    const decay = this.window === undefined ? 0 : Math.exp(-ttiDuration / this.window);
    for (let flow = 0; flow < this.#recent.length; flow++) this.#recent[flow] *= decay;
    const flows: Flow[] = [];
    for (const cell of cells) flows.push(...cell.flows);
    shuffle(flows, this.#random);
    for (const flow of flows) this.#bitsLeft[flow.index] = flow.backlog;
    const blocks = shuffle(
      Array.from({ length: resourceBlocks }, (_, rb): Block => ({
        rb,
        askers: new Set(),
        decided: true,
        transmissions: [],
      })),
      this.#random,
    );
    do {
      for (const block of blocks) if (!block.decided) this.#decide(cells[0], block);
      for (const flow of flows) if (this.#bitsLeft[flow.index] > 0) askForMore(cells[0], flow, blocks);
    } while (blocks.some((block) => !block.decided));
    for (const { rb, transmissions } of blocks)
      for (const { flow, power } of transmissions)
        cells[flow.relay.index].grant(flow, rb, { direct: true, power });
  }

  #decide(cell: Cell, block: Block): void {
    const { resourceBlocks, ttiDuration, limits } = this.context;
    this.#count(block.transmissions, -1);
    const askers = [...block.askers].filter((flow) => this.#bitsLeft[flow.index] > 0);
    const { flows, links } = this.#problem(cell, block.rb, shuffle(askers, this.#random));
    const levels = this.#levels.fill(0, 0, links.count);
    if (links.count > 0) this.rule(links, levels);
    for (let i = 0; i < links.count; i++)
      if (levels[i] > 0 && !isUsable(cell, sinrOf(links, levels, i))) levels[i] = 0;
    block.decided = true;
    block.transmissions = [];
    flows.forEach((flow, i) => {
      if (levels[i] === 0) return;
      const sinr = sinrOf(links, levels, i);
      block.transmissions.push({
        flow,
        power: (levels[i] * flow.maxPower) / resourceBlocks,
        rate: limits.rbBandwidth * Math.log2(1 + sinr / limits.snrGap),
        bits: ttiDuration * cell.servedRate(sinr * worstCase(limits)),
      });
    });
    this.#count(block.transmissions, 1);
  }

  /** It leaves out the flows that could not use the RB even alone: they would only make others yield. */
  #problem(cell: Cell, rb: number, askers: readonly Flow[]): { flows: Flow[]; links: Links } {
    const gains = cell.linkGains(rb, askers);
    const size = askers.length;
    const flows: Flow[] = [];
    const places = this.#places;
    const powers = this.#powers;
    for (let place = 0; place < size; place++) {
      const flow = askers[place];
      const power = flow.maxPower / cell.resourceBlocks;
      if (!isUsable(cell, (gains[place * size + place] * power) / cell.noise(flow.receiver))) continue;
      places[flows.length] = place;
      powers[flows.length] = power;
      this.#weights[flows.length] =
        this.window === undefined ? 1 : 1 / (LEAST_RATE + this.#recent[flow.index]);
      flows.push(flow);
    }
    const count = flows.length;
    // The cell's matrix is ours until its next call, and no number moves to a later place in it.
    const snr = gains;
    for (let i = 0; i < count; i++) {
      const row = places[i] * size;
      const perNoise = 1 / cell.noise(flows[i].receiver);
      for (let j = 0; j < count; j++) snr[i * count + j] = gains[row + places[j]] * powers[j] * perNoise;
    }
    return { flows, links: { count, snr, weights: this.#weights, snrGap: cell.limits.snrGap } };
  }

  /** Enters an RB's transmissions in the flows' accounts, or takes them out again. */
  #count(transmissions: readonly Transmission[], sign: 1 | -1): void {
    for (const { flow, rate, bits } of transmissions) {
      this.#recent[flow.index] += sign * rate;
      this.#bitsLeft[flow.index] -= sign * bits;
    }
  }
}

/** Takes the RBs with the fewest askers first, and among those the ones on which its own link is best. */
function askForMore(cell: Cell, flow: Flow, blocks: readonly Block[]): void {
  let open = blocks.filter(({ askers }) => !askers.has(flow));
  const more = flow.backlog === Infinity ? Infinity : Math.max(1, blocks.length - open.length);
  if (more < open.length) {
    open = open
      .map((block) => ({ block, gain: cell.gain(flow.sender, flow.receiver, block.rb) }))
      .sort((a, b) => a.block.askers.size - b.block.askers.size || b.gain - a.gain)
      .slice(0, more)
      .map(({ block }) => block);
  }
  for (const block of open) {
    block.askers.add(flow);
    block.decided = false;
  }
}
