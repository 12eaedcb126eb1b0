import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';

/** Blocking writes are the back-pressure: a job cannot run ahead of its disk. */
export class FileSink {
  readonly #descriptor: number;

  constructor(path: string) {
    mkdirSync(dirname(path), { recursive: true });
    this.#descriptor = openSync(path, 'w');
  }

  write(bytes: Uint8Array): void {
    for (let written = 0; written < bytes.length;) written += writeSync(this.#descriptor, bytes, written);
  }

  /** Runs the last write, and closes the file even when that fails. */
  closeAfter(lastWrite: () => void): void {
    try {
      lastWrite();
    } finally {
      closeSync(this.#descriptor);
    }
  }
}
