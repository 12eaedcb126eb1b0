import type { ChannelView } from '../channel/channel-view.js';
import { noisePower, type Radio } from '../channel/radio.js';
import type { Estimates } from '../cqi/estimates.js';
import type { FlowBook } from './flow-book.js';
import { ReferenceGains } from './reference-gains.js';
import type { Limits } from './scheduler.js';
import { SenderGains } from './sender-gains.js';

/** What the relays work out from the latest CQI report. Flows and relays go by index. */
export class Knowledge {
  readonly resourceBlocks: number;
  readonly references: ReferenceGains;
  readonly senderGains: SenderGains;
  /** Watts on one RB, by node index. */
  readonly noise: Float64Array;
  /** By relay index. */
  readonly relayNode: Int32Array;
  /** By flow, with the report and relay that each was filled for. */
  readonly #rows: Float64Array[];
  readonly #rowReport: Float64Array;
  readonly #rowRelay: Int32Array;
  readonly #allowedInterference: number;

  constructor(
    truth: ChannelView,
    readonly estimates: Estimates,
    readonly book: FlowBook,
    readonly limits: Limits,
    radio: Radio,
  ) {
    const { nodes, relays, flows } = book.network;
    this.resourceBlocks = radio.resourceBlocks;
    this.references = new ReferenceGains(estimates.measured, estimates, book);
    this.senderGains = new SenderGains(truth, estimates, book, radio.resourceBlocks);
    this.noise = Float64Array.from(nodes, (node) => noisePower(radio, node.kind));
    this.relayNode = Int32Array.from(relays, (relay) => relay.node.index);
    this.#allowedInterference = limits.interferenceThreshold / (1 + limits.uncertainty);
    this.#rows = flows.map(() => new Float64Array(radio.resourceBlocks));
    this.#rowReport = new Float64Array(flows.length).fill(-1);
    this.#rowRelay = new Int32Array(flows.length);
  }

  /** The flow's gains to its relay, by RB. */
  firstHopGains(flow: number): Float64Array {
    if (this.#rowReport[flow] !== this.estimates.reports || this.#rowRelay[flow] !== this.book.relay[flow]) {
      this.#fillRow(flow);
    }
    return this.#rows[flow];
  }

  /** H̄ = h̄₁/h̄₂: the relay's power per watt of the sender that gives both hops the same signal. */
  hopRatio(flow: number, rb: number): number {
    const { book } = this;
    const secondHop = this.estimates.gain(this.relayNode[book.relay[flow]], book.receiver[flow], rb);
    const ratio = this.firstHopGains(flow)[rb] / secondHop;
    // A fading model may give exactly 0; the ratio must stay finite and above 0 for the caps.
    return ratio > 1e-100 ? Math.min(ratio, 1e100) : 1e-100;
  }

  /** The lesser of `power` and what the threshold allows at this reference gain: a term of (50). */
  cap(power: number, reference: number): number {
    const allowed = this.#allowedInterference;
    return reference > allowed / power ? allowed / reference : power;
  }

  /** The same for the sender of a grant. The floor spares the search every gain too weak to matter. */
  capFirstHop(flow: number, rb: number, power: number): number {
    return this.cap(power, this.senderGains.reference(flow, rb, true, this.#allowedInterference / power));
  }

  /** The same for a relay's own power. */
  capSecondHop(relay: number, rb: number, power: number): number {
    return this.cap(power, this.references.secondHop(relay, rb, this.#allowedInterference / power));
  }

  #fillRow(flow: number): void {
    const { book, estimates } = this;
    estimates.gains(book.sender[flow], this.relayNode[book.relay[flow]], this.#rows[flow]);
    this.#rowReport[flow] = estimates.reports;
    this.#rowRelay[flow] = book.relay[flow];
  }
}

/** The worst case of a sum of received powers, given their sum and the sum of their squares. */
export function withMargin(sum: number, squares: number, uncertainty: number): number {
  return sum + uncertainty * Math.sqrt(squares);
}

/** Bits per second and hertz. */
export function spectralEfficiency(sinr: number): number {
  return Math.log(1 + sinr) * Math.LOG2E;
}
