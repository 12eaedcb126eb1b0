import { defuse } from '../../experiment/trace-files/spreadsheet-text.js';
import type { Cell } from './row.js';

export function csvLine(cells: readonly (Cell | undefined)[]): string {
  const write = (cell: Cell | undefined): string => {
    const text = typeof cell === 'string' ? defuse(cell) : String(cell ?? '');
    return /[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `${cells.map(write).join(',')}\n`;
}
