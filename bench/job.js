// Times one job in a fresh process, compiler warm-up included and set-up left out, as ns3-lte.cc does.
// usage: node job.js RELAYS FLOWS_PER_RELAY RBS TTIS [FILE for a flows trace]
import { traceFileOpener } from '../dist/experiment/trace-files/open-trace-file.js';
import { createSimulation, loadScenario } from '../dist/index.js';

const [relays, flows, resourceBlocks, ttis] = process.argv.slice(2, 6).map(Number);
const traceFile = process.argv[6];
const d2dPairs = Math.round((flows * 3) / 8);
const scenario = await loadScenario({
  duration: `${ttis} ms`,
  radio: { resourceBlocks },
  topology: { type: 'hexagonal', sites: relays / 3, cellularUsers: flows - d2dPairs, d2dPairs },
  channel: { fading: { type: 'rayleigh', doppler: '10 Hz' } },
  cqi: { errorBound: 0.25, period: '1 ms' },
  schedulers: ['stable-matching'],
  traces: traceFile ? ['flows'] : [],
});
const open = await traceFileOpener(scenario.settings.traces);
const simulation = await createSimulation(scenario, { openTrace: (table) => open(traceFile, table) });
const start = performance.now();
const { metrics } = simulation.run();
const seconds = (performance.now() - start) / 1000;
const peak = process.resourceUsage().maxRSS / 1024;
console.log(`ttis_per_s=${ttis / seconds} peak_mb=${peak} mean_rate_bps=${metrics.mean_rate_bps}`);
