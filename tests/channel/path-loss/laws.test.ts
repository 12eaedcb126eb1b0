// "ns-3" marks figures from the propagation test suites of nsnam/ns-3-dev-git at 140646449.
// Of the UMi losses, ns-3 lists all but asserts only the first two in sight.
import { describe, expect, test } from 'vitest';
import { loadScenario } from '../../../src/index.js';
import { IDEAL, mean, simulate } from '../../support/scenarios.js';

async function law(pathLoss, carrier = 2.35e9) {
  const { definition, parameters } = (await loadScenario({ channel: { pathLoss } })).point(0).settings.channel
    .pathLoss.shared;
  const model = definition.create(parameters, { carrier, key: () => 7 });
  const link = (distance, kind = 'ueEnb', key = 0) => ({ distance, kind, key, moved: 0 });
  return {
    loss: (...at) => model.lossDb(link(...at)),
    sigma: (...at) => model.shadowingSigmaDb(link(...at)),
  };
}

/** The share of links whose loss is the line-of-sight one. */
async function shareInSight(settings, distance, kind = 'ueEnb') {
  const seen = (await law({ ...settings, lineOfSight: 'always' })).loss(distance, kind);
  const { loss } = await law({ ...settings, lineOfSight: 'random' });
  return mean(Array.from({ length: 400_000 }, (_, key) => Number(loss(distance, kind, key) === seen)));
}

const received = (lossDb) => 0.05035702 * 10 ** (-lossDb / 10);

test.each([
  [100, 4.98265e-10, 5e-16],
  [500, 1.99306e-11, 5e-17],
  [1000, 4.98265e-12, 5e-18],
  [2000, 1.24566e-12, 5e-18],
])('free space at %d m agrees with ns-3', async (distance, watts, tolerance) => {
  const { loss } = await law('free-space', 2398339664);
  expect(Math.abs(received(loss(distance)) - watts)).toBeLessThan(tolerance);
});

test.each([
  [10, 4.98265e-9, 5e-15],
  [20, 6.22831e-10, 5e-16],
  [40, 7.78539e-11, 5e-17],
  [80, 9.73173e-12, 5e-17],
])('log-distance at %d m agrees with ns-3', async (distance, watts, tolerance) => {
  const { loss } = await law({ type: 'log-distance', referenceLoss: 40.045997 });
  expect(Math.abs(received(loss(distance)) - watts)).toBeLessThan(tolerance);
});

test('log-distance starts from free space, and holds on both sides of its reference', async () => {
  const { loss } = await law({ type: 'log-distance', exponent: 4, referenceDistance: 100 });
  const reference = (await law('free-space')).loss(100);
  expect([10, 100, 1000].map((distance) => loss(distance) - reference)).toEqual(
    [-40, 0, 40].map((db) => expect.closeTo(db, 9)),
  );
});

describe('TR 36.814', () => {
  // At 100 m each law is its value at 1 km less one slope.
  test.each([
    ['ueEnb', 79.2, 88.3, 0.3477],
    ['relayEnb', 77.2, 88.9, 0.3845],
    ['ueRelay', 82.9, 107.9, 0.1784],
    ['ueUe', 82.9, 107.9, 0.1784],
  ])('%s at 100 m', async (kind, seen, hidden, probability) => {
    expect((await law('tr36814')).loss(100, kind)).toBeCloseTo(seen, 9);
    expect((await law({ lineOfSight: 'never' })).loss(100, kind)).toBeCloseTo(hidden, 9);
    expect(Math.abs((await shareInSight({}, 100, kind)) - probability)).toBeLessThan(0.0025);
  });

  test('a UE near its relay is mostly in sight: 1 − 5e^(−156/40)', async () => {
    expect(Math.abs((await shareInSight({}, 40, 'ueRelay')) - 0.8988)).toBeLessThan(0.0025);
  });
});

