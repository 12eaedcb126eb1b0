// Who takes part in a plan: relays, flows, and the links between their nodes.
import type { Cell, Flow, Relay } from '../../mac/scheduler.js';

/** A sender's or a relay's power budget, in watts, and the links that draw on it. */
export class Transmitter {
  readonly links: Link[] = [];
  spent = 0;

  constructor(readonly budget: number) {}

  clear(): void {
    empty(this.links);
    this.spent = 0;
  }

  /** What one more link may take: the rest of the budget, or `claim` equal shares of it at the others' cost. */
  allowance(claim: number): number {
    return Math.max(0, this.budget - this.spent, this.budget * Math.min(1, claim / (this.links.length + 1)));
  }
}

/** By RB and half-slot: how a relay or a flow and the far stations affect each other. */
class FarField {
  /** Watts at the relay and then its eNB, or at a pair's receiver. */
  readonly heard1: Float64Array;
  readonly heard2: Float64Array;
  /** What each watt of the relay or the sender takes from the objective there. */
  readonly price1: Float64Array;
  readonly price2: Float64Array;

  constructor(resourceBlocks: number) {
    this.heard1 = new Float64Array(resourceBlocks);
    this.heard2 = new Float64Array(resourceBlocks);
    this.price1 = new Float64Array(resourceBlocks);
    this.price2 = new Float64Array(resourceBlocks);
  }
}

/** A relay. */
export class Station {
  cell!: Cell;
  readonly transmitter: Transmitter;
  /** Itself and the stations whose links the search weighs against its own. The relation is mutual. */
  readonly near = new Set<Station>([this]);
  /** By RB: the links of all near stations. */
  readonly around: Link[][];
  /** The `around` of each near station: where its own links are listed. */
  readonly listedIn: Link[][][] = [];
  /** Its flows that have something to send. */
  readonly users: User[] = [];
  readonly far: FarField;
  /** By RB: the most that the interference threshold lets it send, or NaN until that is asked. */
  readonly caps: Float64Array;

  constructor(
    readonly relay: Relay,
    budget: number,
    resourceBlocks: number,
  ) {
    this.transmitter = new Transmitter(budget);
    this.around = Array.from({ length: resourceBlocks }, () => []);
    this.far = new FarField(resourceBlocks);
    this.caps = new Float64Array(resourceBlocks);
  }
}

/** A flow. */
export class User {
  station!: Station;
  readonly transmitter: Transmitter;
  readonly required: number;
  /** Planned, over all its links. */
  rate = 0;
  worth = 0;
  /** The last TTI in which it had something to send. */
  lastTti = -Infinity;
  /** The TTI of its last change of mode. */
  modeSince = 0;
  readonly far: FarField;
  /** By RB: the most that the interference threshold lets it send, or NaN until that is asked. */
  readonly caps: Float64Array;
  // For taking a trial back.
  trial = -1;
  savedRate = 0;
  savedWorth = 0;

  constructor(
    readonly flow: Flow,
    /** Its mode, which all its links share. */
    public direct: boolean,
    budget: number,
    resourceBlocks: number,
  ) {
    this.transmitter = new Transmitter(budget);
    this.required = flow.requiredRate;
    this.far = new FarField(resourceBlocks);
    this.caps = new Float64Array(resourceBlocks);
  }
}

/** One flow on one RB. Half-slot 1 leads to the relay and 2 onwards; a direct link is the same in both. */
export class Link {
  user!: User;
  rb = 0;
  direct = false;
  // Node indices.
  from1 = 0;
  to1 = 0;
  from2 = 0;
  to2 = 0;
  /** Watts. They stay as they are while the link is in a plan. */
  power1 = 0;
  power2 = 0;
  /** The wanted gains, less their margin. */
  gain1 = 0;
  gain2 = 0;
  /** Watts of interference with its margin, plus noise. */
  heard1 = 0;
  heard2 = 0;
  /** The part of that which the search takes as given: noise and far stations. */
  floor1 = 0;
  floor2 = 0;
  /** What each watt costs far stations. */
  price1 = 0;
  price2 = 0;
  rate = 0;
  // For taking a trial back.
  trial = -1;
  savedHeard1 = 0;
  savedHeard2 = 0;
  savedRate = 0;
}

/** Unlike `length = 0`, this keeps the array's storage. */
export function empty<Item>(items: Item[]): Item[] {
  while (items.length > 0) items.pop();
  return items;
}
