import { bytes, floats, ints, NO_BYTES, NO_FLOATS, NO_INTS } from '../kernel/arrays.js';
import type { Flow, Grant } from './scheduler.js';

/** One relay's grants of one turn, as columns. A power that is NaN is still for the MAC to pick. */
export class GrantTable {
  count = 0;
  flow = NO_INTS;
  rb = NO_INTS;
  direct = NO_BYTES;
  /** 1 when the MAC picked its powers. Copies leave it out. */
  safe = NO_BYTES;
  share = NO_FLOATS;
  power = NO_FLOATS;
  relayPower = NO_FLOATS;

  /** Appends a row and returns its index. */
  addRow(): number {
    if (this.count === this.flow.length) this.#grow(2 * this.count + 16);
    return this.count++;
  }

  copyFrom(other: GrantTable): void {
    if (this.flow.length < other.count) this.#grow(other.flow.length);
    this.count = other.count;
    for (let row = 0; row < other.count; row++) {
      this.flow[row] = other.flow[row];
      this.rb[row] = other.rb[row];
      this.direct[row] = other.direct[row];
      this.share[row] = other.share[row];
      this.power[row] = other.power[row];
      this.relayPower[row] = other.relayPower[row];
    }
  }

  toGrants(flows: readonly Flow[]): Grant[] {
    const grants: Grant[] = [];
    for (let row = 0; row < this.count; row++) {
      grants.push({
        flow: flows[this.flow[row]],
        rb: this.rb[row],
        direct: this.direct[row] === 1,
        share: this.share[row],
        power: this.power[row],
        relayPower: this.relayPower[row],
      });
    }
    return grants;
  }

  #grow(capacity: number): void {
    const keep = <Column extends Int32Array | Uint8Array | Float64Array>(
      larger: Column,
      old: Column,
    ): Column => {
      larger.set(old);
      return larger;
    };
    this.flow = keep(ints(capacity), this.flow);
    this.rb = keep(ints(capacity), this.rb);
    this.direct = keep(bytes(capacity), this.direct);
    this.safe = keep(bytes(capacity), this.safe);
    this.share = keep(floats(capacity), this.share);
    this.power = keep(floats(capacity), this.power);
    this.relayPower = keep(floats(capacity), this.relayPower);
  }
}
