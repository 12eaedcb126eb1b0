import { expect, test } from 'vitest';
import { createSimulation, defineScheduler, loadScenario, runJob } from '../../src/index.js';
import { range } from '../support/probes.js';
import { simulate } from '../support/scenarios.js';

const MOVING = {
  duration: '20 ms',
  mobility: { type: 'random-waypoint', speed: '30 km/h' },
  cqi: { delay: '2 ms' },
  traffic: 'poisson',
  traces: ['flows', 'positions'],
};

test('a seed gives the same result twice, and another seed or run does not', async () => {
  const first = await simulate(MOVING);
  expect(await simulate(MOVING)).toEqual(first);
  expect((await simulate({ ...MOVING, seed: 2 })).traces.positions).not.toEqual(first.traces.positions);
  expect((await simulate(MOVING, { run: 2 })).traces.positions).not.toEqual(first.traces.positions);
});

test('more traces change no number', async () => {
  const traced = await simulate({ ...MOVING, traces: ['links', 'grants', 'relays', 'flows', 'positions'] });
  expect(traced.metrics).toEqual((await simulate({ ...MOVING, traces: [] })).metrics);
});

test('two simulations can share a process, step by step', async () => {
  const scenario = await loadScenario(MOVING);
  const both = await Promise.all([1, 2].map((run) => createSimulation(scenario, { run })));
  while (!both[0].done) for (const simulation of both) simulation.step();
  expect(both.map((simulation) => simulation.finish())).toEqual([
    await runJob(scenario, { run: 1 }),
    await runJob(scenario, { run: 2 }),
  ]);
});

/** Every flow's estimates and positions, under a scheduler that asks in its own order and draws its own numbers. */
async function world(document, backwards) {
  const gains = {};
  const spy = defineScheduler({
    name: 'spy',
    create: (_, context) => ({
      schedule(cell) {
        if (backwards && cell.tti % 2 === 0) return;
        for (const flow of backwards ? context.flows.toReversed() : context.flows) {
          gains[`${flow.id} ${cell.relay.id} ${cell.tti}`] = range(3).map((rb) =>
            cell.gain(flow.sender, cell.relay.node, rb),
          );
        }
        if (backwards && cell.flows.length > 0) cell.grant(cell.flows[0], context.random().integer(13));
      },
    }),
  });
  const { traces } = await simulate({ ...MOVING, ...document, schedulers: ['spy'] }, { modules: [spy] });
  return {
    gains,
    positions: Object.fromEntries(
      traces.positions.map((row) => [`${row.node} ${row.time_s}`, [row.x_m, row.y_m]]),
    ),
  };
}

test('another scheduler meets the same positions and gains', async () => {
  const [plain, other] = [await world({}, false), await world({}, true)];
  expect(Object.keys(other.gains)).toHaveLength(24 * 3 * 10);
  expect(plain).toMatchObject(other);
});

test.each([{ cellularUsers: 6 }, { d2dPairs: 4 }])(
  'with %j the other nodes keep their positions and gains',
  async (topology) => {
    const [plain, larger] = [await world({}, false), await world({ topology }, false)];
    expect(Object.keys(larger.gains).length).toBeGreaterThan(Object.keys(plain.gains).length);
    expect(larger).toMatchObject(plain);
  },
);
