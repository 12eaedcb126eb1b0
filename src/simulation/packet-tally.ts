import type { FlowKind } from '../network/network.js';
import { DelayHistogram } from '../traffic/delay-histogram.js';
import type { PacketObserver } from '../traffic/queue.js';

class Fates {
  readonly delays = new DelayHistogram();
  delivered = 0;
  lost = 0;

  get loss(): number | null {
    return this.delivered + this.lost === 0 ? null : this.lost / (this.delivered + this.lost);
  }
}

/** What became of the packets whose fate was settled after the warm-up. */
export class PacketTally {
  readonly all = new Fates();
  readonly cue = new Fates();
  readonly d2d = new Fates();
  readonly observers: Readonly<Record<FlowKind, PacketObserver>>;

  constructor(measuring: () => boolean) {
    const observer = (...tallies: Fates[]): PacketObserver => ({
      delivered(delay) {
        if (!measuring()) return;
        for (const fates of tallies) {
          fates.delivered++;
          fates.delays.add(delay);
        }
      },
      lost() {
        if (measuring()) for (const fates of tallies) fates.lost++;
      },
    });
    this.observers = { cue: observer(this.all, this.cue), d2d: observer(this.all, this.d2d) };
  }
}
