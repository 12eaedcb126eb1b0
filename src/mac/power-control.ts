import { floats } from '../kernel/arrays.js';
import type { GrantTable } from './grant-table.js';
import type { Knowledge } from './knowledge.js';
import { RuleError, TOLERANCE } from './rule-error.js';

/** Checks the powers that a scheduler set against the budgets, and picks the ones that it left open. */
export class PowerControl {
  // By flow index: the power already spent, and the RBs that share what is left.
  readonly #spent: Float64Array;
  readonly #open: Float64Array;
  readonly #defaulted: number[] = [];

  constructor(private readonly knowledge: Knowledge) {
    this.#spent = floats(knowledge.book.flows.length);
    this.#open = floats(knowledge.book.flows.length);
  }

  complete(relay: number, grants: GrantTable): void {
    const { knowledge } = this;
    const { relayPower: relayBudget, uncertainty } = knowledge.limitsOf[relay];
    const { maxPower } = knowledge.book;
    const { count, flow, rb, share, power, relayPower } = grants;
    const spent = this.#spent;
    const open = this.#open;
    let relaySpent = 0;
    let relayOpen = 0;
    for (let row = 0; row < count; row++) spent[flow[row]] = open[flow[row]] = 0;
    for (let row = 0; row < count; row++) {
      if (Number.isNaN(power[row])) open[flow[row]] += share[row];
      else spent[flow[row]] += share[row] * power[row];
      if (Number.isNaN(relayPower[row])) relayOpen += share[row];
      else relaySpent += share[row] * relayPower[row];
    }
    if (relaySpent > relayBudget * (1 + TOLERANCE)) {
      throw overBudget(`relay "${knowledge.book.network.relays[relay].id}"`, relaySpent, relayBudget);
    }

    const relayLeft = Math.max(0, relayBudget - relaySpent);
    const defaulted = this.#defaulted;
    let defaults = 0;
    let wanted = 0;
    for (let row = 0; row < count; row++) {
      const sender = flow[row];
      if (spent[sender] > maxPower[sender] * (1 + TOLERANCE)) {
        throw overBudget(`flow "${knowledge.book.flows[sender].id}"`, spent[sender], maxPower[sender]);
      }
      const balance = Number.isNaN(relayPower[row]) ? knowledge.balance(sender, rb[row]) : undefined;
      grants.safe[row] = Number.isNaN(power[row]) && !(relayPower[row] > 0) ? 1 : 0;
      if (Number.isNaN(power[row])) {
        // (48), then (50).
        let safe = Math.max(0, maxPower[sender] - spent[sender]) / open[sender];
        if (balance) {
          const forwarded = Math.min(balance.relayPowerFor(safe), relayLeft / relayOpen / (1 + uncertainty));
          safe = Math.min(safe, balance.senderPowerFor(knowledge.capSecondHop(relay, rb[row], forwarded)));
        }
        power[row] = knowledge.capFirstHop(sender, rb[row], safe);
      }
      if (balance) {
        relayPower[row] = balance.relayPowerFor(power[row]);
        wanted += share[row] * relayPower[row];
        defaulted[defaults++] = row;
      }
    }
    if (wanted > relayLeft * (1 + TOLERANCE))
      trimLargest(grants, defaulted.slice(0, defaults), relayLeft, relayOpen);
  }
}

/** Cuts the largest relay powers to one level, at which all fit the budget. */
function trimLargest(
  { relayPower, share }: GrantTable,
  rows: number[],
  budget: number,
  shares: number,
): void {
  for (const row of rows.sort((a, b) => relayPower[a] - relayPower[b])) {
    relayPower[row] = Math.min(relayPower[row], budget / Math.max(shares, share[row]));
    budget = Math.max(0, budget - share[row] * relayPower[row]);
    shares -= share[row];
  }
}

function overBudget(who: string, spent: number, budget: number): RuleError {
  const watts = (power: number): string => `${Number(power.toPrecision(7))} W`;
  return new RuleError(
    `power over budget: ${who} was given ${watts(spent)} in all, and has ${watts(budget)}`,
  );
}
