// Vega's one-file build, which the report's page runs too. It loads faster than Vega's many modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import type * as Vega from 'vega';

export const VEGA_FILE = join(
  dirname(createRequire(import.meta.url).resolve('vega/vega-schema.json')),
  'vega.min.js',
);

/** `require` would take the file for an ES module, as its package declares. */
export function loadVega(): typeof Vega {
  const exports = {};
  compileFunction(readFileSync(VEGA_FILE, 'utf8'), ['exports', 'module'], { filename: VEGA_FILE })(exports, {
    exports,
  });
  return exports as typeof Vega;
}
