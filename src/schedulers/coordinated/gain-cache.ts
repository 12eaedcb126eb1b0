import type { Cell, Node, SchedulerContext } from '../../mac/scheduler.js';

/** Keys stay exact in a double. They end in .5, so that none is that of an empty slot. */
const MOST_KEYS = 2 ** 50;

/** The estimates of the current report by node index, in a table of bounded size where the latest one wins. */
export class GainCache {
  /** Watts on one RB, by node index. */
  readonly noise: Float64Array;
  readonly #nodes: Node[] = [];
  readonly #resourceBlocks: number;
  readonly #mask: number;
  /** Each slot holds a key and its gain. */
  readonly #slots: Float64Array;
  #report = -1;
  /** Each report has keys of its own from here on, so the table seldom needs clearing. */
  #firstKey = 0.5;
  #cell!: Cell;

  /** `mostSlots` is a power of two. */
  constructor({ relays, flows, resourceBlocks }: SchedulerContext, mostSlots: number) {
    for (const { node, enb } of relays) for (const end of [node, enb]) this.#nodes[end.index] = end;
    for (const { sender, receiver } of flows)
      for (const end of [sender, receiver]) this.#nodes[end.index] = end;
    const size = Math.min(mostSlots, 2 ** Math.ceil(Math.log2(this.#nodes.length ** 2 * resourceBlocks)));
    this.noise = new Float64Array(this.#nodes.length);
    this.#resourceBlocks = resourceBlocks;
    this.#mask = size - 1;
    this.#slots = new Float64Array(2 * size);
  }

  open(cell: Cell): void {
    if (this.#report < 0) this.#nodes.forEach((node) => (this.noise[node.index] = cell.noise(node)));
    this.#cell = cell;
    if (cell.report === this.#report) return;
    this.#report = cell.report;
    this.#firstKey += this.#nodes.length ** 2 * this.#resourceBlocks;
    if (this.#firstKey < MOST_KEYS) return;
    this.#slots.fill(0);
    this.#firstKey = 0.5;
  }

  gain(from: number, to: number, rb: number): number {
    const place = (from * this.#nodes.length + to) * this.#resourceBlocks + rb;
    const key = this.#firstKey + place;
    const slot = 2 * (place & this.#mask);
    const slots = this.#slots;
    if (slots[slot] !== key) {
      slots[slot] = key;
      slots[slot + 1] = this.read(from, to, rb);
    }
    return slots[slot + 1];
  }

  /** For a gain that will not be asked for again soon. */
  read(from: number, to: number, rb: number): number {
    return this.#cell.gain(this.#nodes[from], this.#nodes[to], rb);
  }
}
