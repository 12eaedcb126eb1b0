import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTrace } from '../../../src/mobility/trace/parse.js';
import { play } from '../../../src/mobility/trace/playback.js';
import { mutationsOf, resultOrRefusal } from '../../input/mutations.js';
import { SAMPLES } from './samples.js';

test.each(Object.keys(SAMPLES))('a damaged %s file gives finite paths or a clear refusal', (format) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(mutationsOf(SAMPLES[format]), (text) => {
      const recording = resultOrRefusal(() => parseTrace(text, 'trace'));
      outcomes.add(recording === undefined);
      for (const track of recording?.tracks ?? []) {
        const times = track.waypoints.filter((_, index) => index % 3 === 0);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
        const path = play(track, { start: 0, toMetres: (x, y) => [x, y] });
        expect([0, 1, 5, 1e6].map(path).every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
      }
    }),
    { numRuns: 2000 },
  );
  expect(outcomes.size).toBe(2);
});
