import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { simulate } from '../support/scenarios.js';

const built = (file) => JSON.stringify(pathToFileURL(join(import.meta.dirname, '../../dist', file)));

const SCENARIOS = [
  { extends: 'link-scheduling', schedulers: ['fplinq'] },
  // The powers of wmmse are continuous, and its weights carry each bit on. 13 links leave a last one alone.
  {
    extends: 'link-scheduling',
    duration: '6 ms',
    topology: { d2dPairs: 13, area: '150 m' },
    radio: { resourceBlocks: 2 },
    schedulers: [{ type: 'wmmse', weights: 'proportional-fair' }],
  },
  {
    duration: '30 ms',
    warmup: '5 ms',
    tti: '0.5 ms',
    mobility: { type: 'random-waypoint', speed: '100 km/h' },
    association: 'strongest',
    traffic: 'poisson',
    mac: { link: 'lte' },
    schedulers: ['proportional-fair'],
  },
];

const program = (first) => `${first};
  const { loadScenario, runJob } = await import(${built('index.js')});
  const { isAccelerated } = await import(${built('vector/elementary.js')});
  const results = [];
  for (const document of ${JSON.stringify(SCENARIOS)}) results.push(await runJob(await loadScenario(document)));
  console.log(JSON.stringify({ isAccelerated, results }));`;

async function expectTheSame(command, args) {
  const results = [];
  for (const document of SCENARIOS) {
    const { metrics, flows } = await simulate(document);
    expect(metrics.mean_rate_bps).toBeGreaterThan(0);
    results.push({ metrics, flows });
  }
  expect(JSON.parse(execFileSync(command, args, { encoding: 'utf8' }))).toEqual({
    isAccelerated: false,
    results,
  });
}

test.each([
  ['is missing', 'delete globalThis.WebAssembly'],
  ['finds no memory', 'WebAssembly.Memory = function () { throw new RangeError("out of memory") }'],
])('every bit is the same where WebAssembly %s', (_, first) =>
  expectTheSame(process.execPath, ['--input-type=module', '-e', program(first)]),
);

test.runIf(process.platform === 'linux')('a process with few addresses spends none on it', () =>
  expectTheSame('bash', [
    '-c',
    'ulimit -v 40000000; exec "$0" --input-type=module -e "$1"',
    process.execPath,
    program(''),
  ]),
);
