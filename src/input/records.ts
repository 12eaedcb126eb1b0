// Splits delimited text into cells. fast-csv cannot serve here: it is asynchronous and counts no lines.
import { linesOf } from './text.js';
import { faultAt } from './values.js';

/** A space stands for any run of blanks. */
export const DELIMITERS = [',', ';', '\t', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const MAX_LINES_PER_RECORD = 100;
const MAX_RECORD_LENGTH = 100_000;

export interface TextRecord {
  readonly cells: readonly string[];
  readonly line: number;
}

/** The trimmed cells of one record. Undefined when a quote is open, or is followed by more text. */
export function splitCells(text: string, delimiter: Delimiter): string[] | undefined {
  const row = delimiter === ' ' ? text.trim().replace(/\s+/g, ' ') : text;
  if (!row.includes('"')) return row.split(delimiter).map((cell) => cell.trim());
  const cells: string[] = [];
  let pending: string | undefined;
  let quotes = 0;
  for (const piece of row.split(delimiter)) {
    if (pending === undefined && !piece.trimStart().startsWith('"')) {
      cells.push(piece.trim());
      continue;
    }
    pending = pending === undefined ? piece : pending + delimiter + piece;
    quotes += piece.split('"').length - 1;
    if (quotes % 2 === 1) continue;
    const cell = pending.trim();
    if (!cell.endsWith('"')) return undefined;
    cells.push(cell.slice(1, -1).replaceAll('""', '"').trim());
    pending = undefined;
  }
  return pending === undefined ? cells : undefined;
}

/** The records below line `after`, without blank ones and comments. */
export function* recordsOf(
  text: string,
  file: string,
  delimiter: Delimiter,
  after: number,
  isComment: (content: string, line: number) => boolean,
): Generator<TextRecord> {
  let open: { text: string; line: number } | undefined;
  for (const [content, line] of linesOf(text)) {
    if (line <= after || (!open && isComment(content, line))) continue;
    const record = open ? { text: `${open.text}\n${content}`, line: open.line } : { text: content, line };
    if (record.text.length > MAX_RECORD_LENGTH) {
      throw faultAt({ file, line }, `the row is longer than the limit of ${MAX_RECORD_LENGTH} characters`);
    }
    const cells = splitCells(record.text, delimiter);
    open = cells ? undefined : record;
    if (cells?.some(Boolean)) yield { cells, line: record.line };
    if (line - record.line >= MAX_LINES_PER_RECORD) break;
  }
  if (open) throw faultAt({ file, line: open.line }, 'a quoted cell does not end in a quote and a separator');
}

export function isTooLong(content: string): boolean {
  return content.length > MAX_RECORD_LENGTH;
}
