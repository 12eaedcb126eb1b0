import { bytes, floats } from '../kernel/arrays.js';
import type { Network } from './network.js';

/** Where every node is at one moment, by node index. */
export class Positions {
  /** Seconds. */
  time = 0;
  /** Grows whenever a node moves, enters or leaves. */
  version = 0;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 0 for a node that is out of the simulation, such as a vehicle yet to enter. */
  readonly present: Uint8Array;
  /** Metres travelled since time 0. */
  readonly odometer: Float64Array;
  /** The part of the odometer gained above the speed that the Doppler floor already covers. */
  readonly excess: Float64Array;

  constructor({ nodes }: Network) {
    this.x = floats(nodes.length);
    this.y = floats(nodes.length);
    for (const { index, start } of nodes) {
      this.x[index] = start[0];
      this.y[index] = start[1];
    }
    this.present = bytes(nodes.length).fill(1);
    this.odometer = floats(nodes.length);
    this.excess = floats(nodes.length);
  }

  copyFrom(other: Positions): void {
    this.time = other.time;
    if (this.version === other.version) return;
    this.version = other.version;
    this.x.set(other.x);
    this.y.set(other.y);
    this.present.set(other.present);
    this.odometer.set(other.odometer);
    this.excess.set(other.excess);
  }
}
