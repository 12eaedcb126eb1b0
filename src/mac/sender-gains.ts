import type { ChannelView } from '../channel/channel-view.js';
import type { Estimates } from '../cqi/estimates.js';
import type { FlowBook } from './flow-book.js';
import type { GrantTable } from './grant-table.js';

/**
 * The gains from a sender on one RB to every relay, worked out once a TTI for each grant.
 * Announced interference, safe power, the true SINR and violations all read the same numbers.
 *
 * An entry is a run of pairs (true, estimated): one per relay, and a spare one that a caller may fill
 * with the gains to some other receiver.
 */
export class SenderGains {
  /** It may be replaced by `add`. */
  values = new Float64Array(0);
  /** Changes with each TTI, which ends all entries. */
  serial = 0;
  /** Where the spare pair stands within an entry. */
  readonly spare: number;
  /** Two numbers per flow and RB: a serial, and its entry then. */
  readonly #index: Float64Array;
  #used = 0;

  constructor(
    private readonly truth: ChannelView,
    private readonly estimates: Estimates,
    private readonly book: FlowBook,
    private readonly resourceBlocks: number,
  ) {
    this.spare = 2 * book.network.relays.length;
    this.#index = new Float64Array(2 * book.flows.length * resourceBlocks);
  }

  beginTti(): void {
    this.serial++;
    this.#used = 0;
  }

  /** The entry of a grant that was added in this TTI. */
  entry(flow: number, rb: number): number {
    return this.#index[2 * (flow * this.resourceBlocks + rb) + 1] | 0;
  }

  add(grants: GrantTable): void {
    const { truth, estimates, book, spare } = this;
    const { measured } = estimates;
    const step = truth.relayLinkStep;
    const size = spare + 2;
    this.#reserve(grants.count * size);
    const { values } = this;
    for (let row = 0; row < grants.count; row++) {
      const flow = grants.flow[row];
      const rb = grants.rb[row];
      const at = 2 * (flow * this.resourceBlocks + rb);
      if (this.#index[at] === this.serial) continue;
      const entry = this.#used;
      this.#used += size;
      this.#index[at] = this.serial;
      this.#index[at + 1] = entry;

      let link = truth.relayLinks(book.sender[flow]);
      if (measured !== truth) measured.relayLinks(book.sender[flow]);
      for (let pair = entry, end = entry + spare; pair < end; pair += 2, link += step) {
        const gain = truth.gainOf(link, rb);
        const reported = measured === truth ? gain : measured.gainOf(link, rb);
        const estimate = estimates.distort(reported, truth.keyOf(link), rb);
        values[pair] = gain;
        values[pair + 1] = estimate;
      }
    }
  }

  /** The larger of `floor` and the reference gain (14) of a grant that was added in this TTI. */
  reference(flow: number, rb: number, estimated: boolean, floor: number): number {
    const { values } = this;
    const first = this.entry(flow, rb) + (estimated ? 1 : 0);
    const own = first + 2 * this.book.relay[flow];
    let strongest = floor;
    for (let at = first, end = first + this.spare; at < end; at += 2) {
      if (values[at] > strongest && at !== own) strongest = values[at];
    }
    return strongest;
  }

  #reserve(length: number): void {
    if (this.#used + length <= this.values.length) return;
    const larger = new Float64Array(2 * (this.#used + length));
    larger.set(this.values);
    this.values = larger;
  }
}
