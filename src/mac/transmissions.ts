import type { FlowBook } from './flow-book.js';
import type { Turn } from './turn.js';

/** The final grants of all relays in one TTI, as columns, ordered by RB and then by relay. */
export class Transmissions {
  count = 0;
  /** The rows of RB n run from `start[n]` up to `start[n + 1]`. */
  readonly start: Int32Array;
  flow = new Int32Array(0);
  rb = new Int32Array(0);
  relay = new Int32Array(0);
  direct = new Uint8Array(0);
  share = new Float64Array(0);
  /** The first half-slot, by node index: a sender to its relay, or to its peer when direct. */
  firstFrom = new Int32Array(0);
  firstTo = new Int32Array(0);
  firstPower = new Float64Array(0);
  /** The second half-slot: the relay onwards, or a direct sender again. */
  secondFrom = new Int32Array(0);
  secondTo = new Int32Array(0);
  secondPower = new Float64Array(0);
  readonly #next: Int32Array;

  constructor(
    private readonly book: FlowBook,
    readonly resourceBlocks: number,
  ) {
    this.start = new Int32Array(resourceBlocks + 1);
    this.#next = new Int32Array(resourceBlocks + 1);
  }

  get capacity(): number {
    return this.flow.length;
  }

  /** Whether this is the first row of its relay on its RB. */
  opensRb(row: number): boolean {
    return row === 0 || this.rb[row] !== this.rb[row - 1] || this.relay[row] !== this.relay[row - 1];
  }

  collect(turns: readonly Turn[]): void {
    const { book, resourceBlocks } = this;
    const start = this.start.fill(0);
    for (const { grants } of turns) for (let row = 0; row < grants.count; row++) start[grants.rb[row] + 1]++;
    for (let rb = 0; rb < resourceBlocks; rb++) start[rb + 1] += start[rb];
    this.count = start[resourceBlocks];
    if (this.count > this.capacity) this.#allocate(2 * this.count);
    const next = this.#next;
    next.set(start);
    for (const { grants, relay } of turns) {
      const relayNode = relay.node.index;
      for (let row = 0; row < grants.count; row++) {
        const at = next[grants.rb[row]]++;
        const flow = grants.flow[row];
        const direct = grants.direct[row] === 1;
        this.flow[at] = flow;
        this.rb[at] = grants.rb[row];
        this.relay[at] = relay.index;
        this.direct[at] = grants.direct[row];
        this.share[at] = grants.share[row];
        this.firstFrom[at] = book.sender[flow];
        this.firstTo[at] = direct ? book.receiver[flow] : relayNode;
        this.firstPower[at] = grants.power[row];
        this.secondFrom[at] = direct ? book.sender[flow] : relayNode;
        this.secondTo[at] = book.receiver[flow];
        this.secondPower[at] = direct ? grants.power[row] : grants.relayPower[row];
      }
    }
  }

  #allocate(capacity: number): void {
    for (const column of ['flow', 'rb', 'relay', 'firstFrom', 'firstTo', 'secondFrom', 'secondTo'] as const) {
      this[column] = new Int32Array(capacity);
    }
    for (const column of ['share', 'firstPower', 'secondPower'] as const)
      this[column] = new Float64Array(capacity);
    this.direct = new Uint8Array(capacity);
  }
}
