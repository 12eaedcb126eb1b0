// Keeps the cost per relay constant: the search weighs near stations link by link, and far ones as a background.
import type { LinkModel } from './link-model.js';
import type { Link, Station } from './parties.js';

/** The gains that each relay may read in one TTI to follow its background. */
const BACKGROUND_GAINS = 400;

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

/** Follows what each station's receivers hear from far stations, an RB at a time and in rotation. */
export class Background {
  #credit = 0;
  #next = 0;

  constructor(
    private readonly model: LinkModel,
    private readonly stations: readonly Station[],
  ) {}

  /** Call it with the TTI's final plan. It serves the TTIs that follow. */
  update(): void {
    const { stations } = this;
    if (stations.every(({ near }) => near.size === stations.length)) return;
    const byRb = linksByRb(stations);
    this.#credit = Math.min(this.#credit, 0) + BACKGROUND_GAINS * stations.length;
    for (let done = 0; done < stations.length * byRb.length && this.#credit > 0; done++) {
      const rb = Math.floor(this.#next / stations.length);
      this.#measure(stations[this.#next % stations.length], rb, byRb[rb]);
      this.#next = (this.#next + 1) % (stations.length * byRb.length);
    }
  }

  #measure(station: Station, rb: number, links: readonly Link[]): void {
    const { model } = this;
    const far = links.filter((link) => !station.near.has(link.user.station));
    const listen = (listener: Pick<Station, 'far1' | 'far2'>, node1: number, node2: number): void => {
      listener.far1[rb] = listener.far2[rb] = 0;
      for (const source of far) {
        listener.far1[rb] += source.power1 * model.coupling1(source, node1);
        listener.far2[rb] += source.power2 * model.coupling2(source, node2);
      }
      this.#credit -= 2 * far.length;
    };
    listen(station, station.relay.node.index, station.relay.enb.index);
    for (const user of station.users) {
      if (user.flow.kind === 'd2d') listen(user, user.flow.receiver.index, user.flow.receiver.index);
    }
  }
}
