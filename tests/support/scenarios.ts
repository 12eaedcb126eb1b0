import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { InputError, loadScenario, runJob } from '../../src/index.js';

/** No shadowing, fading or CQI error: every gain is its path loss. */
export const IDEAL = { channel: { shadowing: 'none', fading: 'none' }, cqi: { errorBound: 0 } };

/** Runs one job of a scenario object, and keeps its traces as lists of row objects. */
export async function simulate(document, { modules = [], directory = undefined, ...job } = {}) {
  const traces = {};
  const openTrace = ({ name, columns }) => {
    traces[name] = [];
    return {
      write: (row) =>
        traces[name].push(Object.fromEntries(columns.map((column, i) => [column.name, row[i]]))),
      close() {},
    };
  };
  const result = await runJob(await loadScenario(document, { modules, directory }), { ...job, openTrace });
  return { ...result, traces };
}

/** A folder with these files that is removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'relaysim-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The InputError that a promise must end in. */
export async function refusal(promise) {
  const outcome = await promise.then(
    () => new Error('expected an InputError, but the input was accepted'),
    (error) => error,
  );
  if (!(outcome instanceof InputError)) throw outcome;
  return outcome;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
