import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { asWriteError } from '../../modules/whole-file.js';
import { csvCell } from '../trace-files/spreadsheet-text.js';

export type Cell = string | number | boolean | null | undefined;

function cellText(cell: Cell): string {
  if (typeof cell === 'string') return csvCell(cell);
  const exists = typeof cell === 'boolean' || Number.isFinite(cell);
  return exists ? String(cell) : '';
}

const CHUNK_LENGTH = 64 * 1024;

/** A CSV file with every digit of its numbers. Rows go to the stream in chunks, since one by one they cost far more. */
export class TableFile {
  readonly #rows = new PassThrough();
  readonly #written: Promise<void>;
  #chunk = '';

  /** `shownAs` names the file in an error. */
  constructor(path: string, columns: readonly string[], shownAs = path) {
    const file = createWriteStream(path, { highWaterMark: 256 * 1024, flush: true });
    this.#written = pipeline(this.#rows, file).catch((error: unknown) => {
      throw asWriteError(shownAs, error);
    });
    // `drained` and `close` report the error.
    this.#written.catch(() => undefined);
    this.write(columns);
  }

  write(row: readonly Cell[]): void {
    this.#add(`${row.map(cellText).join(',')}\n`);
  }

  /** Writes rows that begin with the same cells. `tails` holds the rest of each, already as CSV. */
  writeEach(lead: readonly Cell[], tails: readonly string[]): void {
    const start = `${lead.map(cellText).join(',')},`;
    if (tails.length > 0) this.#add(`${start}${tails.join(`\n${start}`)}\n`);
  }

  #add(lines: string): void {
    this.#chunk += lines;
    if (this.#chunk.length < CHUNK_LENGTH) return;
    this.#rows.write(this.#chunk);
    this.#chunk = '';
  }

  get isBehind(): boolean {
    return this.#rows.destroyed || this.#rows.writableNeedDrain;
  }

  /** Waits until the disk has caught up. */
  async drained(): Promise<void> {
    if (this.#rows.destroyed) await this.#written;
    if (this.#rows.writableNeedDrain) await once(this.#rows, 'drain').catch(() => this.#written);
  }

  async close(): Promise<void> {
    this.#rows.end(this.#chunk);
    await this.#written;
  }
}
