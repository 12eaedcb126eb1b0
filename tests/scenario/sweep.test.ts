import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario } from '../../src/index.js';
import { range } from '../support/probes.js';
import { folderWith, refusal } from '../support/scenarios.js';

const points = (scenario) => range(scenario.pointCount).map((index) => scenario.point(index));

test('keys cross, the first slowest, and columns are plain SI numbers', async () => {
  const scenario = await loadScenario({
    sweep: { 'topology.peerDistance': ['20 m', '0.1 km'], cqi: { delay: ['0 ms', '5 ms'] } },
  });
  expect(points(scenario).map(({ values }) => Object.values(values))).toEqual([
    [20, 0],
    [20, 0.005],
    [100, 0],
    [100, 0.005],
  ]);
  expect(scenario.axes.map(({ key, unit }) => `${key} ${unit}`)).toEqual([
    'topology.peerDistance m',
    'cqi.delay s',
  ]);
  expect(scenario.point(3).settings).toMatchObject({
    topology: { parameters: { peerDistance: 100 } },
    cqi: { delay: 0.005 },
  });
});

test.each([
  ['cqi.errorBound', { from: 0, to: 0.3, step: 0.1 }, [0, 0.1, 0.2, 0.3]],
  ['cqi.errorBound', { from: '50%', to: '10%', step: '-25%' }, [0.5, 0.25]],
  ['cqi.delay', { from: '0 ms', to: '1 s', step: '500 ms' }, [0, 0.5, 1]],
  ['radio.uePower', { from: '10 dBm', to: '30 dBm', step: '10 dB' }, [0.01, 0.1, 1]],
  ['topology.peerDistance', { from: 0, to: '1 km', step: '500 m' }, [0, 500, 1000]],
  ['cqi.period', ['once', '2 ms'], ['once', 0.002]],
  ['channel.fading', ['none', 'rayleigh'], ['none', 'rayleigh']],
  ['channel.fading.type', ['none', 'rayleigh'], ['none', 'rayleigh']],
  ['schedulers.stable-matching.quota', ['fill', 2], ['fill', 2]],
])('%s over %j gives %j, also from its own resolved document', async (key, written, values) => {
  const scenario = await loadScenario({ sweep: { [key]: written } });
  expect(scenario.axes[0].values).toEqual(values);
  const again = await loadScenario(JSON.parse(JSON.stringify(scenario.document)));
  expect(points(again).map((point) => point.document)).toEqual(
    points(scenario).map((point) => ({ ...point.document, name: 'scenario' })),
  );
  expect(new Set(points(scenario).map((point) => JSON.stringify(point.document))).size).toBe(values.length);
});

const CASES = {
  sweep: {
    load: { light: { 'topology.d2dPairs': 1 }, heavy: { topology: { d2dPairs: 6, cellularUsers: 7 } } },
    'cqi.errorBound': [0, 0.5],
  },
};

test('named cases change several keys together', async () => {
  const sizes = points(await loadScenario(CASES)).map(({ values, settings: { topology } }) => [
    values.load,
    topology.parameters.d2dPairs,
    topology.parameters.cellularUsers,
  ]);
  expect(sizes).toEqual([
    ['light', 1, 5],
    ['light', 1, 5],
    ['heavy', 6, 7],
    ['heavy', 6, 7],
  ]);
});

test('--set pins a swept key or a case, replaces an axis, and is never hidden by a case', async () => {
  const values = async (...set) =>
    points(await loadScenario(CASES, { set })).map((point) => Object.values(point.values).join());
  expect(await values('load=heavy', 'cqi.errorBound=10%')).toEqual(['heavy,0.1']);
  expect(await values('sweep.cqi.errorBound=[0.2]')).toEqual(['light,0.2', 'heavy,0.2']);
  expect((await refusal(values('topology.d2dPairs=2'))).message).toMatch(
    /--set: topology.d2dPairs: the sweep "load" sets this too/,
  );
});

