import { defineMobility, defineScheduler } from '../../src/index.js';
import { simulate } from './scenarios.js';

/** Runs a scenario with `schedule` as its scheduler. */
export function simulateWith(schedule, document, { modules = [], ...options } = {}) {
  const probe = defineScheduler({ name: 'probe', create: () => ({ schedule }) });
  return simulate({ ...document, schedulers: ['probe'] }, { ...options, modules: [probe, ...modules] });
}

/** `look(cell)` of each turn. With no CQI error or delay, the gains that it sees are the true ones. */
export async function observe(look, document, options = {}) {
  const seen = [];
  await simulateWith((cell) => void seen.push(look(cell)), { cqi: { errorBound: 0 }, ...document }, options);
  return seen;
}

/** The mobility module `scripted`, which puts a node at `place(node, time)`. */
export const scripted = (place) =>
  defineMobility({ name: 'scripted', create: () => ({ trajectory: (node) => (time) => place(node, time) }) });

export const eastward = (speed) =>
  scripted((node, time) => ({ x: node.start[0] + speed * time, y: node.start[1] }));

/** One relay at 125 m from the eNB, and CUEs at these distances beyond it. */
export const cuesAt = (...distances) => ({
  type: 'explicit',
  relays: [{ id: 'r1', at: [125, 0] }],
  cellularUsers: distances.map((distance, i) => ({ id: `c${i + 1}`, at: [125 + distance, 0] })),
});

export const range = (count) => Array.from({ length: count }, (_, i) => i);
