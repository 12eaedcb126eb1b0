import { describe, expect, test } from 'vitest';
import { mean } from '../support/scenarios.js';
import { cell, move, refused, stepsOf } from './support.js';

const small = { relays: 1, cellularUsers: 1, d2dPairs: 2, peerDistance: 120 };
/** Too wide for any node to reach an edge. */
const plain = (cellularUsers) => ({ relays: 1, cellularUsers, d2dPairs: 0, area: '1000 km' });
const cuePaths = (paths) => Object.keys(paths).flatMap((id) => (/c\d/.test(id) ? [paths[id]] : []));
const length = ({ east, north }) => Math.hypot(east, north);

describe.each(['constant-velocity', 'random-waypoint', 'random-walk', 'gauss-markov'])('%s', (type) => {
  const mobility = { type, speed: 90 };

  test('starts from the drop, where speed 0 stays', async () => {
    const still = await move({ topology: small });
    expect((await move({ topology: small, mobility: { type, speed: 0 } })).paths).toEqual(still.paths);
    const { at, paths } = await move({ topology: small, mobility });
    expect(at('r1c1', 0)).toEqual(still.at('r1c1', 0));
    expect(at('r1c1', 1)).not.toEqual(still.at('r1c1', 1));
    expect(paths.r1).toEqual(still.paths.r1);
  });

  test('a path depends on neither the TTI nor the other nodes', async () => {
    const coarse = await move({ topology: small, mobility, tti: '7 s', duration: '30 s' });
    const fine = await move({
      topology: { ...small, cellularUsers: 3 },
      mobility,
      tti: '250 ms',
      duration: '30 s',
    });
    for (const node of ['r1c1', 'r1d2.tx', 'r1d2.rx']) expect(fine.at(node, 28)).toEqual(coarse.at(node, 28));
  });

  test.each(['independent', 'together'])('stays in the area with %s pairs', async (pairs) => {
    const { paths } = await move({ topology: small, mobility: { ...mobility, pairs }, duration: '300 s' });
    const reach = Math.max(
      ...Object.values(paths).flatMap((path) => path.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)])),
    );
    expect(reach).toBeLessThanOrEqual(350 + 1e-9);
    expect(reach).toBeGreaterThan(320);
    const [tx, rx] = [paths['r1d1.tx'], paths['r1d1.rx']];
    const slip = stepsOf(tx.map(({ x, y }, i) => ({ x: rx[i].x - x, y: rx[i].y - y }))).map(length);
    expect(Math.max(...slip) < 1e-9).toBe(pairs === 'together');
  });
});

test('constant velocity bounces off an edge as off a mirror', async () => {
  // The area ends 200 m past the relay at x = 125.
  const { at } = await move({
    topology: cell(1),
    mobility: { type: 'constant-velocity', speed: 100, direction: '0 deg' },
  });
  expect([1, 2, 3, 7, 8].map((time) => at('c1', time)[0])).toEqual([200, 300, 250, -150, -150]);
});

test('each kind of node takes its own model', async () => {
  const north = (speed) => ({ type: 'constant-velocity', speed, direction: '90 deg' });
  const { at } = await move({ topology: cell(1, 1), mobility: { cue: north(1), relay: north(2) } });
  expect(['c1', 'r1', 'd1.tx'].map((node) => at(node, 5)[1])).toEqual([5, 10, 0]);
});

test('a random walk spreads as n steps do: the mean square distance is n·step²', async () => {
  const mobility = { type: 'random-walk', speed: 3, interval: '2 s' };
  const { paths } = await move({ topology: plain(600), mobility, tti: '50 s', duration: '51 s' });
  const squares = cuePaths(paths).map((path) => length(stepsOf(path)[0]) ** 2);
  expect(Math.abs(mean(squares) / (25 * 36) - 1)).toBeLessThan(0.13);
});

test('random waypoint spends the share of time moving that its mean leg gives', async () => {
  // Two uniform points of a unit square are 0.5214 apart on average.
  const mobility = { type: 'random-waypoint', speed: 100, pause: '4 s' };
  const { paths } = await move({
    topology: { ...plain(10), area: 700 },
    mobility,
    tti: '500 ms',
    duration: '800 s',
  });
  const speeds = cuePaths(paths)
    .flatMap(stepsOf)
    .map((step) => 2 * length(step));
  const leg = (0.5214 * 700) / 100;
  expect(Math.max(...speeds)).toBeCloseTo(100, 6);
  expect(Math.abs(mean(speeds) / 100 - leg / (leg + 4))).toBeLessThan(0.015);
});

test('random waypoint draws speeds between speed and maxSpeed', async () => {
  const mobility = { type: 'random-waypoint', speed: 2, maxSpeed: 6 };
  const { paths } = await move({ topology: plain(300), mobility, duration: '2 s' });
  const speeds = cuePaths(paths).flatMap(stepsOf).map(length);
  expect(Math.min(...speeds)).toBeCloseTo(2, 0);
  expect(Math.max(...speeds)).toBeCloseTo(6, 0);
  expect(Math.abs(mean(speeds) - 4)).toBeLessThan(0.2);
  expect(await refused({ mobility: { ...mobility, maxSpeed: 1 } }, {})).toMatch(
    /maxSpeed: expected at least speed/,
  );
});

test('Gauss-Markov speeds have the mean, spread and memory asked for', async () => {
  const mobility = { type: 'gauss-markov', speed: 10, memory: 0.6, speedSpread: 0.2 };
  const { paths } = await move({ topology: plain(40), mobility, duration: '300 s' });
  const errors = cuePaths(paths).map((path) => stepsOf(path).map((step) => length(step) - 10));
  const covariance = (lag) =>
    mean(errors.flatMap((list) => list.slice(lag).map((error, i) => error * list[i])));
  expect(Math.abs(mean(errors.flat()))).toBeLessThan(0.12);
  expect(Math.abs(covariance(0) - 4)).toBeLessThan(0.25);
  expect(covariance(1) / covariance(0)).toBeCloseTo(0.6, 1);
  expect(covariance(2) / covariance(0)).toBeCloseTo(0.36, 1);
});
