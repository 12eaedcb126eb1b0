import type { Confinement } from './confinement.js';
import type { Order } from './executor.js';

/** The exit code of a thread that asks for its task to go to a fresh one. */
export const STALE_THREAD = 75;

export interface Task {
  readonly order: Order;
  /** What the order's paths are relative to. */
  readonly directory: string;
  /** Where traces are written. */
  readonly staging: string;
  readonly confinement?: Confinement;
}
