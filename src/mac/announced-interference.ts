import { fillFloats, floats } from '../kernel/arrays.js';
import { Route } from '../phy/forwarding.js';
import { NOT_LISTENING } from '../phy/listener-gains.js';
import type { Emissions } from './emissions.js';
import { type Knowledge, withMargin } from './knowledge.js';
import type { Message, X2 } from './x2.js';

// `#sums` holds two numbers for each RB: the sum of the received powers, and of their squares.
const SUM = 0;
const SQUARES = 1;
const SUMS_SIZE = 2;

const add = (sums: Float64Array, rb: number, received: number): void => {
  sums[SUMS_SIZE * rb + SUM] += received;
  sums[SUMS_SIZE * rb + SQUARES] += received * received;
};

/** What one receiver expects to hear on each RB from the transmitters that the other relays announced. */
export class AnnouncedInterference {
  /** The denominator of (45), by RB. */
  readonly total: Float64Array;
  readonly #sums: Float64Array;
  #receiver = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly x2: X2,
  ) {
    this.total = floats(knowledge.resourceBlocks);
    this.#sums = floats(SUMS_SIZE * knowledge.resourceBlocks);
  }

  update(receiver: number, ownRelay: number): void {
    const { book, noise, limits, listenerGains } = this.knowledge;
    const { latest } = this.x2;
    const sums = fillFloats(this.#sums, 0);
    this.#receiver = receiver;
    const column = listenerGains.column[receiver];
    for (let relay = 0; relay < latest.length; relay++) {
      const message = latest[relay];
      if (message === undefined || relay === ownRelay) continue;
      const { emissions } = message;
      if (message.filledFor !== listenerGains.serial) this.#fill(message);
      if (column === NOT_LISTENING || message.bookVersion !== book.version)
        this.#addEach(emissions, ownRelay);
      else this.#addTabled(emissions, column);
    }
    const { total } = this;
    const { uncertainty } = limits;
    for (let rb = 0, at = 0; rb < total.length; rb++, at += SUMS_SIZE)
      total[rb] = withMargin(sums[at + SUM], sums[at + SQUARES], uncertainty) + noise[receiver];
  }

  /** The total with up to two more interferers. */
  plus(rb: number, extra: number, another = 0): number {
    if (extra + another === 0) return this.total[rb];
    const { noise, limits } = this.knowledge;
    const sum = this.#sums[SUMS_SIZE * rb + SUM] + extra + another;
    const squares = this.#sums[SUMS_SIZE * rb + SQUARES] + extra * extra + another * another;
    return withMargin(sum, squares, limits.uncertainty) + noise[this.#receiver];
  }

  #addTabled({ count, entry, rb, meanPower }: Emissions, column: number): void {
    const { estimated } = this.knowledge.listenerGains;
    const sums = this.#sums;
    for (let row = 0; row < count; row++) add(sums, rb[row], meanPower[row] * estimated[entry[row] + column]);
  }

  #addEach({ count, node, flow, rb, meanPower }: Emissions, ownRelay: number): void {
    const { book, estimates } = this.knowledge;
    for (let row = 0; row < count; row++) {
      // A flow that has just handed over to this relay does not disturb itself.
      if (book.relay[flow[row]] === ownRelay) continue;
      add(this.#sums, rb[row], meanPower[row] * estimates.gain(node[row], this.#receiver, rb[row]));
    }
  }

  #fill(message: Message): void {
    const { knowledge } = this;
    const { emissions } = message;
    const { count, flow, rb, direct, share, power, relayPower } = message.grants;
    const isFullDuplex = knowledge.limits.duplex === 'full';
    emissions.clear(2 * flow.length);
    for (let row = 0; row < count; row++) {
      emissions.add(knowledge.book.sender[flow[row]], flow[row], rb[row], share[row] * power[row]);
      if (
        isFullDuplex &&
        direct[row] === 0 &&
        knowledge.plainRoute(flow[row], message.relay) === Route.fullDuplex
      )
        emissions.add(knowledge.relayNode[message.relay], flow[row], rb[row], share[row] * relayPower[row]);
    }
    for (let row = 0; row < emissions.count; row++)
      emissions.entry[row] = knowledge.listenerGains.entry(emissions.node[row], emissions.rb[row]);
    message.filledFor = knowledge.listenerGains.serial;
  }
}
