// Whole campaigns, each in a process of its own: two threads against one, and peak memory as the jobs grow tenfold.
// Usage: node bench/campaign.js [speed] [memory]
import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const REPEATS = 3;
const LEAST_SECONDS = 40;
const SCHEDULERS = ['stable-matching', 'direct-d2d'];
const BIN = join(import.meta.dirname, '../bin/relaysim.js');
const PRINT_PEAK = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log('peak_kb=' + process.resourceUsage().maxRSS));`;

const scratch = mkdtempSync(join(tmpdir(), 'relaysim-campaign-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const spread = (values) =>
  `${median(values).toFixed(2)} (${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)})`;

/** Times the whole command, from its start to its tables. */
function campaign(scenario, threads) {
  const [file, out] = [join(scratch, 'campaign.yaml'), join(scratch, 'out')];
  writeFileSync(file, JSON.stringify({ schedulers: SCHEDULERS, ...scenario }));
  const args = [
    '--import',
    PRINT_PEAK,
    BIN,
    'run',
    file,
    '--out',
    out,
    '--jobs',
    String(threads),
    '--no-report',
  ];
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });
  const result = {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(/peak_kb=(\d+)/.exec(output)[1]) / 1024,
    files: readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
      .length,
    summary: readFileSync(join(out, 'summary.csv'), 'utf8'),
  };
  rmSync(out, { recursive: true });
  return result;
}

/** What the machine itself gains from its second core: one process of plain jobs, then two that share nothing. */
async function machineGain(scenario) {
  const code = `import { loadScenario, runJob } from '${new URL('../dist/index.js', import.meta.url)}';
    const scenario = await loadScenario(${JSON.stringify({ schedulers: SCHEDULERS, ...scenario })});
    for (const scheduler of scenario.schedulers)
      for (let run = 1; run <= ${Math.ceil(scenario.runs / 4)}; run++) await runJob(scenario, { scheduler, run });`;
  const seconds = async (processes) => {
    const start = performance.now();
    const one = () => promisify(execFile)(process.execPath, ['--input-type=module', '-e', code]);
    await Promise.all(Array.from({ length: processes }, one));
    return performance.now() - start;
  };
  return (2 * (await seconds(1))) / (await seconds(2));
}

async function speed() {
  const scenario = { runs: 50, duration: '1 s' };
  // The campaign grows until even two threads take the least time.
  for (let trial = campaign(scenario, 2); trial.seconds < LEAST_SECONDS; trial = campaign(scenario, 2)) {
    scenario.runs = Math.ceil((scenario.runs * 1.25 * LEAST_SECONDS) / trial.seconds);
  }
  // They alternate, so that a slow spell hits both alike.
  const rounds = [];
  const ceilings = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    rounds.push([campaign(scenario, 1), campaign(scenario, 2)]);
    ceilings.push(await machineGain(scenario));
  }
  if (new Set(rounds.flat().map(({ summary }) => summary)).size > 1) throw new Error('the results differ');
  const [one, two] = [0, 1].map((i) => median(rounds.map((round) => round[i].seconds)));
  console.log(
    `${2 * scenario.runs} jobs of 1,000 TTIs: ${one.toFixed(1)} s on one thread, ${two.toFixed(1)} s on two: ` +
      `${spread(rounds.map((round) => round[0].seconds / round[1].seconds))} times as fast`,
  );
  console.log(`Two processes that share nothing: ${spread(ceilings)} times as fast as one`);
}

function memory() {
  const small = {
    duration: '1 ms',
    topology: { relays: 1, cellularUsers: 1, d2dPairs: 1 },
    radio: { resourceBlocks: 2 },
  };
  for (const jobs of [10_000, 100_000]) {
    const { megabytes, seconds, files } = campaign({ ...small, runs: jobs / 2 }, 2);
    console.log(
      `${jobs.toLocaleString('en')} jobs of one TTI on two threads: peak ${megabytes.toFixed(0)} MB, ` +
        `${seconds.toFixed(1)} s, ${files} files`,
    );
  }
}

const parts = { speed, memory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !Object.hasOwn(parts, name))) throw new Error('expected speed, memory or neither');
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of chosen) await parts[name]();
