// Runs the scenarios of scenarios/paper with the ordinary command, and lists their figures.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const STUDIES = ['figure-1', 'figure-2', 'figure-3', 'figure-4', 'figure-5', 'robustness', 'bounds'];
const BIN = fileURLToPath(new URL('../bin/relaysim.js', import.meta.url));
const DOCS_IMAGES = fileURLToPath(new URL('../docs/images/paper', import.meta.url));
const USAGE = `Usage: npm run paper -- [study...] [--out DIR] [--runs N] [--jobs N] [--overwrite] [--docs]

  study        Any of ${STUDIES.join(', ')}. Default: all
  --out        The folder that gets a results folder per study. Default: results/paper
  --runs       Drops per point, in place of the paper's 200
  --jobs       Worker threads
  --overwrite  Replace results that do not fit
  --docs       Also copy the figures to docs/images/paper`;

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        out: { type: 'string', default: join('results', 'paper') },
        runs: { type: 'string' },
        jobs: { type: 'string' },
        overwrite: { type: 'boolean' },
        docs: { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    });
  } catch (error) {
    return refuse(error.message);
  }
}

/** Returns the study's SVG files. */
function runStudy(study, { out, runs, jobs, overwrite }) {
  const folder = join(out, study);
  const options = [
    ...(runs === undefined ? [] : ['--set', `runs=${runs}`]),
    ...(jobs === undefined ? [] : ['--jobs', jobs]),
    ...(overwrite ? ['--overwrite'] : []),
  ];
  const { status } = spawnSync(
    process.execPath,
    [BIN, 'run', `paper/${study}`, '--out', folder, ...options],
    {
      stdio: 'inherit',
    },
  );
  if (status !== 0) process.exit(status ?? 1);
  const figures = join(folder, 'figures');
  return readdirSync(figures)
    .filter((file) => file.endsWith('.svg'))
    .map((file) => join(figures, file));
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const unknown = positionals.find((study) => !STUDIES.includes(study));
if (unknown !== undefined) refuse(`Unknown study "${unknown}".`);
if (values.docs && values.runs !== undefined) refuse('The docs show 200 drops: use --docs without --runs.');

const figures = (positionals.length > 0 ? positionals : STUDIES).flatMap((study) => runStudy(study, values));
console.log(`\nFigures:\n${figures.join('\n')}`);
if (values.docs) {
  mkdirSync(DOCS_IMAGES, { recursive: true });
  for (const file of figures) copyFileSync(file, join(DOCS_IMAGES, basename(file)));
}
