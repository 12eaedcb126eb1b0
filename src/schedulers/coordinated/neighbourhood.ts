// Keeps the cost per relay constant: the search weighs near stations link by link, and far ones as a sum and a price.
import type { Node } from '../../mac/scheduler.js';
import type { Plan } from './plan.js';
import type { Link, Station } from './parties.js';

/** The gains that each relay may read in one TTI to follow its far field. */
const SURVEYED_GAINS = 1000;
/** The share of a fall in far interference that one survey believes. */
const DECAY = 0.2;
/** The relative rise in interference over which a rate's slope is taken. */
const NUDGE = 0.01;

/** Makes each station near to its `count` nearest, and them to it. */
export function joinNeighbours(stations: readonly Station[], count: number): void {
  for (const station of stations) {
    const [x, y] = station.relay.node.start;
    const others = stations
      .filter((other) => other !== station)
      .map((other) => ({
        other,
        distance: Math.hypot(other.relay.node.start[0] - x, other.relay.node.start[1] - y),
      }))
      .sort((a, b) => a.distance - b.distance);
    for (const { other } of others.slice(0, count)) {
      station.near.add(other);
      other.near.add(station);
    }
  }
  for (const station of stations) for (const { around } of station.near) station.listedIn.push(around);
}

/** Every link of the plan, by RB. */
export function linksByRb(stations: readonly Station[]): Link[][] {
  const byRb = stations[0].around.map((): Link[] => []);
  for (const { users } of stations) {
    for (const { transmitter } of users) for (const link of transmitter.links) byRb[link.rb].push(link);
  }
  return byRb;
}

/** A link with what the objective loses for each watt that it hears in each half-slot. */
interface Exposed {
  readonly link: Link;
  readonly loss1: number;
  readonly loss2: number;
}

/** Keeps the far fields up to date, a station and an RB at a time and in rotation. */
export class FarSurvey {
  #credit = 0;
  #next = 0;

  constructor(
    private readonly plan: Plan,
    private readonly stations: readonly Station[],
  ) {}

  /** Call it with the TTI's final plan. It serves the TTIs that follow. */
  update(): void {
    const { stations } = this;
    if (stations.every(({ near }) => near.size === stations.length)) return;
    const byRb = linksByRb(stations).map((links) => links.map((link) => this.#expose(link)));
    const round = stations.length * byRb.length;
    this.#credit = Math.min(this.#credit, 0) + SURVEYED_GAINS * stations.length;
    for (let done = 0; done < round && this.#credit > 0; done++) {
      // A station's RBs follow each other, since they share their path losses.
      const rb = this.#next % byRb.length;
      this.#survey(stations[Math.floor(this.#next / byRb.length)], rb, byRb[rb]);
      this.#next = (this.#next + 1) % round;
    }
  }

  #expose(link: Link): Exposed {
    const { model, objective } = this.plan;
    const { heard1, heard2, rate, user } = link;
    const worth = objective.marginalWorth(user.rate, user.required) / NUDGE;
    // The two hops of a relayed link are level, so they share the blame for its rate.
    const fall1 = link.direct ? rate - model.rateOf(link, heard1 * (1 + NUDGE), heard2) : undefined;
    const fall = rate - model.rateOf(link, heard1 * (1 + NUDGE), heard2 * (1 + NUDGE));
    return {
      link,
      loss1: (worth * (fall1 ?? fall / 2)) / heard1,
      loss2: (worth * (fall - (fall1 ?? fall / 2))) / heard2,
    };
  }

  #survey(station: Station, rb: number, onRb: readonly Exposed[]): void {
    const { gains, margins } = this.plan.model;
    const far = onRb.filter(({ link }) => !station.near.has(link.user.station));
    const sum = (term: (exposed: Exposed) => number): number => {
      this.#credit -= far.length;
      return margins.interference * far.reduce((total, exposed) => total + term(exposed), 0);
    };
    const heard1 = (node: Node): number =>
      sum(({ link }) => link.power1 * gains.read(link.from1, node.index, rb));
    const heard2 = (node: Node): number =>
      sum(({ link }) => (link.to2 === node.index ? 0 : link.power2 * gains.read(link.from2, node.index, rb)));
    const price1 = (node: Node): number =>
      sum(({ link, loss1 }) => loss1 * gains.read(node.index, link.to1, rb));
    const price2 = (node: Node): number =>
      sum(({ link, loss2 }) => loss2 * gains.read(node.index, link.to2, rb));
    follow(station.far.heard1, rb, heard1(station.relay.node));
    follow(station.far.heard2, rb, heard2(station.relay.enb));
    station.far.price2[rb] = price2(station.relay.node);
    for (const { flow, far: field } of station.users) {
      field.price1[rb] = price1(flow.sender);
      if (flow.kind === 'cue') continue;
      field.price2[rb] = price2(flow.sender);
      follow(field.heard1, rb, heard1(flow.receiver));
      follow(field.heard2, rb, heard2(flow.receiver));
    }
  }
}

/** Follows a rise at once and a fall slowly, or far relays would all rush to an RB that has just gone quiet. */
function follow(heard: Float64Array, rb: number, watts: number): void {
  heard[rb] = Math.max(watts, heard[rb] + DECAY * (watts - heard[rb]));
}
