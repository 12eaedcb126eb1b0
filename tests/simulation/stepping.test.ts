import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createSimulation, defineScheduler, loadScenario, runJob } from '../../src/index.js';
import { IDEAL, mean } from '../support/scenarios.js';

const BUSY = {
  duration: '30 ms',
  warmup: '5 ms',
  channel: { fading: { type: 'rayleigh', doppler: '50 Hz' } },
  mobility: { type: 'random-waypoint', speed: '100 km/h' },
  traffic: { type: 'poisson', rate: '500 kbit/s' },
  mac: { x2Delay: '2 ms', link: 'lte' },
};
const start = async (document, modules = []) => createSimulation(await loadScenario(document, { modules }));

function byRateOverHistory(cell) {
  for (let rb = 0; rb < cell.resourceBlocks && cell.flows.length > 0; rb++) {
    const score = (flow) => (cell.rate(flow, rb) * flow.backlog) / (1 + flow.meanRate);
    cell.grant(cell.flows.toSorted((a, b) => score(b) - score(a))[0], rb);
  }
}

test('stepping with the scheduler, then running on, equals running whole', async () => {
  const scenario = await loadScenario(BUSY);
  const simulation = await createSimulation(scenario);
  for (let tti = 0; tti < 12; tti++) expect(simulation.step()).toMatchObject({ tti, time: tti / 1000 });
  expect(simulation.run()).toEqual(await runJob(scenario));
});

test('observing and granting equals the same policy as a whole-network scheduler', async () => {
  const central = defineScheduler({
    name: 'central',
    create: () => ({ scheduleNetwork: (cells) => cells.forEach(byRateOverHistory) }),
  });
  const simulation = await start(BUSY);
  while (!simulation.done) {
    simulation.observe().forEach(byRateOverHistory);
    simulation.step();
  }
  const whole = (await start({ ...BUSY, schedulers: ['central'] }, [central])).run();
  expect(whole.metrics.served_rate_bps).toBeGreaterThan(0);
  expect(simulation.finish()).toEqual(whole);
});

test("a step gives Shannon's rate for the grant made, and the next observation remembers it", async () => {
  const topology = { type: 'explicit', cellularUsers: [{ id: 'c', at: [225, 0] }] };
  const simulation = await start({ ...IDEAL, topology });
  const [cell] = simulation.observe();
  cell.grant(cell.flows[0], 4, { power: 0.001, relayPower: 1 });
  const snrDb = 0 - (103.8 + 20.9 * Math.log10(0.1)) - (-174 + 10 * Math.log10(180e3));
  const { rate } = simulation.step().flows[0];
  expect(rate).toBeCloseTo(90e3 * Math.log2(1 + 10 ** (snrDb / 10)), 3);
  const [next] = simulation.observe();
  expect([next.tti, next.flows[0].lastRate, next.lastGrants[0].rb]).toEqual([1, rate, 4]);
  expect(simulation.step().flows[0].rate).toBe(0);
});

test('observing twice keeps the TTI and its grants, and a step without it returns to the scheduler', async () => {
  const simulation = await start({ topology: { relays: 1 }, schedulers: ['round-robin'] });
  const [cell] = simulation.observe();
  cell.grant(cell.flows[0], 0);
  expect(simulation.observe()[0].tti).toBe(0);
  const served = () => simulation.step().flows.filter(({ rate }) => rate > 0).length;
  expect([served(), served()]).toEqual([1, 8]);
});

test('finishing early gives the mean of the TTIs that ran', async () => {
  const simulation = await start({ channel: BUSY.channel });
  const rates = Array.from({ length: 7 }, () => mean(simulation.step().flows.map(({ rate }) => rate)));
  simulation.observe();
  expect(simulation.finish().metrics.mean_rate_bps).toBeCloseTo(mean(rates), 5);
  expect(() => simulation.step()).toThrow(/has ended/);
});

test('two simulations stepped in turn do not touch each other', async () => {
  const scenario = await loadScenario({ ...BUSY, schedulers: ['random'] });
  const both = [await createSimulation(scenario), await createSimulation(scenario, { run: 2 })];
  while (!both[0].done) for (const simulation of both) simulation.step();
  expect(both[0].finish()).toEqual(await runJob(scenario));
  expect(both[1].finish()).toEqual(await runJob(scenario, { run: 2 }));
});

test('the hard rules hold for grants from a program', async () => {
  const simulation = await start({});
  const [cell] = simulation.observe();
  const [flow, other] = cell.flows;
  cell.grant(flow, 0);
  expect(() => cell.grant(other, 0)).toThrow(/RB given twice/);
  simulation.step();
  expect(() => cell.grant(flow, 1)).toThrow(/outside its turn/);
  simulation.observe()[0].grant(flow, 0, { power: 5 });
  expect(() => simulation.step()).toThrow(/TTI 1: power over budget/);
});

test('the learning loop of examples/ comes near the best flow', async () => {
  const example = fileURLToPath(new URL('../../examples/learning-loop.js', import.meta.url));
  const { stdout } = spawnSync(process.execPath, [example], { encoding: 'utf8' });
  const learnt = 1000 * Number(/up to 2000: (\d+) kbit/.exec(stdout)[1]);
  const simulation = await start({ radio: { resourceBlocks: 1 }, topology: { relays: 1 } });
  const rates = Array.from({ length: 8 }, (_, i) => {
    const [cell] = simulation.observe();
    cell.grant(cell.flows[i], 0);
    return simulation.step().flows[i].rate;
  });
  expect(learnt).toBeGreaterThan(0.9 * Math.max(...rates));
  expect(mean(rates)).toBeLessThan(0.9 * Math.max(...rates));
});
