import { floats, ints, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';

export const NOT_SEPARATED = -1;

/** All that is on the air in one half-slot: a row for each transmission, ordered by RB. Nodes go by index. */
export class Transmissions {
  count = 0;
  /** The rows of RB n run from `start[n]` up to `start[n + 1]`. */
  readonly start: Int32Array;
  from = NO_INTS;
  to = NO_INTS;
  /** Watts, while it is on. */
  power = NO_FLOATS;
  /** `power` times the share of the half-slot for which it is on. */
  meanPower = NO_FLOATS;
  /** Transmissions of one group share an RB in time: they are on together if their `turn` is the same, or else never. */
  group = NO_INTS;
  turn = NO_INTS;
  /** A receiver that keeps it apart from the others that name the same one, or `NOT_SEPARATED`. */
  separatedAt = NO_INTS;

  constructor(readonly resourceBlocks: number) {
    this.start = ints(resourceBlocks + 1);
  }

  get capacity(): number {
    return this.from.length;
  }

  /** Makes room for this many rows. The old ones may be lost. */
  reserve(rows: number): void {
    if (rows <= this.capacity) return;
    for (const column of ['from', 'to', 'group', 'turn', 'separatedAt'] as const)
      this[column] = ints(2 * rows);
    this.power = floats(2 * rows);
    this.meanPower = floats(2 * rows);
  }
}
