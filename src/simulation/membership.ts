import type { Association, AssociationModule, Hops } from '../association/association.js';
import type { ChannelView } from '../channel/channel-view.js';
import { bytes, ints } from '../kernel/arrays.js';
import type { Knowledge } from '../mac/knowledge.js';
import type { Chosen, Instantiate } from '../modules/module.js';
import type { NetworkFlow, Relay } from '../network/network.js';

/** Keeps the book's presence and relays in step with the nodes and with the association rule. */
export class Membership {
  readonly handsOver: boolean;
  readonly #rule: Association;
  /** By flow: whether it has had a relay chosen since it entered. */
  readonly #settled: Uint8Array;
  /** By relay: its settled flows. */
  readonly #load: Int32Array;
  #candidates: readonly Relay[];
  #positionsVersion = -1;

  constructor(
    chosen: Chosen<AssociationModule>,
    private readonly truth: ChannelView,
    private readonly knowledge: Knowledge,
    instantiate: Instantiate,
  ) {
    const { network } = knowledge.book;
    const { x, y } = truth.positions;
    this.#settled = bytes(network.flows.length);
    this.#load = ints(network.relays.length);
    this.#candidates = network.relays;
    this.#rule = instantiate(chosen, {
      network,
      resourceBlocks: knowledge.resourceBlocks,
      candidates: () => this.#candidates,
      hops: (flow, relay, rb) => this.#hops(flow, relay, rb),
      meanGain: (flow, relay) => truth.meanGainOf(truth.link(flow.sender.index, relay.node.index)),
      position: ({ index }) => [x[index], y[index]],
      distance: ({ index: a }, { index: b }) => network.distance(x[a] - x[b], y[a] - y[b]),
      load: (relay) => this.#load[relay.index],
    });
    if (this.#rule.relayFor && this.#rule.relaysFor)
      throw new Error('an association rule has either relayFor or relaysFor, not both');
    this.handsOver = Boolean(this.#rule.relayFor ?? this.#rule.relaysFor);
    if (!this.handsOver && chosen.definition.name !== 'fixed')
      throw new Error('create of an association rule must return an object with relayFor or relaysFor');
  }

  /** Follows the nodes that have entered or left. `entered` hears of each flow that has. */
  followPresence(entered: (flow: NetworkFlow) => void): void {
    const { present, version } = this.truth.positions;
    if (version === this.#positionsVersion) return;
    this.#positionsVersion = version;
    const { book } = this.knowledge;
    const { flows, relays } = book.network;
    for (const flow of flows) {
      const { index } = flow;
      const isPresent = present[flow.sender.index] & present[(flow.receiver ?? flow.sender).index];
      if (isPresent === book.present[index]) continue;
      book.present[index] = isPresent;
      book.version++;
      if (isPresent) entered(flow);
      else if (this.#settled[index] === 1) this.#load[book.relay[index]]--;
      this.#settled[index] = 0;
    }
    for (const { kind, node, index } of relays) {
      if (kind !== 'relay' || node.equipment !== 'ue' || present[node.index] === book.relayPresent[index])
        continue;
      book.relayPresent[index] = present[node.index];
      book.version++;
      this.#candidates = Object.freeze(relays.filter((relay) => book.relayPresent[relay.index] === 1));
    }
  }

  chooseRelays(): void {
    const { book } = this.knowledge;
    const rule = this.#rule;
    book.handedOver.fill(0);
    if (this.#candidates.length === 0) return;
    if (rule.relayFor) {
      for (const flow of book.network.flows)
        if (book.present[flow.index] === 1) this.#assign(flow, rule.relayFor(flow, this.#serving(flow)));
      return;
    }
    const flows = book.network.flows.filter(({ index }) => book.present[index] === 1);
    const chosen = rule.relaysFor?.(
      [...flows],
      flows.map((flow) => this.#serving(flow)),
    );
    if (chosen?.length !== flows.length)
      throw new Error(`relaysFor must give a list with a relay for each of the ${flows.length} flows`);
    flows.forEach((flow, i) => this.#assign(flow, chosen[i]));
  }

  #serving({ index }: NetworkFlow): Relay | undefined {
    const { book } = this.knowledge;
    const relay = book.relay[index];
    return this.#settled[index] === 1 && book.relayPresent[relay] === 1
      ? book.network.relays[relay]
      : undefined;
  }

  #assign(flow: NetworkFlow, relay: Relay): void {
    const { book } = this.knowledge;
    const { index } = flow;
    if (relay === undefined || book.network.relays[relay?.index] !== relay)
      throw new Error(
        `the association rule gave "${flow.id}" ${relay?.id ?? relay}; expected one of context.candidates()`,
      );
    const settled = this.#settled[index];
    this.#settled[index] = 1;
    this.#load[book.relay[index]] -= settled;
    this.#load[relay.index]++;
    if (relay.index === book.relay[index]) return;
    book.handedOver[index] = settled;
    book.associate(flow, relay);
  }

  #hops(flow: NetworkFlow, relay: Relay, rb: number | undefined): Hops {
    const { truth } = this;
    const { estimates, noise, limitsOf, resourceBlocks } = this.knowledge;
    if (rb !== undefined && (rb >>> 0 !== rb || rb >= resourceBlocks))
      throw new Error(`no such RB: expected a whole number from 0 to ${resourceBlocks - 1}, got ${rb}`);
    const gain = (from: number, to: number): number =>
      rb === undefined ? truth.meanGainOf(truth.link(from, to)) : estimates.gain(from, to, rb);
    const [sender, head, receiver] = [
      flow.sender.index,
      relay.node.index,
      (flow.receiver ?? relay.enb).index,
    ];
    const { relayPower, beamGain } = limitsOf[relay.index];
    const perRb = beamGain / resourceBlocks;
    const direct = gain(sender, receiver);
    const first = relay.kind === 'none' ? direct : gain(sender, head);
    const second = relay.kind === 'none' || head === receiver ? Infinity : gain(head, receiver);
    return {
      first,
      second,
      direct,
      firstSnr: (perRb * flow.maxPower * first) / noise[head],
      secondSnr: (perRb * relayPower * second) / noise[receiver],
      directSnr: (perRb * flow.maxPower * direct) / noise[receiver],
    };
  }
}
