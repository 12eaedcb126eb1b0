import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT, VERSION } from '../modules/product.js';
import type { ScenarioDocument, SweepPoint } from '../scenario/scenario.js';
import { modelFields } from '../scenario/settings/settings.js';

/** The code that only presents results, or only decides which jobs run. */
const SHAPES_NO_NUMBER = /^(cli|analysis|authoring|experiment(?!\/trace-files))\//;

const NUMBER_KEYS = [...Object.keys(modelFields), 'metrics'];
/** All that a job takes from a scenario. */
export const JOB_KEYS = [...NUMBER_KEYS, 'traces'];

let build: string | undefined;

export function digest(data: unknown): string {
  return createHash('sha256').update(JSON.stringify(data)).digest('hex').slice(0, 20);
}

/** A plug-in or input file, as a manifest or a job records it. */
export interface HashedFile {
  /** From the scenario's folder. */
  readonly name: string;
  readonly sha256: string;
  /** For a plug-in's own code: a hash that comments, types and layout do not change. */
  readonly codeHash?: string;
}

export const hashedFile = ({ name, sha256, codeHash }: HashedFile): HashedFile => ({
  name,
  sha256,
  ...(codeHash && { codeHash }),
});

/** Two copies of a file give the same results when this is the same. */
export const identityOf = ({ sha256, codeHash }: HashedFile): string => codeHash ?? sha256;

/** A hash of the simulator's own code, since a checkout is edited without its version changing. */
export function buildHash(): string {
  if (build !== undefined) return build;
  const dist = join(PACKAGE_ROOT, 'dist');
  const files = (existsSync(dist) ? readdirSync(dist, { recursive: true, encoding: 'utf8' }) : [])
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.js$|simd\.wasm$/.test(file) && !SHAPES_NO_NUMBER.test(file))
    .sort();
  const hash = createHash('sha256');
  for (const file of files) {
    const bytes = readFileSync(join(dist, file));
    // A checkout on Windows may have other line ends.
    hash.update(file.endsWith('.js') && bytes.includes('\r') ? bytes.toString().replaceAll('\r', '') : bytes);
  }
  return (build = digest(hash.digest('hex')));
}

const pick = (document: ScenarioDocument, keys: readonly string[]): ScenarioDocument =>
  Object.fromEntries(keys.map((key) => [key, document[key]]));

/** A point as a scenario of its own, without the keys that concern a whole study. */
export function jobDocument({ document }: SweepPoint): ScenarioDocument {
  return pick(document, JOB_KEYS);
}

/** A hash of all that shapes one scheduler's numbers at one point, whatever the run. */
export function seriesFingerprint({ document, files }: SweepPoint, scheduler: number): string {
  const model = {
    ...pick(document, NUMBER_KEYS),
    schedulers: (document.schedulers as readonly unknown[])[scheduler],
  };
  const own = files.filter(({ usedBy }) => usedBy[0] !== 'schedulers' || Number(usedBy[1]) === scheduler);
  return digest([VERSION, buildHash(), model, own.map(identityOf)]);
}
