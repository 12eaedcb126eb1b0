/** Null is a value that does not exist. */
export type Cell = number | string | boolean | null;
export type Row = Readonly<Record<string, Cell>>;

export interface WantedColumn {
  readonly name: string;
  /** A `number` column refuses text. `either` reads as a number what is written as one. */
  readonly type: 'number' | 'text' | 'either';
}

export type Batch = (number | string | null)[][];
export type Scan = (path: string, columns: readonly WantedColumn[]) => AsyncGenerator<Batch>;

export const numberColumn = (name: string): WantedColumn => ({ name, type: 'number' });
export const textColumn = (name: string): WantedColumn => ({ name, type: 'text' });

/** Whether two rows have the same cells from `begin` up to `end`. */
export function agree(one: Batch[number], other: Batch[number], begin: number, end: number): boolean {
  for (let i = begin; i < end; i++) if (one[i] !== other[i]) return false;
  return true;
}

/** The entry under `key`, which is made when it is first asked for. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
