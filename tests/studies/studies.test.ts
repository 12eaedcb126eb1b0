import { expect, test } from 'vitest';
import { loadScenario, runJob } from '../../src/index.js';

/** The metrics of one run at the sweep point with this index. */
async function metricsOf(study, point, changes = {}) {
  const scenario = await loadScenario({ extends: `studies/${study}`, ...changes });
  return (await runJob(scenario, { point })).metrics;
}

test('stale-cqi: violations need both motion and delay', async () => {
  const violations = async (point) => (await metricsOf('stale-cqi', point)).interference_violations;
  const [fastAndFresh, stillAndLate, fastAndLate] = [6, 21, 27];
  expect(await violations(fastAndFresh)).toBe(0);
  expect(await violations(stillAndLate)).toBe(0);
  expect(await violations(fastAndLate)).toBeGreaterThan(0);
});

test('delay-load: load brings loss, and the deadline bounds delay', async () => {
  const [light, heavy] = [await metricsOf('delay-load', 5), await metricsOf('delay-load', 9)];
  expect(heavy.d2d_packet_loss).toBeGreaterThan(light.d2d_packet_loss);
  expect(heavy.d2d_delay_mean_s).toBeLessThanOrEqual(0.1);
});

test('vehicles: only the case with handover hands over', async () => {
  const coarse = { tti: '200 ms' };
  expect((await metricsOf('vehicles', 0, coarse)).handovers).toBeGreaterThan(0);
  expect((await metricsOf('vehicles', 1, coarse)).handovers).toBe(0);
});
