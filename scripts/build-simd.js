// Compiles simd/ to dist/vector/simd.wasm, unless that is newer than all of its sources.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const target = 'dist/vector/simd.wasm';
const sources = [
  ...readdirSync(join(root, 'simd')).map((name) => `simd/${name}`),
  'scripts/build-simd.js',
  'package.json',
];
const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? -1;

if (sources.some((file) => changedAt(file) >= changedAt(target))) {
  const { default: asc } = await import('assemblyscript/asc');
  const options = [
    ...['--baseDir', root, '--outFile', target, '-O3', '--enable', 'simd'],
    // It allocates nothing, and the caller provides the memory.
    ...['--runtime', 'stub', '--noAssert', '--use', 'abort=', '--importMemory', '--noExportMemory'],
    // This warns of vectors as arguments, which only functions inside the module have.
    ...['--disableWarning', '112'],
  ];
  const { error } = await asc.main(['simd/index.ts', ...options], { stderr: process.stderr });
  if (error) process.exitCode = 1;
}