describe('TR 36.843', () => {
  // Worked out from the formulas. At 2 GHz the breakpoint is at 17.1 m.
  test.each([
    ['always', 2e9, 10, 58.441], // free space is the larger
    ['always', 2e9, 100, 91.726],
    ['always', 6e9, 40, 80.025],
    ['never', 2e9, 100, 108.824],
    ['never', 1.8e9, 100, 107.227],
    ['never', 0.7e9, 100, 95.798],
    ['never', 2e9, 2, 44.462], // free space again
  ])('in sight %s, at %d Hz and %d m', async (lineOfSight, carrier, distance, expected) => {
    const { loss, sigma } = await law({ type: 'tr36843', lineOfSight }, carrier);
    expect(loss(distance)).toBeCloseTo(expected, 2);
    expect(sigma(distance)).toBe(7);
  });

  test('the chance of line of sight at 50 m', async () => {
    expect(Math.abs((await shareInSight({ type: 'tr36843' }, 50)) - 0.5196)).toBeLessThan(0.0025);
  });
});

describe('TR 38.901', () => {
  test.each([
    ['uma', 'always', 4, [72.938, 86.2362, 109.7252, 137.6794]],
    ['uma', 'never', 6, [82.5131, 106.1356, 144.7641, 172.0753]],
    ['umi', 'always', 4, [69.8591, 88.4122, 119.3114, 147.2696]],
    ['umi', 'never', 7.82, [76.7563, 107.9432, 143.1886, 167.8617]],
  ])('%s, in sight %s, agrees with ns-3 at 5 GHz', async (scene, lineOfSight, spread, losses) => {
    const { loss, sigma } = await law({ type: `tr38901-${scene}`, lineOfSight }, 5e9);
    expect([10, 100, 1000, 5000].map((distance) => loss(distance))).toEqual(
      losses.map((db) => expect.closeTo(db, 1)),
    );
    expect(sigma(100)).toBe(spread);
  });

  test.each([
    ['uma', 1.5, 18, 1],
    ['uma', 1.5, 50, 0.6494],
    ['uma', 15, 50, 0.6559],
    ['uma', 1.5, 100, 0.34767],
    ['uma', 15, 100, 0.36763],
    ['umi', 1.5, 18, 1],
    ['umi', 1.5, 50, 0.51959],
    ['umi', 15, 100, 0.23098],
  ])(
    "%s with a UE %d m up and %d m away is in sight as often as ns-3's",
    async (scene, ueHeight, distance, probability) => {
      expect(
        Math.abs((await shareInSight({ type: `tr38901-${scene}`, ueHeight }, distance)) - probability),
      ).toBeLessThan(0.0025);
    },
  );

  test('each kind of link takes the heights of its own ends', async () => {
    const fixed = { type: 'tr38901-uma', lineOfSight: 'never' };
    const { loss } = await law({ ...fixed, relayHeight: 6 });
    expect(loss(40, 'ueRelay')).toBe((await law({ ...fixed, enbHeight: 6 })).loss(40));
    expect(loss(40, 'relayEnb')).toBe((await law({ ...fixed, ueHeight: 6 })).loss(40));
    expect(loss(40, 'ueUe')).toBe((await law({ ...fixed, enbHeight: 1.5 })).loss(40));
  });

  test("a link's shadowing follows the same state as its loss", async () => {
    const { loss, sigma } = await law('tr38901-uma', 5e9);
    const states = new Set(
      Array.from(
        { length: 50 },
        (_, key) => `${loss(100, 'ueEnb', key).toFixed()} ${sigma(100, 'ueEnb', key)}`,
      ),
    );
    expect(states).toEqual(new Set(['86 4', '106 6']));
  });
});

test('a law refuses a carrier that it does not cover', async () => {
  await expect(law('tr36843', 28e9)).rejects.toThrow(
    /tr36843 holds from 0.45 to 6 GHz, but radio.carrier is 28 GHz/,
  );
  await expect(law('tr38901-umi', 1e8)).rejects.toThrow(/from 0.5 to 100 GHz/);
});

test('a law set for one kind of link changes that kind alone', async () => {
  const d2dRate = async (pathLoss) =>
    (
      await simulate({
        ...IDEAL,
        channel: { ...IDEAL.channel, pathLoss },
        duration: '2 ms',
        topology: { relays: 1, cellularUsers: 0 },
      })
    ).metrics.d2d_rate_bps;
  const usual = await d2dRate('tr36814');
  expect(await d2dRate({ ueEnb: 'tr38901-uma' })).toBe(usual);
  expect(await d2dRate({ ueRelay: { lineOfSight: 'never' } })).toBeLessThan(usual);
});
