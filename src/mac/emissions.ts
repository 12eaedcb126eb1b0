import { floats, ints, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';

/** The transmitters that one message's grants turn on in the first half-slot, as columns. */
export class Emissions {
  count = 0;
  node = NO_INTS;
  flow = NO_INTS;
  rb = NO_INTS;
  meanPower = NO_FLOATS;
  /** Its entry in `ListenerGains`. */
  entry = NO_INTS;

  clear(capacity: number): void {
    this.count = 0;
    if (capacity <= this.node.length) return;
    for (const column of ['node', 'flow', 'rb', 'entry'] as const) this[column] = ints(capacity);
    this.meanPower = floats(capacity);
  }

  add(node: number, flow: number, rb: number, meanPower: number): void {
    const row = this.count++;
    this.node[row] = node;
    this.flow[row] = flow;
    this.rb[row] = rb;
    this.meanPower[row] = meanPower;
  }
}
