import { floats, listOf } from '../kernel/arrays.js';
import type { Kernel } from '../kernel/kernel.js';
import type { RandomStreams } from '../kernel/random.js';
import { type Nanoseconds, toSeconds } from '../kernel/time.js';
import { Phase } from '../network/phases.js';
import type { Knowledge } from './knowledge.js';
import type { LinkModel } from '../phy/link/link.js';
import { PowerControl } from './power-control.js';
import { RelayCell } from './relay-cell.js';
import { RuleError } from './rule-error.js';
import type { Cell, Scheduler } from './scheduler.js';
import { Turn } from './turn.js';
import { X2 } from './x2.js';

/** Gives the relays their turns, one kernel event each, and announces what they decide. */
export class Mac {
  readonly turns: readonly Turn[];
  readonly cells: readonly Cell[];
  /** Rounds begun so far, and the latest in which any relay changed its grants. */
  rounds = 0;
  lastChangingRound = 0;
  readonly #x2: X2;
  readonly #powerControl: PowerControl;
  #serial = 0;
  #tti = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly knowledge: Knowledge,
    link: LinkModel,
    x2Delay: Nanoseconds,
    streams: RandomStreams,
  ) {
    const { book, resourceBlocks } = knowledge;
    const grantedIn = floats(book.flows.length * resourceBlocks);
    this.#x2 = new X2(kernel, x2Delay, book);
    this.#powerControl = new PowerControl(knowledge);
    this.turns = listOf(book.network.relays, (relay) => new Turn(relay, book, grantedIn, resourceBlocks));
    this.cells = Object.freeze(
      listOf(this.turns, (turn) => new RelayCell(turn, { knowledge, x2: this.#x2, link, streams })),
    );
  }

  beginTti(tti: number): void {
    this.#tti = tti;
    this.knowledge.beginTti();
    for (const turn of this.turns) turn.proposals = turn.messages = turn.changes = 0;
  }

  /** Returns the function that puts one TTI's turns on the kernel. */
  driveWith(scheduler: Scheduler): () => void {
    const { rounds = 1 } = scheduler ?? {};
    const forms = [scheduler?.schedule, scheduler?.scheduleNetwork].filter(
      (form) => typeof form === 'function',
    );
    if (forms.length !== 1)
      throw new RuleError('create must return an object with either schedule or scheduleNetwork');
    if (!Number.isInteger(rounds) || rounds < 1)
      throw new RuleError(`expected 1 or more rounds, got ${rounds}`);
    const steps = scheduler.schedule
      ? this.turns.map((turn, relay) => (): void => {
          this.#begin(turn);
          refusePromise(scheduler.schedule?.(this.cells[relay]));
          this.#end(turn);
        })
      : [
          (): void => {
            this.beginAll();
            refusePromise(scheduler.scheduleNetwork?.(this.cells));
            this.endAll();
          },
        ];
    let done = 0;
    const step = (): void => {
      steps[done % steps.length]();
      if (++done < rounds * steps.length) this.kernel.schedule(0, step, Phase.scheduling);
    };
    return () => {
      done = 0;
      this.kernel.schedule(0, step, Phase.scheduling);
    };
  }

  beginAll(): void {
    for (const turn of this.turns) this.#begin(turn);
  }

  endAll(): void {
    for (const turn of this.turns) this.#end(turn);
  }

  #begin(turn: Turn): void {
    const { book } = this.knowledge;
    const relay = turn.relay.index;
    if (relay === 0) this.rounds++;
    turn.begin(++this.#serial);
    turn.tti = this.#tti;
    turn.time = toSeconds(this.kernel.now);
    // Refilled each turn, so that a scheduler which sorts it in place does no harm.
    let count = 0;
    if (book.relayPresent[relay] === 1)
      for (const flow of book.membersOf(relay)) if (book.backlog[flow.index] > 0) turn.flows[count++] = flow;
    if (turn.flows.length !== count) turn.flows.length = count;
  }

  #end(turn: Turn): void {
    if (turn.end() > 0) this.lastChangingRound = this.rounds;
    this.#powerControl.complete(turn.relay.index, turn.grants);
    turn.messages += this.#x2.send(turn.relay.index, turn.grants, turn.note);
  }
}

function refusePromise(result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new RuleError('a scheduler must decide at once, but it returned a promise; remove "async"');
}
