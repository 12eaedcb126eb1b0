import { ChannelView } from '../channel/channel-view.js';
import { Channel } from '../channel/channel.js';
import { startReporting } from '../cqi/reporting.js';
import { floats, listOf } from '../kernel/arrays.js';
import type { Kernel } from '../kernel/kernel.js';
import type { RandomStreams } from '../kernel/random.js';
import { type Nanoseconds, toNanoseconds, toSeconds } from '../kernel/time.js';
import { TraceSource } from '../kernel/trace-source.js';
import { FlowBook } from '../mac/flow-book.js';
import { Knowledge } from '../mac/knowledge.js';
import { Mac } from '../mac/mac.js';
import { Outcome } from '../mac/outcome.js';
import type { Limits } from '../mac/scheduler.js';
import type { PacketEvent } from '../measures/tti.js';
import { Movement } from '../mobility/movement.js';
import { fromDecibels } from '../modules/decibels.js';
import type { Instantiate } from '../modules/module.js';
import type { Network, NetworkFlow } from '../network/network.js';
import { Positions } from '../network/positions.js';
import type { LinkModel } from '../phy/link/link.js';
import { dropNetwork, requireMeaning } from '../scenario/drop.js';
import { type Settings, ttisBefore } from '../scenario/settings/settings.js';
import type { PacketObserver } from '../traffic/queue.js';
import { createSources, type Source } from '../traffic/sources.js';
import { Membership } from './membership.js';
import type { SharedDrop } from './shared-drops.js';

/** Everything in one job but its scheduler and its measures, and what happens to it in each phase of a TTI. */
export class World {
  readonly network: Network;
  readonly truth: ChannelView;
  readonly book: FlowBook;
  readonly knowledge: Knowledge;
  readonly membership: Membership;
  readonly mac: Mac;
  readonly outcome: Outcome;
  readonly sources: readonly Source[];
  readonly tti: Nanoseconds;
  readonly ttiCount: number;
  /** The first TTI after the warm-up. */
  readonly firstMeasuredTti: number;
  /** Fires with the TTI's number once its outcome is in the book. */
  readonly ttiEnded = new TraceSource<number>();
  readonly packetEvents = new TraceSource<PacketEvent>();
  readonly #channel: Channel;
  readonly #positions: Positions;
  readonly #movement: Movement;
  readonly #link: LinkModel;
  readonly #servedBefore: Float64Array;

  constructor(
    readonly settings: Settings,
    readonly kernel: Kernel,
    streams: RandomStreams,
    instantiate: Instantiate,
    drop: SharedDrop,
  ) {
    const { radio } = settings;
    const tti = (this.tti = toNanoseconds(settings.tti));
    this.ttiCount = ttisBefore(settings.duration, settings);
    this.firstMeasuredTti = ttisBefore(settings.warmup, settings);

    const network = (this.network = drop.network ??= dropNetwork(settings, streams, instantiate));
    requireMeaning(settings, network);
    this.#positions = new Positions(network);
    this.#movement = new Movement(settings, network, instantiate);
    const channel = (this.#channel = new Channel(
      settings.channel,
      radio,
      network,
      streams,
      instantiate,
      drop,
      settings.cqi.errorBound > 0,
    ));
    const truth = (this.truth = new ChannelView(channel));
    const estimates = startReporting(settings.cqi, { kernel, channel, truth, tti, streams, instantiate });

    const book = (this.book = new FlowBook(network));
    const knowledge = (this.knowledge = new Knowledge(truth, estimates, book, limitsOf(settings), radio));
    this.membership = new Membership(settings.association, truth, knowledge, instantiate);
    this.outcome = new Outcome(truth, knowledge);

