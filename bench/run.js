// Speed and memory, each beside its yardstick in the same run. Every measurement is a process of its own on one core.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const REPEATS = 3;
const here = (name) => join(import.meta.dirname, name);
const scratch = mkdtempSync(join(tmpdir(), 'relaysim-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const pin = spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : [];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function execute(command) {
  const [program, ...args] = [...pin, ...command].map(String);
  const start = performance.now();
  const output = execFileSync(program, args, { encoding: 'utf8' });
  const printed = [...output.matchAll(/(\w+)=([\d.]+)/g)].map(([, name, value]) => [name, Number(value)]);
  return { ...Object.fromEntries(printed), wall_ms: performance.now() - start };
}

/** The medians of what each command prints. The commands alternate, so that a slow spell hits them alike. */
function measure(...commands) {
  const rounds = Array.from({ length: REPEATS }, () => commands.filter(Boolean).map(execute));
  return rounds[0].map((first, i) =>
    Object.fromEntries(
      Object.keys(first).map((name) => [name, median(rounds.map((round) => round[i][name]))]),
    ),
  );
}

/** Gives a function that makes the peer's command, or undefined where ns-3 is missing. */
function compile(name, libraries) {
  const program = join(scratch, name);
  const flags = [
    '-O2',
    '-std=c++17',
    here(`${name}.cc`),
    '-o',
    program,
    ...libraries.map((library) => `-lns3-${library}`),
  ];
  return spawnSync('g++', flags).status === 0 ? (...args) => [program, ...args] : undefined;
}

const job = (...args) => [process.execPath, here('job.js'), ...args];
const beside = (ours, theirs) => (theirs ? `; ns-3 ${shown(theirs)}; ratio ${shown(ours / theirs)}` : '');

console.log(
  `${cpus()[0]?.model}, Node ${process.versions.node}, ${pin.length > 0 ? 'one core' : 'not pinned'}, median of ${REPEATS}`,
);
const lte = compile('ns3-lte', ['core', 'network', 'mobility', 'lte', 'spectrum', 'propagation', 'internet']);
const hold = compile('ns3-hold', ['core']);
if (!lte)
  console.log(
    "ns-3 did not compile here (it needs g++ and Debian's libns3-dev), so these figures stand alone.",
  );

console.log('\nSimulated TTIs per second');
for (const [size, ourTtis, theirTtis] of [
  [[3, 8, 15], 100_000, 4000],
  [[21, 10, 50], 6000, 300],
]) {
  const [ours, theirs] = measure(job(...size, ourTtis), lte?.(...size, theirTtis));
  console.log(
    `  ${size[0]} relays × ${size[1]} flows, ${size[2]} RBs: ${shown(ours.ttis_per_s)}${beside(ours.ttis_per_s, theirs?.ttis_per_s)}`,
  );
}
const [large] = measure(job(57, 30, 100, 200));
console.log(`  57 relays × 30 flows, 100 RBs: ${shown(large.ttis_per_s)}, in ${shown(large.peak_mb)} MB`);

console.log('\nGrowth from 3 relays × 8 flows, 15 RBs, 30 s');
const traceFile = join(scratch, 'flows.csv');
const [usual, longer, crowded, traced, tracedLonger] = measure(
  job(3, 8, 15, 30_000),
  job(3, 8, 15, 300_000),
  job(3, 80, 15, 30_000),
  job(3, 8, 15, 30_000, traceFile),
  job(3, 8, 15, 300_000, traceFile),
);
const growth = (from, to, ttiRatio = 1) =>
  `time × ${shown((ttiRatio * from.ttis_per_s) / to.ttis_per_s)}, memory ${shown(from.peak_mb)} → ${shown(to.peak_mb)} MB`;
console.log(`  10 × the duration: ${growth(usual, longer, 10)}`);
console.log(`  10 × the flows per relay: ${growth(usual, crowded)}`);
console.log(`  with the flows trace: ${growth(usual, traced)}`);
console.log(`  with the flows trace, both at 10 × the duration: ${growth(longer, tracedLonger)}`);

console.log('\nKernel events per second, hold model');
for (const pending of [1000, 100_000]) {
  const [ours, theirs] = measure(
    [process.execPath, here('hold.js'), pending, 4e6],
    hold?.(pending, 4_000_000),
  );
  console.log(
    `  ${shown(pending)} pending: ${shown(ours.events_per_s)}${beside(ours.events_per_s, theirs?.events_per_s)}`,
  );
}

const [help, bare] = measure(
  [process.execPath, here('../bin/relaysim.js'), '--help'],
  [process.execPath, '-e', '0'],
);
console.log(`\nrelaysim --help: ${shown(help.wall_ms)} ms; Node alone: ${shown(bare.wall_ms)} ms`);
