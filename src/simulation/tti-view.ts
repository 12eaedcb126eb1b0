import { listOf } from '../kernel/arrays.js';
import { toSeconds } from '../kernel/time.js';
import type { Flow } from '../mac/scheduler.js';
import type { CellOutcome, FlowOutcome, GrantOutcome, Tti } from '../measures/tti.js';
import type { Node } from '../network/network.js';
import { halfSlotsOf, Route } from '../phy/forwarding.js';
import type { World } from './world.js';

type Writable<Fields> = { -readonly [Key in keyof Fields]: Fields[Key] };

// Numbers start as fractions, so that the compiler keeps those fields as doubles.
const UNSET = 0.5;

function blankFlow(flow: Flow): Writable<FlowOutcome> {
  const { id, index, kind, sender, receiver, relay, requiredRate, maxPower } = flow;
  return {
    id,
    index,
    kind,
    class: flow.class,
    sender,
    receiver,
    relay,
    requiredRate,
    maxPower,
    present: false,
    active: false,
    handedOver: false,
    offeredTime: UNSET,
    backlog: UNSET,
    queued: UNSET,
    rate: UNSET,
    plannedRate: UNSET,
    servedRate: UNSET,
    resourceBlocks: UNSET,
  };
}

function blankGrant(flow: FlowOutcome): Writable<GrantOutcome> {
  return {
    flow,
    rb: 0,
    mode: 'relay',
    direct: false,
    share: UNSET,
    power: UNSET,
    relayPower: UNSET,
    airtime: UNSET,
    sinr1: UNSET,
    sinr2: UNSET,
    interference1: UNSET,
    interference2: UNSET,
    rate: UNSET,
    plannedRate: UNSET,
    violation: false,
  };
}

/** The world's arrays as the plain objects that metrics and traces read. `update` writes the next TTI over them. */
export class TtiView implements Tti {
  index = -1;
  time = UNSET;
  readonly duration: number;
  measuring = false;
  readonly flows: Writable<FlowOutcome>[];
  readonly grants: Writable<GrantOutcome>[] = [];
  readonly cells: Writable<CellOutcome>[];
  rounds = 0;
  lastChangingRound = 0;
  readonly #world: World;
  readonly #spareGrants: Writable<GrantOutcome>[] = [];
  #bookVersion = -1;
  #now = UNSET;

  constructor(world: World) {
    const { book, network, knowledge } = world;
    this.#world = world;
    this.duration = toSeconds(world.tti);
    this.flows = listOf(book.flows, blankFlow);
    this.cells = listOf(network.relays, (relay) => ({
      relay,
      limits: knowledge.limitsOf[relay.index],
      resourceBlocks: 0,
      proposals: UNSET,
      messages: 0,
      changes: 0,
    }));
  }

  update(index: number): this {
    const { kernel, mac, measuring } = this.#world;
    this.index = index;
    this.#now = kernel.now;
    this.time = toSeconds(kernel.now);
    this.measuring = measuring;
    this.rounds = mac.rounds;
    this.lastChangingRound = mac.lastChangingRound;
    for (let relay = 0; relay < this.cells.length; relay++) {
      const cell = this.cells[relay];
      const turn = mac.turns[relay];
      cell.resourceBlocks = 0;
      cell.proposals = turn.proposals;
      cell.messages = turn.messages;
      cell.changes = turn.changes;
    }
    this.#updateFlows();
    this.#updateGrants();
    return this;
  }

  // Arrow functions, so that a metric may take them out of the object.
  readonly gain: Tti['gain'] = (from, to, rb) =>
    this.#world.truth.gain(this.#indexOf(from), this.#indexOf(to), this.#checked(rb));

  readonly estimate: Tti['estimate'] = (from, to, rb) =>
    this.#world.knowledge.estimates.gain(this.#indexOf(from), this.#indexOf(to), this.#checked(rb));

  readonly link: Tti['link'] = (from, to) => {
    const { truth } = this.#world;
    const [a, b] = [this.#indexOf(from), this.#indexOf(to)];
    return { ...truth.budget(a, b), meanGain: truth.meanGainOf(truth.link(a, b)) };
  };

  readonly position: Tti['position'] = (node) => {
    const { x, y, present } = this.#world.truth.positions;
    const index = this.#indexOf(node);
    return { x: x[index], y: y[index], present: present[index] === 1 };
  };

  #updateFlows(): void {
    const { book, sources } = this.#world;
    const { flows } = this;
    const regrouped = book.version !== this.#bookVersion;
    this.#bookVersion = book.version;
    for (let index = 0; index < flows.length; index++) {
      const flow = flows[index];
      if (regrouped) {
        flow.relay = book.flows[index].relay;
        flow.receiver = book.flows[index].receiver;
        flow.present = book.present[index] === 1;
      }
      const source = sources[index];
      flow.active = book.active[index] === 1;
      flow.handedOver = book.handedOver[index] === 1;
      flow.offeredTime = book.offeredTime[index];
      flow.backlog = book.backlog[index];
      flow.queued = source.saturated ? Infinity : source.queue.queued;
      flow.rate = book.rate[index];
      flow.plannedRate = book.plannedRate[index];
      flow.servedRate = book.servedRate[index];
      flow.resourceBlocks = book.resourceBlocks[index];
    }
  }

  #updateGrants(): void {
    const { outcome } = this.#world;
    const { grants: final, phy } = outcome;
    const { first, second } = phy.actual;
    const { grants, flows, cells } = this;
    while (grants.length > final.count) this.#spareGrants.push(grants.pop() as GrantOutcome);
    while (grants.length < final.count) grants.push(this.#spareGrants.pop() ?? blankGrant(flows[0]));
    for (let row = 0; row < final.count; row++) {
      const grant = grants[row];
      const route = final.route[row];
      const rb = final.rb[row];
      const relay = final.relay[row];
      const sent = final.transmission[row];
      const onward = route === Route.fullDuplex ? first : second;
      const forwarded = route === Route.fullDuplex ? sent + 1 : sent;
      grant.flow = flows[final.flow[row]];
      grant.rb = rb;
      grant.direct = route === Route.oneHop;
      grant.mode =
        route === Route.oneHop ? 'direct' : cells[relay].relay.kind === 'enb' ? 'cellular' : 'relay';
      grant.share = final.share[row];
      grant.power = final.power[row];
      grant.relayPower = final.relayPower[row];
      grant.airtime = 0.5 * halfSlotsOf(route) * final.share[row];
      grant.sinr1 = first.sinr[sent];
      grant.sinr2 = onward.sinr[forwarded];
      grant.interference1 = first.interference[sent];
      grant.interference2 = onward.interference[forwarded];
      grant.rate = phy.rate[row];
      grant.plannedRate = outcome.plannedRate[row];
      grant.violation = outcome.violates[row] === 1;
      if (row === 0 || rb !== final.rb[row - 1] || relay !== final.relay[row - 1])
        cells[relay].resourceBlocks++;
    }
  }

  #indexOf(node: Node): number {
    const { network, kernel } = this.#world;
    if (kernel.now !== this.#now)
      throw new Error(`TTI ${this.index} is over; ask for its gains and positions in observe`);
    if (node !== undefined && network.nodes[node?.index] === node) return node.index;
    throw new Error(`expected a node of the network, such as flow.sender, got ${node?.id ?? String(node)}`);
  }

  #checked(rb: number): number {
    const { resourceBlocks } = this.#world.knowledge;
    if (rb >>> 0 === rb && rb < resourceBlocks) return rb;
    throw new Error(`no such RB: expected a whole number from 0 to ${resourceBlocks - 1}, got ${rb}`);
  }
}
