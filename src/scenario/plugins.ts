import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { readText } from '../input/text.js';
import { InputError, messageOf } from '../kernel/errors.js';
import type { AnyModule } from '../kernel/module.js';
import { publicApi } from './public-api.js';

export interface Plugin {
  readonly definitions: readonly AnyModule[];
  /** The entry file first, then every file that its behaviour depends on. Absolute paths. */
  readonly files: readonly string[];
}

export function isPath(name: string): boolean {
  return /^(\.{1,2}[/\\]|\/|[A-Za-z]:\\)|\.[cm]?[jt]s$/.test(name);
}

/** Undefined when `name` is no path and no installed package, and so most likely a misspelt module. */
export async function loadPlugin(name: string, directory: string): Promise<Plugin | undefined> {
  let file = resolve(directory, name);
  if (!isPath(name)) {
    try {
      file = createRequire(join(directory, 'scenario')).resolve(name);
    } catch {
      return undefined;
    }
  }
  const code = readText(file);
  const { createJiti } = await import('jiti');
  const jiti = createJiti(file, {
    interopDefault: false,
    moduleCache: false,
    virtualModules: { relaysim: await publicApi() },
  });
  try {
    const exported = await jiti.evalModule(code, { filename: file, async: true, forceTranspile: true });
    return { definitions: [(exported as { default: AnyModule }).default].flat(), files: [file] };
  } catch (error) {
    throw new InputError({ file, message: messageOf(error) });
  }
}
