// The figures of docs/coordinated.md.
// Usage: node bench/coordinated.js [targets] [modes] [exhaustive] [cost] [limits] [packets]
import { cpus } from 'node:os';
import { createSimulation, loadScenario, runJob } from '../dist/index.js';
import { coordinated as builtIn } from '../dist/schedulers/coordinated/index.js';
import { exhaustiveSearch } from '../tests/schedulers/coordinated/exhaustive-search.js';

// The scheduler was tuned on seeds 101 to 103.
const SNAPSHOT = { seed: 2026, duration: '100 ms', warmup: '50 ms', cqi: { period: 'once' } };
const FRESH = { ...SNAPSHOT, cqi: { period: '1 ms' } };
const WALKING = { ...FRESH, mobility: { type: 'random-waypoint', speed: '3 km/h' } };

const coordinated = (options) => ({ type: 'coordinated', ...options });
const sectors = (options) => ({ topology: { type: 'sectors', ...options } });
const hexagonal = (sites) => ({ topology: { type: 'hexagonal', sites } });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const column = (runs, metric) => runs.map((run) => run[metric]);
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function header(title, ...cells) {
  console.log(`\n${title}\n`);
  row(...cells);
  row(...cells.map(() => '---'));
}

/** The mean with its 95% interval, by the normal approximation. */
function interval(values, digits) {
  const centre = mean(values);
  const variance = mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
  return `${centre.toFixed(digits)} ± ${(1.96 * Math.sqrt(variance)).toFixed(digits)}`;
}

async function measure(document, scheduler, drops, modules = []) {
  const scenario = await loadScenario({ ...document, schedulers: [scheduler] }, { modules });
  const runs = [];
  for (let run = 1; run <= drops; run++) runs.push((await runJob(scenario, { run })).metrics);
  return runs;
}

async function targets() {
  const schedulers = {
    'stable-matching': 'stable-matching',
    coordinated: 'coordinated',
    'mode: relay': coordinated({ mode: 'relay' }),
    'guarantee: true': coordinated({ guarantee: true }),
  };
  header('200 drops', 'Flows', 'Scheduler', 'qos_met', 'kbit/s', 'Ratio', 'Violations', 'Direct', 'Admitted');
  for (const [cellularUsers, d2dPairs] of [
    [5, 3],
    [5, 6],
    [8, 3],
  ]) {
    let baseline;
    for (const [name, scheduler] of Object.entries(schedulers)) {
      const runs = await measure({ ...SNAPSHOT, ...sectors({ cellularUsers, d2dPairs }) }, scheduler, 200);
      const rates = column(runs, 'mean_rate_bps').map((rate) => rate / 1000);
      baseline ??= mean(rates);
      row(
        `${3 * cellularUsers} + ${3 * d2dPairs}`,
        name,
        interval(column(runs, 'qos_met'), 3),
        interval(rates, 0),
        (mean(rates) / baseline).toFixed(2),
        mean(column(runs, 'interference_violations')),
        mean(column(runs, 'direct_share')).toFixed(2),
        scheduler.guarantee ? mean(column(runs, 'admitted_share')).toFixed(3) : '',
      );
    }
  }
}

async function modes() {
  header('The objective, 100 drops', 'Peer distance', 'auto', 'auto − direct', 'auto − relay', 'Direct');
  for (const peerDistance of [10, 20, 40, 60, 80, 100, 120, 140]) {
    const inMode = (mode) =>
      measure({ ...SNAPSHOT, ...sectors({ peerDistance }) }, coordinated({ mode }), 100);
    const auto = await inMode('auto');
    const lead = (pinned) =>
      interval(
        pinned.map(({ objective }, i) => auto[i].objective - objective),
        4,
      );
    row(
      `${peerDistance} m`,
      mean(column(auto, 'objective')).toFixed(4),
      lead(await inMode('direct')),
      lead(await inMode('relay')),
      mean(column(auto, 'direct_share')).toFixed(3),
    );
  }
}

async function exhaustive() {
  header(
    'Two RBs, 30 drops',
    'Relays × (CUEs + pairs)',
    'Grid',
    'coordinated',
    'Exhaustive',
    'Ratio',
    'Drops 5% short',
  );
  for (const [relays, cellularUsers, d2dPairs, levels, stepDb] of [
    [1, 1, 1, 41, 2],
    [1, 1, 2, 17, 5],
    [2, 0, 1, 21, 3],
    [3, 0, 1, 8, 7],
    [2, 1, 1, 10, 7],
  ]) {
    const document = {
      ...SNAPSHOT,
      radio: { resourceBlocks: 2 },
      ...sectors({ relays, cellularUsers, d2dPairs }),
    };
    const found = column(await measure(document, 'coordinated', 30), 'objective');
    const scenario = await loadScenario(document);
    const best = [];
    for (let run = 1; run <= found.length; run++) {
      const cells = (await createSimulation(scenario, { run })).observe();
      best.push(exhaustiveSearch(cells, { fairness: 0.5, margin: 1.125, levels, stepDb }).objective);
    }
    row(
      `${relays} × (${cellularUsers} + ${d2dPairs})`,
      `${levels} × ${stepDb} dB`,
      mean(found).toFixed(4),
      mean(best).toFixed(4),
      (mean(found) / mean(best)).toFixed(3),
      found.filter((value, i) => best[i] - value > 0.05 * Math.abs(best[i])).length,
    );
  }
}

