import { fillFloats, floats } from '../kernel/arrays.js';
import type { FlowBook } from './flow-book.js';
import { GrantTable } from './grant-table.js';
import { RuleError, TOLERANCE } from './rule-error.js';
import type { Flow, GrantOptions, Relay } from './scheduler.js';

const OPTION_NAMES = ['power', 'relayPower', 'direct', 'share'];

/** One relay's books: the grants of its turn, checked against the hard rules as they are made. */
export class Turn {
  grants = new GrantTable();
  previous = new GrantTable();
  /** The flows that have something to send. */
  readonly flows: Flow[] = [];
  /** Unique among all turns of a job. */
  serial = -1;
  open = false;
  tti = 0;
  /** Seconds. NaN until the first turn, which keeps the field a double. */
  time = NaN;
  note: unknown;
  // Tallies of the current TTI.
  proposals = 0;
  messages = 0;
  changes = 0;
  #previousSerial = -1;
  #kept = 0;
  /** How much of each RB plain grants hold. */
  readonly #load: Float64Array;

  constructor(
    readonly relay: Relay,
    private readonly book: FlowBook,
    /** By flow and RB: the last turn that granted it. All relays share it. */
    private readonly grantedIn: Float64Array,
    private readonly resourceBlocks: number,
  ) {
    this.#load = floats(resourceBlocks);
  }

  begin(serial: number): void {
    const spare = this.previous;
    this.previous = this.grants;
    this.grants = spare;
    spare.count = 0;
    this.#previousSerial = this.serial;
    this.serial = serial;
    this.#kept = 0;
    fillFloats(this.#load, 0);
    this.note = undefined;
    this.open = true;
  }

  /** Returns how many grants differ from the last turn's, powers aside. */
  end(): number {
    this.open = false;
    const changes = Math.max(this.grants.count, this.previous.count) - this.#kept;
    this.changes += changes;
    return changes;
  }

  /** The flow's index, once it is certain that the flow and the RB belong to this turn. */
  check(flow: Flow, rb: number): number {
    this.checkRb(rb);
    const { book } = this;
    const index = flow?.index;
    if (index === undefined || book.flows[index] !== flow || book.relay[index] !== this.relay.index)
      throw this.#strangeFlow(flow);
    return index;
  }

  checkRb(rb: number): void {
    if (!this.open || rb >>> 0 !== rb || rb >= this.resourceBlocks) throw this.#strangeRb(rb);
  }

  grant(flow: Flow, rb: number, options: GrantOptions | undefined): void {
    const index = this.check(flow, rb);
    if (options !== undefined) checkOptions(options);
    if (!(this.book.backlog[index] > 0))
      throw new RuleError(`empty queue: flow "${flow.id}" has nothing to send`);
    if (this.book.relayPresent[this.relay.index] === 0)
      throw new RuleError(`the relay "${this.relay.id}" is out of the simulation`);
    const { kind } = this.relay;
    const direct = options?.direct === true || kind === 'none';
    const isForwarded = !direct && !(kind === 'enb' && flow.kind === 'cue');
    const share = options?.share ?? 1;
    const slot = index * this.resourceBlocks + rb;
    if (this.grantedIn[slot] === this.serial || (!direct && this.#load[rb] + share > 1 + TOLERANCE)) {
      throw new RuleError(
        `RB given twice: RB ${rb} of relay "${this.relay.id}" was already taken when "${flow.id}" got it`,
      );
    }
    if (this.grantedIn[slot] === this.#previousSerial) this.#kept++;
    this.grantedIn[slot] = this.serial;
    if (!direct) this.#load[rb] += share;
    const { grants } = this;
    const row = grants.addRow();
    grants.flow[row] = index;
    grants.rb[row] = rb;
    grants.direct[row] = direct ? 1 : 0;
    grants.share[row] = share;
    grants.power[row] = options?.power ?? NaN;
    grants.relayPower[row] = isForwarded ? (options?.relayPower ?? NaN) : 0;
  }

  // The messages stand apart, so that the checks are short enough for the compiler to inline.
  #strangeFlow(flow: Flow): RuleError {
    return new RuleError(
      `expected one of cell.flows of relay "${this.relay.id}", got ${flow?.id ?? String(flow)}`,
    );
  }

  #strangeRb(rb: number): RuleError {
    return new RuleError(
      this.open
        ? `no such RB: expected a whole number from 0 to ${this.resourceBlocks - 1}, got ${rb}`
        : `the cell of relay "${this.relay.id}" was used outside its turn`,
    );
  }
}

export function checkPower(name: string, power: number): void {
  if (!Number.isFinite(power) || power < 0) throw strangePower(name, power);
}

function strangePower(name: string, power: number): RuleError {
  return new RuleError(
    Number.isFinite(power)
      ? `${name} is negative: expected watts, not dBm, got ${power}`
      : `${name} is not finite: expected watts, got ${power}`,
  );
}

function checkOptions(options: GrantOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw new RuleError(`expected grant options such as { power: 0.1 }, got ${options}`);
  }
  for (const name in options) {
    if (!OPTION_NAMES.includes(name)) {
      throw new RuleError(`unknown grant option "${name}"; expected one of ${OPTION_NAMES.join(', ')}`);
    }
  }
  const { power, relayPower, direct, share } = options;
  if (power !== undefined) checkPower('power', power);
  if (relayPower !== undefined) checkPower('relayPower', relayPower);
  if (share !== undefined && !(typeof share === 'number' && share > 0 && share <= 1)) {
    throw new RuleError(`expected a share above 0 and at most 1, got ${share}`);
  }
  if (direct !== undefined && typeof direct !== 'boolean') {
    throw new RuleError(`expected true or false for direct, got ${direct}`);
  }
  if (direct && relayPower) throw new RuleError('a direct grant has no relayPower');
}
