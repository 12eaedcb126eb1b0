import { closeSync, existsSync, fdatasyncSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { asWriteError, writing } from '../../modules/whole-file.js';
import type { JobRecord } from './job-record.js';

export const JOURNAL_FILE = 'jobs.journal';

const CHUNK_BYTES = 1024 * 1024;
const CHECKSUM_LENGTH = 8;
const SYNC_PERIOD_MS = 5000;
const NEWLINE = 0x0a;
const TRACE_FILE = /^traces(\/[\w~+-][\w.~+-]*){4}$/;

/** Where a record's JSON stands in the file. */
export interface Extent {
  readonly offset: number;
  readonly length: number;
}

const checksum = (json: Buffer | string): string => crc32(json).toString(16).padStart(CHECKSUM_LENGTH, '0');

const FLOWS_KEY = ',"flows":';

function encode({ flows, ...rest }: JobRecord): string {
  return `${JSON.stringify(rest).slice(0, -1)}${FLOWS_KEY}${flows}}`;
}

/** The flows come last in every format. Their key cannot stand within a string, whose quotes are escaped. */
function decode(json: string): JobRecord {
  const at = json.indexOf(`${FLOWS_KEY}[`);
  return Object.assign(JSON.parse(`${json.slice(0, at)}}`), { flows: json.slice(at + FLOWS_KEY.length, -1) });
}

/** Finished jobs, one a line: a checksum, a space and JSON. It is only ever appended to. */
export class Journal {
  readonly #descriptor: number;
  #size: number;
  #isOpen = true;
  /** A killed process or a full disk may have left half a line, which the next record must not continue. */
  #mayBeTorn: boolean;
  #syncedAt = performance.now();

  /** `shownAs` names the file in an error. */
  constructor(
    path: string,
    mode: 'read' | 'append',
    private readonly shownAs = path,
  ) {
    this.#descriptor = openSync(path, mode === 'read' ? 'r' : 'a+');
    this.#size = fstatSync(this.#descriptor).size;
    this.#mayBeTorn = this.#size > 0;
  }

  /** Every whole record, or those whose JSON holds `text`, in order. A damaged line counts as a job that never ran. */
  *records(text?: string): Generator<[JobRecord, Extent]> {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    let rest = Buffer.alloc(0);
    for (let position = 0; ;) {
      const count = readSync(this.#descriptor, chunk, 0, CHUNK_BYTES, position);
      if (count === 0) return;
      position += count;
      rest = Buffer.concat([rest, chunk.subarray(0, count)]);
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        const json = rest.subarray(CHECKSUM_LENGTH + 1, end);
        const isWanted = text === undefined ? json.length > 0 : json.includes(text);
        if (isWanted && rest.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(json)) {
          const record = decode(json.toString());
          // These files get copied and deleted, so a journal from elsewhere must not point out of its folder.
          if (record.traces.every(({ file }) => TRACE_FILE.test(file)))
            yield [record, { offset: position - rest.length + CHECKSUM_LENGTH + 1, length: json.length }];
        }
        rest = rest.subarray(end + 1);
      }
    }
  }

  read({ offset, length }: Extent): JobRecord {
    const json = Buffer.allocUnsafe(length);
    readSync(this.#descriptor, json, 0, length, offset);
    return decode(json.toString());
  }

  /** Once it returns, the record outlives the process. It outlives a power cut some seconds later. */
  append(record: JobRecord): Extent {
    const json = encode(record);
    const head = `${this.#mayBeTorn ? '\n' : ''}${checksum(json)} `;
    const line = Buffer.from(`${head}${json}\n`);
    const offset = (this.#mayBeTorn ? fstatSync(this.#descriptor).size : this.#size) + head.length;
    this.#mayBeTorn = true;
    try {
      writeFileSync(this.#descriptor, line);
    } catch (error) {
      throw asWriteError(this.shownAs, error);
    }
    this.#mayBeTorn = false;
    this.#size = offset - head.length + line.length;
    if (performance.now() - this.#syncedAt > SYNC_PERIOD_MS) this.sync();
    return { offset, length: line.length - head.length - 1 };
  }

  sync(): void {
    writing(this.shownAs, () => fdatasyncSync(this.#descriptor));
    this.#syncedAt = performance.now();
  }

  close(): void {
    if (this.#isOpen) closeSync(this.#descriptor);
    this.#isOpen = false;
  }
}

/** The records of a results folder, if it has a journal. */
export function* recordsIn(directory: string, text?: string): Generator<JobRecord> {
  if (!existsSync(join(directory, JOURNAL_FILE))) return;
  const journal = new Journal(join(directory, JOURNAL_FILE), 'read');
  try {
    for (const [record] of journal.records(text)) yield record;
  } finally {
    journal.close();
  }
}
