import { keyedBits } from '../kernel/keyed-random.js';
import type { Positions } from '../network/positions.js';
import { gainScratch, takeExp, takeLog10 } from '../vector/elementary.js';
import type { Channel } from './channel.js';
import { type BatchLaw, LINK_KEY_INDEX, logGainOf } from './laws.js';
import { lossAtDecades } from './path-loss/dual-slope.js';

/** Links from one node to plain UEs, by place in the batch. All channels of a thread share it, and empty it at once. */
export const batch = {
  ues: new Int32Array(gainScratch.length),
  slots: new Int32Array(gainScratch.length),
  meanGains: gainScratch,
} as const;

// The compiler builds this file's own constants into the code, which it never does with an import.
const { ues, slots, meanGains: values } = batch;
const [hash, KEY_INDEX, logGain, pathLossDb] = [keyedBits, LINK_KEY_INDEX, logGainOf, lossAtDecades];

/** Fills in the first `count` mean gains. They match `Channel.budget` in every bit. */
export function workOutBatch(
  { network: { distance }, nodeKeys }: Channel,
  { x, y, odometer }: Positions,
  node: number,
  { slope, shadowing, usualSigmaDb, antennaGainDb }: BatchLaw,
  count: number,
): void {
  const east = x[node];
  const north = y[node];
  const { reference } = slope;
  for (let i = 0; i < count; i++) {
    const ue = ues[i];
    // The lower node minus the higher, as in `budget`: under wrap-around, the direction changes the rounding.
    const sign = ((ue - node) >> 31) | 1;
    values[i] = Math.max(1, distance(sign * (east - x[ue]), sign * (north - y[ue]))) / reference;
  }
  takeLog10(count);
  for (let i = 0; i < count; i++) values[i] = pathLossDb(slope, values[i]);
  if (shadowing.batchLossDb) {
    const nodeKey = nodeKeys[node];
    const moved = odometer[node];
    for (let i = 0; i < count; i++) {
      const key = hash((nodeKey + nodeKeys[ues[i]]) | 0, KEY_INDEX);
      values[i] += shadowing.batchLossDb(key, moved + odometer[ues[i]], slots[i], usualSigmaDb);
    }
  }
  for (let i = 0; i < count; i++) values[i] = logGain(values[i] - antennaGainDb);
  takeExp(count);
}