test('a scheduler is reached by label, even one with a dot, or by index', async () => {
  const schedulers = ['stable-matching', { type: 'stable-matching', label: 'v1.5' }, 'direct-d2d'];
  const set = ['schedulers.v1.5.quota=2', 'schedulers.stable-matching.quota=3', 'schedulers[2].quota=4'];
  expect(
    (await loadScenario({ schedulers }, { set })).settings.schedulers.map(
      ({ parameters }) => parameters.quota,
    ),
  ).toEqual([3, 2, 4]);
});

test.each([
  [{ 'cqi.delay': { from: '0 ms', to: '1 s', step: '0 ms' } }, /the step is zero/],
  [{ seed: { from: 5, to: 1, step: 1 } }, /leads away/],
  [{ seed: { from: 1, to: 1e12, step: 1 } }, /the limit is 100000/],
  [
    { seed: { from: 1, to: 1000, step: 1 }, 'topology.peerDistance': { from: 1, to: 1000, step: 1 } },
    /1000000 points; the limit/,
  ],
  [{ seed: { from: 1, to: 3 } }, /"step" is missing/],
  [{ 'cqi.delay': { from: '0 ms', to: '10 ms', step: 2 } }, /mixes/],
  [{ 'topology.peerDistance': ['1 km', '1000 m'] }, /1000 is listed twice/],
  [{ 'topology.peerDistanse': [1] }, /did you mean "peerDistance"/],
  [{ 'schedulers.stable.quota': [1] }, /did you mean "stable-matching"/],
  [{ runs: [1, 2] }, /cannot be swept/],
  [{ seed: [] }, /expected a list of values/],
  [{ seed: [1], other: { a: { seed: 2 } } }, /already swept/],
])('the sweep %j is refused', async (sweep, cause) => {
  expect((await refusal(loadScenario({ sweep }))).message).toMatch(cause);
});

test('a bad swept value is reported once, at its own line', async () => {
  const folder = folderWith({
    's.yaml': 'sweep:\n  seed: [1, 2]\n  cqi.errorBound:\n    - 0.5\n    - 1.5\n',
  });
  expect((await refusal(loadScenario(join(folder, 's.yaml')))).faults).toMatchObject([
    { line: 5, key: 'cqi.errorBound' },
  ]);
});

const BASE = `name: base
radio: { resourceBlocks: 5, uePower: 20 dBm }
channel: { fading: { type: rayleigh, doppler: 5 } }
traffic: poisson
schedulers: [./own.js]
sweep: { seed: [1, 2] }
`;
const OWN =
  "import { defineScheduler } from 'relaysim';\nexport default defineScheduler({ name: 'own', create: () => ({ schedule() {} }) });";

test('extends merges mappings, replaces modules of another type and the sweep, and keeps paths', async () => {
  const study =
    'extends: common/base.yaml\nradio: { resourceBlocks: 7 }\nchannel: { fading: { type: none } }\ntraffic: { rate: 9 }\nsweep: { tti: [2 ms] }';
  const folder = folderWith({ 'common/base.yaml': BASE, 'common/own.js': OWN, 'study.yaml': study });
  expect((await loadScenario(join(folder, 'study.yaml'))).document).toMatchObject({
    name: 'study',
    radio: { resourceBlocks: 7, uePower: '20 dBm' },
    channel: { fading: 'none' },
    traffic: { type: 'poisson', rate: '9 bit/s' },
    schedulers: ['./common/own.js'],
    sweep: expect.not.objectContaining({ seed: expect.anything() }),
  });
});

test('a fault names the file that holds it', async () => {
  const folder = folderWith({
    'base.yaml': '\nradio:\n  uePower: 3',
    'study.yaml': 'extends: base.yaml\nradio: { carrier: x }',
  });
  const { faults } = await refusal(loadScenario(join(folder, 'study.yaml'), { set: ['seed=y'] }));
  expect(faults.map(({ file, line }) => `${file.split('/').at(-1)}:${line}`)).toEqual([
    '--set:undefined',
    'base.yaml:3',
    'study.yaml:2',
  ]);
});
