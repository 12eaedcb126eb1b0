import { readFileSync } from 'node:fs';

/** In bytes: the caps that `ulimit -v` and `ulimit -d` have put on this process. */
export function processLimits(): number[] {
  try {
    const limits = readFileSync('/proc/self/limits', 'utf8');
    return [...limits.matchAll(/^Max (?:address space|data size) +(\d+)/gm)].map(([, bytes]) =>
      Number(bytes),
    );
  } catch {
    // Only Linux has this file.
    return [];
  }
}
