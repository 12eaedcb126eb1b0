import type { Command } from './command.js';

export const scenarioCommands: readonly Command[] = [];
