import { bytes, floats, ints, listOf } from '../kernel/arrays.js';
import type { Network, NetworkFlow } from '../network/network.js';
import type { Flow, FlowKind, Node, Relay } from './scheduler.js';

/** What the MAC knows of each flow now, by flow index. */
export class FlowBook {
  readonly flows: readonly Flow[];
  /** The network's own list is frozen, which makes it slow to index. */
  readonly nodes: readonly Node[];
  readonly sender: Int32Array;
  /** The node at the end of hop 2. */
  readonly receiver: Int32Array;
  readonly relay: Int32Array;
  readonly isCue: Uint8Array;
  readonly maxPower: Float64Array;
  /** Seconds. */
  readonly deadline: Float64Array;
  /** Whether its nodes are in the simulation. */
  readonly present: Uint8Array;
  /** Whether this TTI counts towards its rates. */
  readonly active: Uint8Array;
  /** Whether it changed relay at the start of this TTI. */
  readonly handedOver: Uint8Array;
  /** Seconds of this TTI in which its source sends. */
  readonly offeredTime: Float64Array;
  readonly backlog: Float64Array;
  readonly waitingTime: Float64Array;
  // The outcome of the latest TTI.
  readonly rate: Float64Array;
  readonly plannedRate: Float64Array;
  readonly servedRate: Float64Array;
  readonly resourceBlocks: Float64Array;
  // Since time 0, warm-up included.
  readonly rateSum: Float64Array;
  readonly activeTtis: Float64Array;
  /** By relay index. Only a UE that relays can be out of the simulation. */
  readonly relayPresent: Uint8Array;
  /** Grows whenever a flow changes relay, or a flow or relay enters or leaves. */
  version = 0;
  #members: Flow[][] = [];
  #membersVersion = -1;

  constructor(readonly network: Network) {
    const { flows } = network;
    const perFlow = (): Float64Array => floats(flows.length);
    this.sender = ints(flows.length);
    this.receiver = ints(flows.length);
    this.relay = ints(flows.length);
    this.isCue = bytes(flows.length);
    this.maxPower = perFlow();
    const views: Flow[] = [];
    for (const flow of flows) {
      const { index } = flow;
      this.sender[index] = flow.sender.index;
      this.receiver[index] = (flow.receiver ?? flow.relay.enb).index;
      this.relay[index] = flow.relay.index;
      this.isCue[index] = Number(flow.kind === 'cue');
      this.maxPower[index] = flow.maxPower;
      views.push(Object.freeze(new FlowView(flow, this)));
    }
    this.flows = views;
    this.nodes = [...network.nodes];
    this.deadline = perFlow();
    this.relayPresent = bytes(network.relays.length).fill(1);
    this.handedOver = bytes(flows.length);
    this.offeredTime = perFlow();
    this.present = bytes(flows.length);
    this.active = bytes(flows.length);
    this.backlog = perFlow();
    this.waitingTime = perFlow();
    this.rate = perFlow();
    this.plannedRate = perFlow();
    this.servedRate = perFlow();
    this.resourceBlocks = perFlow();
    this.rateSum = perFlow();
    this.activeTtis = perFlow();
  }

  membersOf(relay: number): readonly Flow[] {
    if (this.#membersVersion !== this.version) {
      this.#membersVersion = this.version;
      this.#members = listOf(this.network.relays, () => []);
      for (const flow of this.flows) this.#members[this.relay[flow.index]].push(flow);
    }
    return this.#members[relay];
  }

  /** Whether the interference threshold protects this head. An idle UE is protected only while it serves a flow. */
  isListening({ kind, node, index }: Relay): boolean {
    if (node.equipment !== 'ue') return true;
    if (kind === 'none' || this.relayPresent[index] === 0) return false;
    return this.membersOf(index).some((flow) => this.present[flow.index] === 1);
  }

  associate(flow: NetworkFlow, relay: Relay): void {
    this.relay[flow.index] = relay.index;
    this.receiver[flow.index] = (flow.receiver ?? relay.enb).index;
    this.version++;
  }
}

/** A scheduler's read-only window on one row of the book. */
class FlowView implements Flow {
  readonly id: string;
  readonly index: number;
  readonly kind: FlowKind;
  readonly class: string | undefined;
  readonly sender: Node;
  readonly requiredRate: number;
  readonly maxPower: number;
  readonly #book: FlowBook;

  constructor(flow: NetworkFlow, book: FlowBook) {
    this.id = flow.id;
    this.index = flow.index;
    this.kind = flow.kind;
    this.class = flow.class;
    this.sender = flow.sender;
    this.maxPower = flow.maxPower;
    this.requiredRate = flow.requiredRate;
    this.#book = book;
  }

  get receiver(): Node {
    return this.#book.nodes[this.#book.receiver[this.index]];
  }

  get relay(): Relay {
    return this.#book.network.relays[this.#book.relay[this.index]];
  }

  get deadline(): number {
    return this.#book.deadline[this.index];
  }

  get backlog(): number {
    return this.#book.backlog[this.index];
  }

  get waitingTime(): number {
    return this.#book.waitingTime[this.index];
  }

  get lastRate(): number {
    return this.#book.rate[this.index];
  }

  get lastPlannedRate(): number {
    return this.#book.plannedRate[this.index];
  }

  get lastServedRate(): number {
    return this.#book.servedRate[this.index];
  }

  get meanRate(): number {
    return this.#book.rateSum[this.index] / Math.max(1, this.#book.activeTtis[this.index]);
  }
}
