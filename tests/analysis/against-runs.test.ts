import { beforeAll, describe, expect, test } from 'vitest';
import { listTraces } from '../../src/index.js';
import { mean, sum } from '../support/scenarios.js';
import { ask, study, table } from './support.js';

const near = (found, expected) => expect(Math.abs(found / expected - 1)).toBeLessThan(1e-9);
const ofJob = (job) => (row) => ['start', 'scheduler', 'run'].every((key) => row[key] === job[key]);

// The warm-ups and the duration fall inside the traces' intervals, and a named case sets the warm-up.
const STUDY = {
  runs: 2,
  duration: '47 ms',
  channel: { fading: { type: 'rayleigh', doppler: '40 Hz' } },
  schedulers: ['stable-matching', 'direct-d2d'],
  sweep: { start: { early: { warmup: '3 ms' }, late: { warmup: '14 ms', tti: '0.5 ms' } } },
};

describe('the traces of a real study, one in each format', () => {
  let folder, jobs;
  beforeAll(async () => {
    const traces = [
      { type: 'flows', interval: '4 ms' },
      { type: 'relays', interval: '5 ms', format: 'csv.gz' },
      { type: 'grants', format: 'parquet' },
    ];
    folder = study({ ...STUDY, traces });
    jobs = await table(folder, 'runs.csv');
  });

  test('are listed', async () => {
    expect((await listTraces(folder)).map(({ trace, jobs }) => `${trace} ${jobs}`).sort()).toEqual([
      'flows 8',
      'grants 8',
      'relays 8',
    ]);
  });

  test('a windowed series integrates to the mean rate of runs.csv', async () => {
    const windows = await ask(folder, { trace: 'flows', window: '12 ms' });
    expect(jobs).toHaveLength(8);
    for (const job of jobs) {
      const own = windows.filter(ofJob(job));
      expect(own.length).toBeGreaterThan(3);
      const active = sum(own.map((row) => row.active_s));
      near(active, 24 * (job.start === 'early' ? 0.044 : 0.033));
      near(sum(own.map((row) => row.rate_bps * row.active_s)) / active, job.mean_rate_bps);
    }
  });

  test.each([
    [{ trace: 'flows', column: 'planned_rate_bps' }, 'planned_rate_bps', 'planned_rate_bps'],
    [{ trace: 'flows', filter: { kind: 'd2d' } }, 'rate_bps', 'd2d_rate_bps'],
    [{ trace: 'flows', statistic: 'jain' }, 'jain_index', 'jain_index'],
    [{ trace: 'flows', statistic: 'sum' }, 'sum_rate_bps', 'sum_rate_bps'],
    [{ trace: 'grants', statistic: 'sum' }, 'sum_rate_bps', 'sum_rate_bps'],
    [{ trace: 'relays', statistic: 'sum' }, 'sum_sum_rate_bps', 'sum_rate_bps'],
    [{ trace: 'relays', column: 'proposals' }, 'proposals', 'proposals'],
  ])('%j gives its metric', async (query, column, metric) => {
    const rows = await ask(folder, query);
    for (const job of jobs) near(rows.find(ofJob(job))[column], job[metric]);
  });

  test('pooled runs give the interval of summary.csv', async () => {
    const pooled = await ask(folder, { trace: 'flows', poolRuns: true });
    const summary = (await table(folder, 'summary.csv')).filter(({ metric }) => metric === 'mean_rate_bps');
    expect(pooled).toHaveLength(4);
    for (const row of summary) near(pooled.find(ofJob(row)).ci95_high, row.ci95_high);
  });
});

test('with flows that come and go, the windows of each flow still integrate to runs.csv', async () => {
  const samples = (id, from, to) =>
    [from, to].map((time) => `${time},${id},${100 + 900 * time},20\n`).join('');
  const folder = study(
    {
      runs: 1,
      duration: '60 ms',
      warmup: '5 ms',
      topology: {
        type: 'explicit',
        relays: [{ id: 'r1', at: [125, 0] }],
        cellularUsers: ['c1', 'c2'].map((id) => ({ id, relay: 'r1', at: [175, 0] })),
      },
      mobility: { type: 'trace', file: 'moves.csv', presence: 'listed' },
      traces: { type: 'flows', interval: '5 ms' },
    },
    { 'moves.csv': `time_s,node,x_m,y_m\n${samples('c1', 0, 0.06)}${samples('c2', 0.022, 0.041)}` },
  );
  const windows = await ask(folder, { trace: 'flows', window: '10 ms', by: ['flow'] });
  const flows = ['c1', 'c2'].map((flow) => windows.filter((row) => row.flow === flow));
  expect(flows.map((own) => own.length)).toEqual([6, 3]);
  const rates = flows.map(
    (own) => sum(own.map((row) => row.rate_bps * row.active_s)) / sum(own.map((row) => row.active_s)),
  );
  const [job] = await table(folder, 'runs.csv');
  near(mean(rates), job.mean_rate_bps);
  near((await ask(folder, { trace: 'flows' }))[0].rate_bps, job.mean_rate_bps);
});

test("the autocorrelation of a link's fading power is Clarke's J0²", async () => {
  const folder = study({
    runs: 2,
    duration: '2 s',
    radio: { resourceBlocks: 1 },
    topology: { relays: 3, cellularUsers: 1, d2dPairs: 0 },
    channel: { fading: { type: 'rayleigh', doppler: '50 Hz' } },
    traces: 'links',
  });
  const query = { trace: 'links', column: 'fading_db', statistic: 'autocorrelation', filter: { hop: 1 } };
  const besselJ0 = (x) =>
    mean(Array.from({ length: 200 }, (_, k) => Math.cos(x * Math.sin((Math.PI * k) / 200))));
  const rows = await ask(folder, { ...query, lags: 15, poolRuns: true });
  expect(rows).toHaveLength(16);
  for (const { lag_s, autocorrelation } of rows) {
    expect(Math.abs(autocorrelation - besselJ0(2 * Math.PI * 50 * lag_s) ** 2)).toBeLessThan(0.1);
  }
});
