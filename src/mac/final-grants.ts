import { bytes, fillInts, floats, ints, NO_BYTES, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';
import { type Paths, Route } from '../phy/forwarding.js';
import type { Phy } from '../phy/phy.js';
import { NOT_SEPARATED, type Transmissions } from '../phy/transmissions.js';
import type { Knowledge } from './knowledge.js';
import type { Turn } from './turn.js';

/** The final grants of all cells in one TTI, as columns, ordered by RB and then by cell. */
export class FinalGrants implements Paths {
  count = 0;
  /** The rows of RB n run from `start[n]` up to `start[n + 1]`. */
  readonly start: Int32Array;
  flow = NO_INTS;
  rb = NO_INTS;
  relay = NO_INTS;
  /** 1 when it may overlap with the cell's other grants on the RB. Plain grants take turns. */
  direct = NO_BYTES;
  /** 1 when the MAC picked its powers. */
  safe = NO_BYTES;
  route = NO_BYTES;
  share = NO_FLOATS;
  power = NO_FLOATS;
  relayPower = NO_FLOATS;
  transmission = NO_INTS;
  readonly #next: Int32Array;

  constructor(private readonly knowledge: Knowledge) {
    this.start = ints(knowledge.resourceBlocks + 1);
    this.#next = ints(knowledge.resourceBlocks + 1);
  }

  collect(turns: readonly Turn[]): void {
    const { knowledge } = this;
    const { resourceBlocks } = knowledge;
    const start = fillInts(this.start, 0);
    for (const { grants } of turns) for (let row = 0; row < grants.count; row++) start[grants.rb[row] + 1]++;
    for (let rb = 0; rb < resourceBlocks; rb++) start[rb + 1] += start[rb];
    this.count = start[resourceBlocks];
    if (this.count > this.flow.length) this.#allocate(2 * this.count);
    const next = this.#next;
    for (let rb = 0; rb < resourceBlocks; rb++) next[rb] = start[rb];
    const { flow, rb, relay, direct, safe, route, share, power, relayPower } = this;
    for (const { grants, relay: head } of turns) {
      for (let row = 0; row < grants.count; row++) {
        const at = next[grants.rb[row]]++;
        flow[at] = grants.flow[row];
        rb[at] = grants.rb[row];
        relay[at] = head.index;
        direct[at] = grants.direct[row];
        route[at] = direct[at] === 1 ? Route.oneHop : knowledge.plainRoute(flow[at], head.index);
        safe[at] = grants.safe[row];
        share[at] = grants.share[row];
        power[at] = grants.power[row];
        relayPower[at] = grants.relayPower[row];
      }
    }
  }

  /** Turns each grant into its transmissions, by the table in phy/forwarding.ts. */
  putOnAir(phy: Phy): void {
    const { first, second } = phy;
    const { limits, resourceBlocks } = this.knowledge;
    const most = limits.duplex === 'full' ? 2 * this.count : this.count;
    first.reserve(most);
    second.reserve(most);
    let at = 0;
    let halvesAlike = true;
    for (let rb = 0; rb < resourceBlocks; rb++) {
      for (let row = this.start[rb]; row < this.start[rb + 1]; row++, at++) {
        const route = this.route[row];
        this.transmission[row] = at;
        this.#send(row, first, at);
        if (route === Route.decode || route === Route.amplify) {
          this.#forward(row, second, at);
          halvesAlike = false;
          continue;
        }
        this.#send(row, second, at);
        if (route === Route.oneHop) continue;
        at++;
        this.#forward(row, first, at);
        this.#forward(row, second, at);
      }
      first.start[rb + 1] = second.start[rb + 1] = at;
    }
    first.count = second.count = at;
    phy.halvesAlike = halvesAlike;
  }

  /** The sender's transmission: to its relay, or straight to its receiver. */
  #send(row: number, air: Transmissions, at: number): void {
    const { book, relayNode } = this.knowledge;
    const flow = this.flow[row];
    air.from[at] = book.sender[flow];
    air.to[at] = this.route[row] === Route.oneHop ? book.receiver[flow] : relayNode[this.relay[row]];
    air.power[at] = this.power[row];
    air.meanPower[at] = this.share[row] * this.power[row];
    air.group[at] = this.direct[row] === 1 ? -1 - row : this.relay[row];
    air.turn[at] = row;
    air.separatedAt[at] = NOT_SEPARATED;
  }

  /** The relay's transmission. An eNB keeps apart what its own relays forward to it. */
  #forward(row: number, air: Transmissions, at: number): void {
    const { book, relayNode } = this.knowledge;
    const flow = this.flow[row];
    air.from[at] = relayNode[this.relay[row]];
    air.to[at] = book.receiver[flow];
    air.power[at] = this.relayPower[row];
    air.meanPower[at] = this.share[row] * this.relayPower[row];
    air.group[at] = this.relay[row];
    air.turn[at] = row;
    air.separatedAt[at] = book.isCue[flow] === 1 ? book.receiver[flow] : NOT_SEPARATED;
  }

  #allocate(capacity: number): void {
    for (const column of ['flow', 'rb', 'relay', 'transmission'] as const) this[column] = ints(capacity);
    for (const column of ['share', 'power', 'relayPower'] as const) this[column] = floats(capacity);
    this.direct = bytes(capacity);
    this.safe = bytes(capacity);
    this.route = bytes(capacity);
  }
}
