import type { Command } from './command.js';

export const experimentCommands: readonly Command[] = [];