    this.sources = createSources(settings, {
      kernel,
      flows: network.flows,
      instantiate,
      end: this.ttiCount * tti,
      observerOf: (flow) => this.#observerOf(flow),
      isPresent: (flow) => book.present[flow.index] === 1,
    });
    this.sources.forEach(({ deadline }, flow) => (book.deadline[flow] = deadline));
    const queues = listOf(this.sources, (source) => source.queue);
    this.#link = instantiate(settings.mac.link, { phy: this.outcome.phy, queues, rates: book.rate, tti });
    this.mac = new Mac(kernel, knowledge, this.#link, toNanoseconds(settings.mac.x2Delay), streams);
    this.#servedBefore = floats(queues.length);
  }

  get currentTti(): number {
    return Math.floor(this.kernel.now / this.tti);
  }

  get measuring(): boolean {
    return this.kernel.now >= this.firstMeasuredTti * this.tti;
  }

  move(): void {
    this.#movement.moveTo(toSeconds(this.kernel.now), this.#positions, this.#channel.floorSpeed);
    this.truth.moveTo(this.#positions);
    this.membership.followPresence(this.#enter);
  }

  /** Tells the book what each flow has to send. */
  reportBuffers(): void {
    const { book, sources } = this;
    const now = this.kernel.now;
    for (let flow = 0; flow < sources.length; flow++) {
      const { queue } = sources[flow];
      const sendingFor = sources[flow].beginTti(now, now + this.tti);
      const repeats = this.#link.dueRepeats?.(flow, now);
      const active = book.present[flow] === 1 && (sendingFor > 0 || queue.queued > 0);
      book.active[flow] = active ? 1 : 0;
      book.offeredTime[flow] = active ? toSeconds(sendingFor) : 0;
      book.backlog[flow] = active ? queue.waiting + (repeats?.bits ?? 0) : 0;
      book.waitingTime[flow] = toSeconds(now - (repeats?.oldestArrival ?? queue.oldestArrival ?? now));
    }
    this.mac.beginTti(this.currentTti);
  }

  transmit(): void {
    const { book, sources } = this;
    this.outcome.evaluate(this.mac.turns);
    for (let flow = 0; flow < sources.length; flow++) this.#servedBefore[flow] = sources[flow].queue.served;
    this.#link.transmit(this.kernel.now);
    const seconds = toSeconds(this.tti);
    for (let flow = 0; flow < sources.length; flow++) {
      book.servedRate[flow] = (sources[flow].queue.served - this.#servedBefore[flow]) / seconds;
      book.rateSum[flow] += book.rate[flow];
      book.activeTtis[flow] += book.active[flow];
    }
    this.ttiEnded.emit(this.currentTti);
  }

  readonly #enter = (flow: NetworkFlow): void => this.sources[flow.index].enter();

  #observerOf({ index }: NetworkFlow): PacketObserver {
    const flow = this.book.flows[index];
    const tell = (
      type: PacketEvent['type'],
      bits: number,
      since: Nanoseconds,
      time: Nanoseconds,
      droppedBits: number,
    ): void => {
      const { measuring } = this;
      this.packetEvents.emit({
        type,
        flow,
        bits,
        arrival: toSeconds(since),
        delay: toSeconds(time - since),
        droppedBits,
        measuring,
      });
    };
    return {
      arrived: (bits) => tell('arrived', bits, this.kernel.now, this.kernel.now, 0),
      delivered: (bits, arrival, time) => tell('delivered', bits, arrival, time, 0),
      lost: (bits, arrival, droppedBits) => tell('lost', bits, arrival, this.kernel.now, droppedBits),
    };
  }
}

function limitsOf({ radio, cqi, mac }: Settings): Omit<Limits, 'relayPower'> {
  const { uePower, interferenceThreshold, rbBandwidth } = radio;
  const rounding = fromDecibels(cqi.quantization / 2) - 1;
  return {
    uePower,
    interferenceThreshold,
    rbBandwidth,
    uncertainty: mac.uncertainty ?? cqi.errorBound,
    errorBound: cqi.errorBound + rounding * (1 + cqi.errorBound),
    snrGap: fromDecibels(radio.snrGap),
    beamGain: fromDecibels(radio.beamGain),
    forwarding: mac.forwarding,
    duplex: mac.duplex,
    selfInterference: fromDecibels(mac.selfInterference),
  };
}
