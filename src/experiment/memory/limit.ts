import { totalmem } from 'node:os';
import { InputError } from '../../modules/errors.js';
import { processLimits } from '../../vector/process-limits.js';

export const MEMORY_VARIABLE = 'RELAYSIM_MEMORY_GB';

/** The most bytes that this process can use: the machine's, or less under a container's, Slurm's or `ulimit`'s cap. */
export function memoryLimit(): number {
  const stated = process.env[MEMORY_VARIABLE];
  if (stated) {
    if (Number(stated) > 0) return Number(stated) * 1e9;
    throw new InputError({ file: MEMORY_VARIABLE, message: `expected a number of GB, got "${stated}"` });
  }
  return Math.min(totalmem(), process.constrainedMemory() || Infinity, ...processLimits());
}
