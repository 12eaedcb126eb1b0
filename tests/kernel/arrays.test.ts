import { expect, test } from 'vitest';
import { bytes, floats, ints } from '../../src/kernel/arrays.js';
import { observe, range } from '../support/probes.js';

test('arrays from shared buffers start as zeros and never overlap', () => {
  const arrays = range(3000).map((i) => {
    const length = (i * 37) % (i % 50 === 0 ? 5000 : 130);
    const array = [floats, ints, bytes][i % 3](length);
    expect([array.length, array.some(Boolean)]).toEqual([length, false]);
    return array.fill(1 + (i % 255));
  });
  expect(arrays.filter((array, i) => array.some((value) => value !== 1 + (i % 255)))).toEqual([]);
});

test("a scheduler's arrays have buffers of their own, whatever its flows do", async () => {
  const seen = await observe(
    (cell) =>
      [cell.rates(), cell.firstHopGains(), cell.linkGains(0)].map((array, i) => ({
        flows: cell.flows.length,
        fits:
          array.buffer.byteLength ===
          8 * cell.flows.length * (i < 2 ? cell.resourceBlocks : cell.flows.length),
      })),
    { duration: '20 ms', traffic: 'poisson' },
  );
  expect(new Set(seen.flat().map(({ flows }) => flows)).size).toBeGreaterThan(3);
  expect(seen.flat().filter(({ fits }) => !fits)).toEqual([]);
});