/** The scheduler, with the CPU time of its calls as a metric. That includes the gains which it asks for. */
const timed = {
  ...builtIn,
  name: 'timed',
  create(...settings) {
    const scheduler = builtIn.create(...settings);
    const milliseconds = [];
    return {
      scheduleNetwork(cells) {
        // The simulator works these path losses out for every scheduler, to measure violations.
        for (const cell of cells) {
          cell.secondHopReference(0);
          for (const flow of cell.flows) cell.firstHopReference(flow, 0);
        }
        const start = process.cpuUsage();
        scheduler.scheduleNetwork(cells);
        const { user, system } = process.cpuUsage(start);
        milliseconds.push((user + system) / 1000);
      },
      metrics: () => ({ cpu_ms: mean(milliseconds) }),
    };
  },
};

async function cost() {
  header(`CPU time on ${cpus()[0].model}`, 'Case', 'Relays', 'ms per TTI', 'ms per relay and TTI');
  await measure(WALKING, 'timed', 20, [timed]); // Lets the compiler finish.
  for (const [name, document, relays, drops] of [
    ['frozen', SNAPSHOT, 3, 40],
    ['walking, fresh CQI', WALKING, 3, 40],
    ...[3, 7, 19, 37].map((sites) => [
      `${sites} sites, frozen`,
      { ...SNAPSHOT, ...hexagonal(sites) },
      3 * sites,
      2,
    ]),
    ...[7, 19].map((sites) => [`${sites} sites, walking`, { ...WALKING, ...hexagonal(sites) }, 3 * sites, 2]),
  ]) {
    const milliseconds = mean(column(await measure(document, 'timed', drops, [timed]), 'cpu_ms'));
    row(name, relays, milliseconds.toFixed(2), (milliseconds / relays).toFixed(3));
  }
}

async function limits() {
  const doppler = { channel: { fading: { type: 'rayleigh', doppler: '100 Hz' } } };
  header('qos_met, kbit/s and Jain', 'Case', 'Drops', 'coordinated', 'stable-matching', 'proportional-fair');
  for (const [name, document, drops, options] of [
    ['fairness: 0', SNAPSHOT, 30, { fairness: 0 }],
    ['default', SNAPSHOT, 30],
    ['fairness: 1', SNAPSHOT, 30, { fairness: 1 }],
    ['fairness: 2', SNAPSHOT, 30, { fairness: 2 }],
    ['effort: 0.25', SNAPSHOT, 30, { effort: 0.25 }],
    ['effort: 4', SNAPSHOT, 30, { effort: 4 }],
    ['the first TTI', { ...SNAPSHOT, duration: '1 ms', warmup: '0 ms' }, 30],
    ['100 Hz', { ...FRESH, ...doppler }, 30],
    ['100 Hz, CQI 5 ms late', { ...FRESH, ...doppler, cqi: { delay: '5 ms' } }, 30],
    ['20 CUEs a relay', { ...SNAPSHOT, ...sectors({ cellularUsers: 20 }) }, 10],
    ['9 relays at one site', { ...SNAPSHOT, ...sectors({ relays: 9 }) }, 10],
    ['the same, neighbours: 8', { ...SNAPSHOT, ...sectors({ relays: 9 }) }, 10, { neighbours: 8 }],
    ['7 sites', { ...SNAPSHOT, ...hexagonal(7) }, 5],
  ]) {
    const cells = [];
    for (const scheduler of [
      coordinated(options),
      ...(options ? [] : ['stable-matching', 'proportional-fair']),
    ]) {
      const runs = await measure(document, scheduler, drops);
      const [met, rate, jain] = ['qos_met', 'mean_rate_bps', 'jain_index'].map((metric) =>
        mean(column(runs, metric)),
      );
      cells.push(`${met.toFixed(2)}, ${(rate / 1000).toFixed(0)}, ${jain.toFixed(2)}`);
    }
    row(name, drops, cells[0], cells[1] ?? '', cells[2] ?? '');
  }
}

async function packets() {
  const schedulers = ['coordinated', coordinated({ mode: 'relay' }), 'max-weight', 'stable-matching'];
  header(
    'Poisson packets, 10 drops: kbit/s served, mean delay in ms',
    'Load per flow',
    'coordinated',
    'mode: relay',
    ...schedulers.slice(2),
  );
  for (const rate of ['200 kbit/s', '600 kbit/s']) {
    const cells = [];
    for (const scheduler of schedulers) {
      const runs = await measure(
        { ...WALKING, duration: '300 ms', traffic: { type: 'poisson', rate } },
        scheduler,
        10,
      );
      const [served, delay] = ['served_rate_bps', 'delay_mean_s'].map((metric) => mean(column(runs, metric)));
      cells.push(`${(served / 1000).toFixed(0)}, ${(delay * 1000).toFixed(1)}`);
    }
    row(rate, ...cells);
  }
}

const parts = { targets, modes, exhaustive, cost, limits, packets };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!chosen.every((name) => Object.hasOwn(parts, name))) {
  console.error(`expected any of ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}
for (const name of chosen) await parts[name]();
