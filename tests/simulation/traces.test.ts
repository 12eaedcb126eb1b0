import { expect, test } from 'vitest';
import { mean, simulate, sum } from '../support/scenarios.js';

const BUSY = {
  duration: '30 ms',
  warmup: '7 ms',
  channel: { fading: { doppler: 30 } },
  radio: { antennaGain: { relay: 5 } },
};
const unique = (rows, column) => [...new Set(rows.map((row) => row[column]))];

test.each(['1 ms', '4 ms'])(
  'flows and relays at an interval of %s add up to the metrics',
  async (interval) => {
    const { traces, metrics } = await simulate({
      ...BUSY,
      traces: ['flows', 'relays'].map((type) => ({ type, interval })),
    });
    const integral = (rows, column) =>
      sum(rows.filter((row) => row.time_s >= 0.007).map((row) => row[column] * row.active_s)) / 0.023;
    expect(integral(traces.flows, 'rate_bps') / 24).toBeCloseTo(metrics.mean_rate_bps, 5);
    expect(integral(traces.flows, 'planned_rate_bps') / 24).toBeCloseTo(metrics.planned_rate_bps, 5);
    expect(integral(traces.relays, 'sum_rate_bps')).toBeCloseTo(metrics.sum_rate_bps, 4);
    expect(integral(traces.relays, 'resource_blocks') / 39).toBeCloseTo(metrics.rb_use, 9);
    expect(integral(traces.relays, 'proposals') / 3).toBeCloseTo(metrics.proposals, 9);
    expect(integral(traces.relays, 'x2_messages')).toBeCloseTo(3, 9);
  },
);

test("a link's parts add up to its gain and SINR, and a grant's SINRs to its rate", async () => {
  const { traces, metrics } = await simulate({ ...BUSY, warmup: '0 s', traces: ['links', 'grants'] });
  for (const link of traces.links.filter((row) => row.granted)) {
    expect(link.antenna_gain_db + link.fading_db - link.path_loss_db - link.shadowing_db).toBeCloseTo(
      link.gain_db,
      8,
    );
    const floor =
      10 ** (link.noise_dbm / 10) + (link.interference_dbm === null ? 0 : 10 ** (link.interference_dbm / 10));
    expect(link.power_dbm + link.gain_db - 10 * Math.log10(floor)).toBeCloseTo(link.sinr_db, 8);
  }
  const rates = traces.grants.map(
    (grant) => 90e3 * Math.log2(1 + 10 ** (Math.min(grant.sinr1_db, grant.sinr2_db) / 10)),
  );
  expect(sum(rates) / 30 / 24).toBeCloseTo(metrics.mean_rate_bps, 4);
});

test('a flow without a grant still shows its links', async () => {
  const { traces } = await simulate({ duration: '1 ms', radio: { resourceBlocks: 2 }, traces: ['links'] });
  expect(unique(traces.links, 'flow')).toHaveLength(24);
  expect(mean(traces.links.map((link) => link.granted))).toBe(6 / 24);
});

test('matching changes count the grants that are new', async () => {
  const { traces } = await simulate({
    ...BUSY,
    schedulers: [{ type: 'stable-matching', quota: 1 }],
    traces: ['grants', 'relays'],
  });
  const held = (tti, relay) =>
    traces.grants
      .filter((row) => row.relay === relay && Math.round(row.time_s * 1000) === tti)
      .map((row) => `${row.flow} ${row.rb}`);
  for (const { time_s, relay, matching_changes } of traces.relays) {
    const tti = Math.round(time_s * 1000);
    expect(matching_changes).toBe(
      held(tti, relay).filter((grant) => !held(tti - 1, relay).includes(grant)).length,
    );
  }
});

test.each(['flows', 'positions', 'grants', 'links', 'relays'])(
  '%s can be limited by run, flow, span and interval',
  async (type) => {
    const document = {
      ...BUSY,
      traces: [{ type, runs: [2], flows: ['r2d1'], from: '10 ms', to: '21 ms', interval: '5 ms' }],
    };
    expect((await simulate(document, { run: 1 })).traces).toEqual({});
    const rows = (await simulate(document, { run: 2 })).traces[type];
    expect(unique(rows, 'time_s')).toEqual([0.01, 0.015, 0.02]);
    expect(unique(rows, type === 'relays' ? 'relay' : 'flow').filter(Boolean)).toEqual([
      type === 'relays' ? 'r2' : 'r2d1',
    ]);
  },
);
