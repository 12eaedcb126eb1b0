import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { InputError, loadScenario } from '../../src/index.js';
import { range } from '../support/probes.js';
import { folderWith, refusal } from '../support/scenarios.js';

const load = (content, options = {}) =>
  loadScenario(join(folderWith({ 's.yaml': content }), 's.yaml'), options);

test('every fault comes at once, with file, line, key and what was expected', async () => {
  const { faults } = await refusal(
    load(`runs: 0
duration: 5
radio:
  resourceBlock: 13
  uePower: 23 dB
topology:
  type: explicit
  cellularUsers:
    - { id: a, at: [0, 0] }
    - { id: b }
schedulers:
  - stabel-matching
  - { type: direct-d2d, quota: all }
`),
  );
  expect(faults.every((fault) => fault.file.endsWith('s.yaml'))).toBe(true);
  expect(faults.map(({ line, key, message }) => `${line} ${key}: ${message}`)).toEqual([
    expect.stringMatching(/^1 runs: expected a whole number, at least 1.*got 0/),
    expect.stringMatching(/^2 duration: 5 needs a unit/),
    '4 radio.resourceBlock: unknown key; did you mean "resourceBlocks"?',
    expect.stringMatching(/^5 radio.uePower: expected a power such as "23 dBm".*got "23 dB"/),
    expect.stringMatching(/^10 topology.cellularUsers.1.at: is missing; expected a position/),
    '12 schedulers.0: unknown scheduler "stabel-matching"; did you mean "stable-matching"?',
    expect.stringMatching(/^13 schedulers.1.quota: expected needed, fill or a whole number/),
  ]);
});

const laughs = range(9)
  .map((i) => `k${i}: &a${i} [${range(9).map(() => (i ? `*a${i - 1}` : 'x'))}]`)
  .join('\n');

test.each([
  ['radio:\n\tcarrier: 2 GHz', /:2: a tab is used as indentation/],
  ['seed: 1\nruns: 2\nseed: 3', /:3: duplicate key "seed"/],
  ['runs: 1,000', /:1: runs: the comma in "1,000" could mark thousands or decimals/],
  ['sweep:\n  topology.peerDistance: [500, 1,000]', /:2: the comma in "1,000" separates two items/],
  ['cqi: { errorBound: 0,25 }', /:1: the comma in "0,25"/],
  ['radio: { uePower: 200 MW }', /m is milli and M is mega/],
  ['cqi: { errorBound: 25 }', /below 1, got 25/],
  ['runs: .inf', /expected a whole number/],
  ['```yaml\nruns: 1\n```', /:1: this line is a Markdown code fence/],
  ['cqi: { period: 1 us, delay: 1 s }', /cqi.delay: the limit is 10000 periods/],
  [iconv.encode('runs: 1\nname: опыт', 'windows-1251'), /:2: .*save the file as UTF-8/],
  ['- 1', /expected a scenario/],
  ['runs: [', /not valid YAML/],
  ['runs: 1\n---\nruns: 2', /a second document/],
  ['runs: *many', /has no anchor/],
  ['radio: &r { carrier: *r }', /inside its own anchor/],
  ['warmup: 1 s', /:1: warmup: leaves nothing to measure/],
  ['schedulers: [direct-d2d, direct-d2d]', /listed twice; give one of them a label/],
  ['schedulers: []', /at least 1/],
  ['schedulers: [./nowhere.ts]', /nowhere.ts.*no such file/],
  ['baseline: direct', /no scheduler has the label/],
  ['traces: [flow]', /did you mean "flows"/],
  ['traces: [{ type: flows, flows: [r1c9] }]', /unknown flow "r1c9"/],
  ['traces: [{ type: flows, interval: 1.5 ms }]', /whole number of TTIs/],
  ['traffic: { start: 2 s, stop: 1 s }', /traffic.stop: expected a time after start/],
  ['topology: { d2dRadius: 5 m }', /d2dRadius: expected at least minDistance/],
  [
    'topology:\n  type: explicit\n  cellularUsers:\n    - { id: c, at: [0, 0], relay: r2 }',
    /:4: .*unknown relay "r2"/,
  ],
  ['__proto__: { runs: 1 }', /__proto__: unknown key/],
  ['extends: s.yaml', /:1: extends: a cycle/],
  ['extends: missing.yaml', /:1: extends: .*no such file/],
  ['radio: { resourceBlocks: 1e6 }', /at most 1000/],
  ['topology: { relays: 1000, d2dPairs: 20000 }', /nodes; the limit is 20000/],
  ['runs: 10_000_000\nsweep: { seed: [1, 2] }', /jobs; the limit is 10000000/],
  [`runs: ${'['.repeat(50_000)}`, /nested deeper than the limit/],
  [laughs, /aliases expand to more than the limit/],
  [`a: &a 1\nb: [${range(1001).map(() => ' *a')}]`, /more aliases than the limit/],
  [`# ${'x'.repeat(6e6)}`, /larger than the limit of 5 MB/],
])('case %#: a bad scenario names its cause', async (content, cause) => {
  expect((await refusal(load(content))).message).toMatch(cause);
});

