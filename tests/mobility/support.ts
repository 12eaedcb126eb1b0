import { loadScenario } from '../../src/index.js';
import { folderWith, IDEAL, refusal, simulate } from '../support/scenarios.js';

/** One relay with these numbers of CUEs (c1, c2, ...) and pairs (d1, d2, ...). */
export const cell = (cues, pairs = 0) => ({
  type: 'explicit',
  cellularUsers: Array.from({ length: cues }, (_, i) => ({ id: `c${i + 1}`, at: [100, 10 * i] })),
  d2dPairs: Array.from({ length: pairs }, (_, i) => ({
    id: `d${i + 1}`,
    from: [150, 10 * i],
    to: [180, 10 * i + 40],
  })),
});

/** Runs a job. `paths[node]` lists its positions, and `at` is undefined while a node is absent. */
export async function move(document, files = undefined) {
  const result = await simulate(
    {
      ...IDEAL,
      radio: { resourceBlocks: 2 },
      tti: '1 s',
      duration: '10 s',
      traces: ['positions'],
      ...document,
    },
    { directory: files && folderWith(files) },
  );
  const paths = {};
  for (const { node, time_s, x_m, y_m } of result.traces.positions)
    (paths[node] ??= []).push({ time: time_s, x: x_m, y: y_m });
  const at = (node, time) => {
    const place = paths[node]?.find((entry) => entry.time === time);
    return place && [place.x, place.y];
  };
  return { ...result, paths, at };
}

/** The message with which loading refuses a scenario. */
export async function refused(document, files) {
  return (await refusal(loadScenario({ duration: '10 s', ...document }, { directory: folderWith(files) })))
    .message;
}

export const stepsOf = (path) =>
  path.slice(1).map(({ x, y }, i) => ({ east: x - path[i].x, north: y - path[i].y }));
