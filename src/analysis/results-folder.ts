import { join } from 'node:path';
import { CutFileCheck } from '../experiment/folder/cut-files.js';
import { type Manifest, readManifest } from '../experiment/manifest.js';
import { InputError } from '../modules/errors.js';
import { dimensionsOf, findValue } from '../scenario/figures/filter.js';
import type { SweepAxis, SweptValue } from '../scenario/scenario.js';
import { agree, type Batch, entryOf, textColumn, type WantedColumn } from './tables/row.js';
import { columnsOf, scanTable } from './tables/table.js';

/** A value of each swept key, and the scheduler's label. */
export type Setting = Readonly<Record<string, SweptValue>>;

const NOT_KEPT = -1;

export class ResultsFolder {
  readonly manifest: Manifest;
  /** The swept keys, then `scheduler`. */
  readonly dimensions: readonly SweepAxis[];
  readonly refuseCut: CutFileCheck;

  constructor(readonly directory: string) {
    this.manifest = readManifest(directory);
    this.dimensions = dimensionsOf(this.manifest);
    this.refuseCut = new CutFileCheck(directory, this.manifest);
  }

  async metrics(): Promise<string[]> {
    this.refuseCut.table('runs.csv');
    const columns = await columnsOf(join(this.directory, 'runs.csv'));
    return columns.filter((name) => name !== 'run' && !this.dimensions.some(({ key }) => key === name));
  }

  /** Visits those rows of a table whose settings `kept` holds. Equal settings are one object. */
  async scan(
    table: string,
    columns: readonly WantedColumn[],
    kept: readonly SweepAxis[],
    visit: (setting: Setting, cells: Batch[number]) => void,
  ): Promise<void> {
    const file = join(this.directory, table);
    this.refuseCut.table(table);
    const placers = this.dimensions.map((axis, i) => placer(file, axis, kept[i]));
    const settings = new Map<string, Setting>();
    const settingOf = (row: Batch[number]): Setting | undefined => {
      const places = placers.map((place, i) => place(String(row[columns.length + i])));
      if (places.includes(NOT_KEPT)) return undefined;
      const make = (): Setting =>
        Object.fromEntries(kept.map(({ key, values }, i) => [key, values[places[i]]]));
      return entryOf(settings, places.join(), make);
    };
    // Rows come in long runs of one setting.
    let before: Batch[number] | undefined;
    let setting: Setting | undefined;
    for await (const batch of scanTable(file, [...columns, ...kept.map(({ key }) => textColumn(key))])) {
      for (const row of batch) {
        if (!before || !agree(row, before, columns.length, row.length)) setting = settingOf(row);
        before = row;
        if (setting) visit(setting, row);
      }
    }
  }
}

/** Finds a cell among the kept values of an axis. */
function placer(file: string, axis: SweepAxis, kept: SweepAxis): (cell: string) => number {
  const keptPlaces = new Map(kept.values.map((value, place) => [value, place]));
  const places = new Map(axis.values.map((value) => [String(value), keptPlaces.get(value) ?? NOT_KEPT]));
  return (cell) =>
    entryOf(places, cell, () => {
      const value = findValue(axis, cell);
      if (value !== undefined) return keptPlaces.get(value) ?? NOT_KEPT;
      throw new InputError({ file, message: `manifest.json lists no ${axis.key} "${cell}"` });
    });
}