test.each(['__proto__.x=1', 'constructor.prototype.x=1', 'radio.__proto__.x=1', 'sweep.__proto__.x=[1]'])(
  '--set %s is harmless',
  async (set) => {
    expect((await refusal(load('runs: 1', { set: [set] }))).message).toMatch(/unknown key/);
    expect({}.x).toBeUndefined();
  },
);

const CLEAN = `name: étude
runs: 1000
radio:
  interferenceThreshold: -70 dBm
traffic:
  cue: { type: poisson, rate: 64 kbit/s }
  d2d: { type: poisson, rate: 128 kbit/s }
sweep:
  cqi.delay: { from: 0 ms, to: 2 ms, step: 1 ms }
schedulers: [stable-matching, { type: direct-d2d, label: direct }]
`;

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16LE', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
  ['UTF-16BE without a mark', iconv.encode(CLEAN, 'utf-16be')],
  ['Windows-1252', iconv.encode(CLEAN.replace('-70', '\u201370'), 'windows-1252')],
  [
    'a comment in Windows-1251',
    Buffer.concat([iconv.encode('# опыт\n', 'windows-1251'), Buffer.from(CLEAN)]),
  ],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['a Unicode minus and no-break spaces', CLEAN.replace('-70', '\u221270').replaceAll(' ', '\u00a0')],
  ['grouped digits', CLEAN.replace('1000', '1_000')],
  [
    'anchors and merge keys',
    CLEAN.replace('cue: {', 'cue: &load {').replace('d2d: { type: poisson,', 'd2d: { <<: *load,'),
  ],
])('%s gives the same scenario', async (_, content) => {
  expect((await load(content)).document).toEqual((await load(CLEAN)).document);
});

test('an empty file is the defaults, named after the file', async () => {
  const { name, schedulers, settings } = await load('# nothing yet\n');
  expect([name, schedulers, settings.runs, settings.radio.resourceBlocks]).toEqual([
    's',
    ['stable-matching'],
    200,
    13,
  ]);
});

test('a mutated scenario or --set ends in a scenario or a clear error', async () => {
  const piece = fc.constantFrom(
    ...':-[]{},&*!|>?#"\'\n\t .=0',
    '',
    ': ',
    '<<: ',
    'null',
    '1e9',
    'type',
    'extends: ',
    '!!set ',
    '.0.',
  );
  const edits = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(12), piece), { minLength: 1, maxLength: 3 });
  const mutate = (text, list) =>
    list.reduce(
      (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
      text,
    );
  await fc.assert(
    fc.asyncProperty(edits, fc.boolean(), async (list, inFile) => {
      const set = inFile
        ? []
        : [mutate('schedulers.direct.quota={ type: [1, 2], traffic.cue.rate: 5 }', list)];
      const outcome = await load(inFile ? mutate(CLEAN, list) : CLEAN, { set }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.pointCount).toBeGreaterThan(0);
    }),
    { numRuns: 600 },
  );
});
