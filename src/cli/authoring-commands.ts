import type { Command } from './command.js';

export const authoringCommands: readonly Command[] = [];
