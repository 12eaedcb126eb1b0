import { readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { VEGA_FILE } from '../charts/vega.js';

const BUILD = new URL('../../../dist/', import.meta.url);
const ENTRY = 'analysis/report/page/main.js';
const RELATIVE_IMPORT = /^(import .* from )'(\.[^']*)';$/gm;

/** JSON that cannot end or disturb the script element that holds it. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** The page's compiled modules, each under a name that needs no base address. */
function pageModules(): Record<string, string> {
  const modules: Record<string, string> = {};
  const add = (path: string): string => {
    const name = `relaysim/${path}`;
    if (name in modules) return name;
    modules[name] = '';
    const code = readFileSync(new URL(path, BUILD), 'utf8').replace(
      RELATIVE_IMPORT,
      (_, start: string, target: string) => `${start}'${add(posix.join(posix.dirname(path), target))}';`,
    );
    modules[name] = `data:text/javascript;charset=utf-8;base64,${Buffer.from(code).toString('base64')}`;
    return name;
  };
  add(ENTRY);
  return modules;
}

function vegaScript(): string {
  const licence = readFileSync(join(dirname(VEGA_FILE), '..', 'LICENSE'), 'utf8');
  const code = readFileSync(VEGA_FILE, 'utf8').replace(/^\/\/# sourceMappingURL=.*$/m, '');
  return `/* Vega, with D3 (ISC licence, copyright Mike Bostock).\n${licence}*/\n${code.replace(/<(?=\/script|!--)/gi, '\\x3c')}`;
}

/** All the code of the page, inline. */
export function pageScripts(): string {
  return [
    `<script type="importmap">${scriptJson({ imports: pageModules() })}</script>`,
    `<script>${vegaScript()}</script>`,
    `<script type="module">import 'relaysim/${ENTRY}';</script>`,
  ].join('\n');
}
