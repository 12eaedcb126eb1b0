// Writes tests/fixtures/public-api.txt: every type that the package exports or that those reach, and every flag.
// With --check, it fails when that snapshot is stale. A line may be added to it; none may break.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(import.meta.dirname, '..');
const SNAPSHOT = join(ROOT, 'tests/fixtures/public-api.txt');

function typeSurface() {
  const entry = join(ROOT, 'dist/index.d.ts');
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOurs = (node) =>
    node.getSourceFile().fileName.startsWith(join(ROOT, 'dist')) &&
    !ts.isSourceFile(node) &&
    (ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node));

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const reached = new Set(exported.flatMap((symbol) => resolved(symbol).declarations));
  const follow = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const declaration of (symbol && resolved(symbol).declarations) || [])
      if (isOurs(declaration)) reached.add(declaration);
    node.forEachChild(follow);
  };
  // A Set's iterator also visits what is added on the way.
  for (const declaration of reached) follow(declaration);

  const text = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?/, '')
      .replace(/import\("[^"]+"\)\./g, '');
  return [
    '# Exports',
    ...exported.map(({ name }) => name).sort(),
    '',
    '# Types',
    ...[...reached].map(text).sort(),
  ];
}

function flagSurface() {
  const help = (...words) =>
    execFileSync(process.execPath, [join(ROOT, 'bin/relaysim.js'), ...words, '--help'], { encoding: 'utf8' });
  const commands = [...help().matchAll(/^ {2}relaysim ((\w+).*?)(?: {2}|$)/gm)];
  const flags = (name) => [...help(name).matchAll(/^ +(?:-\w, )?(--[\w-]+) {2}/gm)].map(([, flag]) => flag);
  return ['', '# Commands', ...commands.map(([, usage, name]) => [usage, ...flags(name)].join(' '))];
}

const surface = `${[...typeSurface(), ...flagSurface()].join('\n')}\n`;
if (!process.argv.includes('--check')) {
  writeFileSync(SNAPSHOT, surface);
} else if (readFileSync(SNAPSHOT, 'utf8') !== surface) {
  console.error(
    'The public API differs from tests/fixtures/public-api.txt. If no program can break, run "npm run api".',
  );
  process.exitCode = 1;
}
