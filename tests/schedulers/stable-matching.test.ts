import { expect, test } from 'vitest';
import { cuesAt, range } from '../support/probes.js';
import { IDEAL, mean, simulate } from '../support/scenarios.js';
import { relativeError } from '../support/theory.js';

const SNAPSHOT = { duration: '30 ms', cqi: { period: 'once' } };
const withOptions = (options) => ({ schedulers: [{ type: 'stable-matching', ...options }] });
const overRuns = (count, document) =>
  Promise.all(range(count).map(async (i) => (await simulate(document, { run: i + 1 })).metrics));

test('the printed algorithm cycles, and stickiness settles it', async () => {
  const settled = async (options) =>
    mean((await overRuns(20, { ...SNAPSHOT, ...withOptions(options) })).map((metrics) => metrics.settled));
  expect(await settled({})).toBe(1);
  expect(await settled({ stickiness: 0 })).toBeLessThan(0.2);
});

test('fresh errors on a frozen channel do not keep it from settling', async () => {
  expect(
    mean((await overRuns(20, { duration: '100 ms' })).map((metrics) => metrics.settled)),
  ).toBeGreaterThan(0.8);
});

test('several iterations in one TTI end where as many TTIs do', async () => {
  const lastGrants = async (duration, iterations) => {
    const { traces } = await simulate({
      ...SNAPSHOT,
      duration,
      ...withOptions({ iterations }),
      traces: ['grants'],
    });
    return traces.grants
      .filter((grant) => grant.time_s === traces.grants.at(-1).time_s)
      .map((grant) => ({ ...grant, time_s: 0 }));
  };
  expect(await lastGrants('1 ms', 4)).toEqual(await lastGrants('4 ms', 1));
});

test('it follows a channel that changes, however long it has run', async () => {
  // A flow that kept one RB would see the mean fading gain, 1; the best of 13 has the mean 3.18.
  const { traces } = await simulate({
    duration: '2 s',
    topology: cuesAt(20_000),
    radio: { requiredRate: { cue: 0 } },
    channel: { shadowing: 'none', fading: { doppler: '50 Hz' } },
    traces: [{ type: 'links', from: '1 s' }],
  });
  expect(
    mean(traces.links.filter((link) => link.hop === 1).map((link) => 10 ** (link.fading_db / 10))),
  ).toBeGreaterThan(2.5);
});

test('target power holds each flow at its required rate', async () => {
  const { flows } = await simulate({
    ...IDEAL,
    duration: '10 ms',
    warmup: '5 ms',
    topology: cuesAt(50, 150, 190),
    ...withOptions({ power: 'target' }),
  });
  expect(flows.map((flow) => relativeError(flow.rate, 128e3) < 1e-6)).toEqual([true, true, true]);
});

test('the printed power update passes the threshold even with perfect CQI', async () => {
  const document = { ...SNAPSHOT, cqi: { errorBound: 0 }, radio: { interferenceThreshold: '-100 dBm' } };
  const violations = async (power) =>
    (await simulate({ ...document, ...withOptions({ power }) })).metrics.interference_violations;
  expect(await violations('target')).toBe(0);
  expect(await violations('target-uncapped')).toBeGreaterThan(0);
});
