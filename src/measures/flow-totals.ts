import { listOf } from '../kernel/arrays.js';
import { type Nanoseconds, toNanoseconds, toSeconds } from '../kernel/time.js';
import { TOLERANCE } from '../mac/rule-error.js';
import type { Flow, FlowKind } from '../mac/scheduler.js';
import type { PacketEvent, Tti } from './tti.js';

/** One flow's means over its active time after the warm-up, in bit/s. */
export interface FlowResult {
  readonly flow: string;
  readonly kind: FlowKind;
  /** Only for a flow that is in a class. */
  readonly class?: string;
  readonly requiredRate: number;
  readonly rate: number;
  readonly plannedRate: number;
  readonly servedRate: number;
}

export const reaches = (rate: number, required: number): boolean => rate >= required * (1 - TOLERANCE);

/** One flow's sums since the warm-up. */
export class FlowTotal {
  activeTtis = 0;
  backloggedTtis = 0;
  /** Backlogged TTIs with an achievable rate below Q. */
  outageTtis = 0;
  rateSum = 0;
  plannedSum = 0;
  servedSum = 0;
  /** For how long its source sent. No scheduler can change that. */
  offeredFor: Nanoseconds = 0;
  offeredBits = 0;
  /** Of whole packets that arrived in time. */
  goodBits = 0;
  droppedBits = 0;
  /** Now, whenever they arrived. */
  queuedBits = 0;

  constructor(
    readonly flow: Flow,
    readonly saturated: boolean,
    private readonly ttiDuration: number,
  ) {}

  get rate(): number {
    return this.rateSum / this.activeTtis;
  }

  get plannedRate(): number {
    return this.plannedSum / this.activeTtis;
  }

  get servedRate(): number {
    return this.servedSum / this.activeTtis;
  }

  get offeredTime(): number {
    return toSeconds(this.offeredFor);
  }

  get servedBits(): number {
    return this.servedSum * this.ttiDuration;
  }
}

/** Adds up each flow's TTIs and packets after the warm-up. */
export class FlowTotals {
  readonly all: readonly FlowTotal[];
  /** Measured so far. */
  ttis = 0;

  /** `saturated` says by flow index whether it has a full buffer. */
  constructor(flows: readonly Flow[], saturated: readonly boolean[], ttiDuration: number) {
    this.all = listOf(flows, (flow) => new FlowTotal(flow, saturated[flow.index], ttiDuration));
  }

  get hasPackets(): boolean {
    return this.all.some(({ saturated }) => !saturated);
  }

  /** Flows that were never active have no mean, and are left out. */
  active(): FlowTotal[] {
    return this.all.filter(({ activeTtis }) => activeTtis > 0);
  }

  /** The flows whose sources could send packets in the measured time. */
  offering(): FlowTotal[] {
    return this.all.filter(({ saturated, offeredTime }) => !saturated && offeredTime > 0);
  }

  results(): FlowResult[] {
    return this.active().map(
      ({ flow: { id, kind, requiredRate, class: name }, rate, plannedRate, servedRate }) =>
        name === undefined
          ? { flow: id, kind, requiredRate, rate, plannedRate, servedRate }
          : { flow: id, kind, class: name, requiredRate, rate, plannedRate, servedRate },
    );
  }

  observe({ measuring, flows }: Tti): void {
    if (!measuring) return;
    this.ttis++;
    for (let index = 0; index < flows.length; index++) {
      const flow = flows[index];
      const total = this.all[index];
      total.queuedBits = flow.queued;
      if (!flow.active) continue;
      total.activeTtis++;
      total.rateSum += flow.rate;
      total.plannedSum += flow.plannedRate;
      total.servedSum += flow.servedRate;
      if (!total.saturated) total.offeredFor += toNanoseconds(flow.offeredTime);
      if (flow.backlog === 0) continue;
      total.backloggedTtis++;
      if (!reaches(flow.rate, flow.requiredRate)) total.outageTtis++;
    }
  }

  observePacket({ type, flow, bits, droppedBits, measuring }: PacketEvent): void {
    if (!measuring) return;
    const total = this.all[flow.index];
    if (type === 'arrived') total.offeredBits += bits;
    if (type === 'delivered') total.goodBits += bits;
    total.droppedBits += droppedBits;
    // `observe` sets it anew; this covers what arrives after the last transmission.
    total.queuedBits += type === 'arrived' ? bits : -droppedBits;
  }
}
