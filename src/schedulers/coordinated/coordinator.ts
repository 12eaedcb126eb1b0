import type { Cell, Scheduler, SchedulerContext } from '../../mac/scheduler.js';
import { Admission } from './admission.js';
import { LinkModel } from './link-model.js';
import { Moves } from './moves.js';
import { FarSurvey, joinNeighbours } from './neighbourhood.js';
import { Objective } from './objective.js';
import { empty, Station, User } from './parties.js';
import { Plan } from './plan.js';

/** Links weighed in a TTI for each flow and RB, at `effort: 1`. */
const WORK_PER_CHOICE = 3;
/** A small cell is searched as if it had this many pairs of a flow and an RB. */
const LEAST_CHOICES = 100;
/** What trying the other mode adds to the work. */
const MODE_WORK_SHARE = 0.15;

interface Options {
  readonly fairness: number;
  readonly mode: 'auto' | 'relay' | 'direct';
  readonly hysteresis: number;
  readonly dwell: number;
  readonly guarantee: boolean;
  readonly effort: number;
  readonly neighbours: number;
}

/** Each TTI: takes up the last plan on the latest estimates, improves it for a bounded count of steps, grants it. */
export class Coordinator implements Scheduler {
  readonly #stations: Station[];
  readonly #users: User[];
  readonly #plan: Plan;
  readonly #moves: Moves;
  /** On a stream of their own, so that `mode: auto` follows `mode: direct` until a switch pays. */
  readonly #modeMoves: Moves;
  readonly #survey: FarSurvey;
  readonly #admission: Admission | undefined;
  /** The work that the last TTI's final moves took beyond its allowance. */
  readonly #overrun: { search: number; modes: number }[];
  readonly #dwellTtis: number;
  readonly #tally = { worth: 0, flows: 0, switches: 0 };

  constructor(
    private readonly options: Options,
    private readonly context: SchedulerContext,
  ) {
    const { relays, flows, limits, resourceBlocks } = context;
    this.#stations = relays.map((relay) => new Station(relay, limits.relayPower, resourceBlocks));
    this.#users = flows.map(
      (flow) =>
        new User(flow, flow.kind === 'd2d' && options.mode !== 'relay', limits.uePower, resourceBlocks),
    );
    joinNeighbours(this.#stations, options.neighbours);
    const model = new LinkModel(context, options.guarantee);
    this.#plan = new Plan(model, new Objective(options.fairness, limits.rbBandwidth));
    this.#moves = new Moves(this.#plan, context.random('search').uniform, resourceBlocks);
    this.#modeMoves = new Moves(this.#plan, context.random('modes').uniform, resourceBlocks);
    this.#survey = new FarSurvey(this.#plan, this.#stations);
    this.#admission = options.guarantee ? new Admission(model, context) : undefined;
    this.#dwellTtis = Math.round(options.dwell / context.ttiDuration);
    this.#overrun = relays.map(() => ({ search: 0, modes: 0 }));
  }

  scheduleNetwork(cells: readonly Cell[]): void {
    const stations = this.#stations;
    const newcomers = this.#open(cells);
    this.#takeUpLastPlan();
    for (const { users } of stations) for (const user of users) this.#moves.retuneAll(user);
    for (const user of newcomers) this.#moves.welcome(user);
    for (const station of stations) this.#search(station);
    if (this.options.mode === 'auto') for (const station of stations) this.#selectModes(station);
    for (const station of stations) this.#grant(station);
    this.#admission?.judge(stations);
    this.#survey.update();
  }

  metrics(): Record<string, number | null> {
    const { worth, flows, switches } = this.#tally;
    return {
      objective: flows > 0 ? worth / flows : null,
      mode_switches: switches,
      ...this.#admission?.metrics(),
    };
  }

  /** Empties the books, and returns the users that have just got something to send or changed relay. */
  #open(cells: readonly Cell[]): User[] {
    const newcomers: User[] = [];
    this.#plan.model.open(cells[0]);
    for (const cell of cells) {
      const station = this.#stations[cell.relay.index];
      station.cell = cell;
      station.caps.fill(NaN);
      station.transmitter.clear();
      station.around.forEach(empty);
      empty(station.users);
      for (const { index } of cell.flows) {
        const user = this.#users[index];
        if (user.lastTti < cell.tti - 1 || user.station !== station) newcomers.push(user);
        user.station = station;
        user.lastTti = cell.tti;
        user.rate = 0;
        user.caps.fill(NaN);
        user.transmitter.clear();
        station.users.push(user);
      }
    }
    return newcomers;
  }

  #takeUpLastPlan(): void {
    const plan = this.#plan;
    const { model, objective } = plan;
    for (const station of this.#stations) {
      for (const { flow, rb, direct, share, power, relayPower } of station.cell.lastGrants) {
        const user = this.#users[flow.index];
        if (user.lastTti !== station.cell.tti || user.station !== station) continue;
        // A program that drives the simulation may have made grants that are no part of any plan of ours.
        if (direct !== user.direct || share < 1) continue;
        const link = model.link(user, rb);
        link.power1 = Math.min(power, model.senderCap(link));
        link.power2 = direct ? link.power1 : Math.min(relayPower, model.relayCap(link));
        plan.enlist(link);
      }
    }
    for (const { users } of this.#stations) {
      for (const user of users) {
        for (const link of user.transmitter.links) {
          plan.listen(link);
          user.rate += link.rate = model.rateOf(link, link.heard1, link.heard2);
        }
        user.worth = objective.worth(user.rate, user.required);
      }
    }
  }

  #search(station: Station): void {
    if (station.users.length === 0) return;
    const moves = this.#moves;
    const overrun = this.#overrun[station.relay.index];
    overrun.search = this.#spend(this.#allowance(station) - overrun.search, () =>
      moves.improve(moves.pickUser(station.users)),
    );
  }

  #selectModes(station: Station): void {
    const { tti } = station.cell;
    const mayChange = ({ flow, modeSince, rate, required }: User): boolean =>
      flow.kind === 'd2d' && (tti - modeSince >= this.#dwellTtis || rate < required);
    const pairs = station.users.filter(mayChange);
    if (pairs.length === 0) return;
    const moves = this.#modeMoves;
    const overrun = this.#overrun[station.relay.index];
    overrun.modes = this.#spend(MODE_WORK_SHARE * this.#allowance(station) - overrun.modes, () => {
      const pair = moves.pickUser(pairs);
      if (!mayChange(pair) || !moves.switchMode(pair, this.options.hysteresis)) return;
      pair.modeSince = tti;
      if (this.context.measuring()) this.#tally.switches++;
    });
  }

  #allowance({ users }: Station): number {
    const choices = Math.max(LEAST_CHOICES, users.length * this.context.resourceBlocks);
    return this.options.effort * WORK_PER_CHOICE * choices;
  }

  /** Repeats the move until the work is done, and returns by how much it overran. */
  #spend(work: number, move: () => void): number {
    const plan = this.#plan;
    for (plan.work = 0; plan.work < work; plan.work++) move();
    return plan.work - work;
  }

  #grant({ cell, users }: Station): void {
    for (const { flow, transmitter, worth } of users) {
      // In a fixed order, so that a trial which was taken back leaves no mark on the next TTI.
      for (const { rb, direct, power1, power2 } of transmitter.links.sort((a, b) => a.rb - b.rb)) {
        cell.grant(flow, rb, { direct, power: power1, relayPower: direct ? 0 : power2 });
      }
      if (!this.context.measuring()) continue;
      this.#tally.worth += worth;
      this.#tally.flows++;
    }
  }
}
