import { bytes, fillInts, floats, ints, NO_BYTES, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';
import { type Paths, Route } from '../phy/forwarding.js';
import type { Phy } from '../phy/phy.js';
import { NOT_SEPARATED, type Transmissions } from '../phy/transmissions.js';
import type { GrantTable } from './grant-table.js';
import type { Knowledge } from './knowledge.js';
import type { Turn } from './turn.js';

const { oneHop: ONE_HOP, decode: DECODE, amplify: AMPLIFY, fullDuplex: FULL_DUPLEX } = Route;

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
    for (const {
      grants: { count, rb },
    } of turns)
      for (let row = 0; row < count; row++) start[rb[row] + 1]++;
    for (let rb = 0; rb < resourceBlocks; rb++) start[rb + 1] += start[rb];
    this.count = start[resourceBlocks];
    if (this.count > this.flow.length) this.#allocate(2 * this.count);
    const next = this.#next;
    for (let rb = 0; rb < resourceBlocks; rb++) next[rb] = start[rb];
    for (const turn of turns) this.#collectCell(turn.grants, turn.relay.index);
  }

  #collectCell(grants: GrantTable, head: number): void {
    const { flow, rb, relay, direct, safe, route, share, power, relayPower, knowledge } = this;
    const next = this.#next;
    for (let row = 0; row < grants.count; row++) {
      const own = grants.flow[row];
      const block = grants.rb[row];
      const isDirect = grants.direct[row];
      const at = next[block]++;
      flow[at] = own;
      rb[at] = block;
      relay[at] = head;
      direct[at] = isDirect;
      route[at] = isDirect === 1 ? ONE_HOP : knowledge.plainRoute(own, head);
      safe[at] = grants.safe[row];
      share[at] = grants.share[row];
      power[at] = grants.power[row];
      relayPower[at] = grants.relayPower[row];
    }
  }

  /** Turns each grant into its transmissions, by the table in phy/forwarding.ts. */
  putOnAir(phy: Phy): void {
    const { count, route, transmission } = this;
    let rows = 0;
    let halvesAlike = true;
    for (let row = 0; row < count; row++) {
      transmission[row] = rows;
      rows += route[row] === FULL_DUPLEX ? 2 : 1;
      if (route[row] === DECODE || route[row] === AMPLIFY) halvesAlike = false;
    }
    phy.halvesAlike = halvesAlike;
    this.#fillHalfSlot(phy.first, rows, false);
    if (!halvesAlike) this.#fillHalfSlot(phy.second, rows, true);
  }

  #fillHalfSlot(air: Transmissions, rows: number, isSecond: boolean): void {
    air.reserve(rows);
    air.count = rows;
    const { count, start, flow, relay, direct, route, share, power, relayPower, transmission } = this;
    const { from, to, group, turn, separatedAt, power: onAir, meanPower } = air;
    const { book, relayNode } = this.knowledge;
    const { sender, receiver, isCue } = book;
    for (let rb = 0; rb < start.length; rb++)
      air.start[rb] = start[rb] < count ? transmission[start[rb]] : rows;
    for (let row = 0, at = 0; row < count; row++) {
      const own = flow[row];
      const cell = relay[row];
      const way = route[row];
      if (!isSecond || way === ONE_HOP || way === FULL_DUPLEX) {
        // The sender's transmission: to its relay, or straight to its receiver.
        from[at] = sender[own];
        to[at] = way === ONE_HOP ? receiver[own] : relayNode[cell];
        meanPower[at] = share[row] * (onAir[at] = power[row]);
        group[at] = direct[row] === 1 ? -1 - row : cell;
        separatedAt[at] = NOT_SEPARATED;
        turn[at++] = row;
      }
      if (way === FULL_DUPLEX || (isSecond && way !== ONE_HOP)) {
        // The relay's transmission. An eNB keeps apart what its own relays forward to it.
        from[at] = relayNode[cell];
        to[at] = receiver[own];
        meanPower[at] = share[row] * (onAir[at] = relayPower[row]);
        group[at] = cell;
        separatedAt[at] = isCue[own] === 1 ? receiver[own] : NOT_SEPARATED;
        turn[at++] = row;
      }
    }
  }

  #allocate(capacity: number): void {
    for (const column of ['flow', 'rb', 'relay', 'transmission'] as const) this[column] = ints(capacity);
    for (const column of ['share', 'power', 'relayPower'] as const) this[column] = floats(capacity);
    this.direct = bytes(capacity);
    this.safe = bytes(capacity);
    this.route = bytes(capacity);
  }
}
