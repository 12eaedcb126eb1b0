import { ints } from '../kernel/arrays.js';
import { isAdHoc, type Network } from '../network/network.js';

const BLOCK_BITS = 4;
const BLOCK = 1 << BLOCK_BITS;

/**
 * Numbers the links, so that arrays by link grow with the links that are heard and not with every pair of nodes.
 *
 * Each node has a slot for each hub (eNB or relay), side by side. Links between UEs get theirs on first use, a
 * block at a time, so that the links from many senders to one receiver also lie side by side.
 */
export class LinkSlots {
  /** One more than the highest slot so far. */
  count: number;
  /** How many to make room for at once. */
  readonly expected: number;
  /** The slots below this are those of the links with a hub. */
  readonly withHubs: number;
  /** They come first among the nodes. */
  readonly hubs: number;
  /** By node: its place among the UEs, with the pairs' receivers first. A hub has 0. */
  readonly #rank: Int32Array;
  readonly #blocksPerUe: number;
  /** By the lower rank of a link, then by the block of the higher: the block's first slot, or -1. */
  readonly #blocks: (Int32Array | undefined)[];

  constructor({ nodes, flows, relays }: Network) {
    this.hubs = flows[0]?.sender.index ?? nodes.length;
    this.count = this.withHubs = this.hubs * nodes.length;
    this.#rank = ints(nodes.length);
    let ues = 0;
    for (const { receiver } of flows) if (receiver) this.#rank[receiver.index] = ues++;
    for (const { sender } of flows) this.#rank[sender.index] = ues++;
    this.#blocksPerUe = Math.ceil(ues / BLOCK);
    // Pairs alone mostly hear each other all. Room that is never written to costs no memory.
    this.expected = isAdHoc({ relays }) ? flows.length * (flows.length + 2 * BLOCK) : this.count;
    this.#blocks = new Array(ues).fill(undefined);
  }

  /** The same in both directions. */
  of(a: number, b: number): number {
    const low = a < b ? a : b;
    return low < this.hubs ? this.withHub(a + b - low, low) : this.#betweenUes(this.#rank[a], this.#rank[b]);
  }

  /** Fills `out` with `of(node, others[at])`, for each `at` from `begin` up to `end`. */
  ofEach(node: number, others: Int32Array, begin: number, end: number, out: Int32Array): void {
    const rank = this.#rank;
    const own = rank[node];
    const blocks = node < this.hubs ? undefined : this.#blocksOf(own);
    for (let at = begin; at < end; at++) {
      const high = rank[others[at]];
      // The usual case, in which a receiver's block for this sender is there already.
      const first = blocks !== undefined && high > own ? blocks[high >> BLOCK_BITS] : -1;
      out[at - begin] = first >= 0 ? first + (high & (BLOCK - 1)) : this.of(node, others[at]);
    }
  }

  /** Any node may be a hub too: a link between two hubs has a slot in the row of each. */
  withHub(node: number, hub: number): number {
    return node * this.hubs + hub;
  }

  #blocksOf(rank: number): Int32Array {
    return (this.#blocks[rank] ??= ints(this.#blocksPerUe).fill(-1));
  }

  #betweenUes(a: number, b: number): number {
    const low = a < b ? a : b;
    const high = a + b - low;
    const blocks = this.#blocksOf(low);
    const block = high >> BLOCK_BITS;
    if (blocks[block] < 0) {
      blocks[block] = this.count;
      this.count += BLOCK;
    }
    return blocks[block] + (high & (BLOCK - 1));
  }
}
