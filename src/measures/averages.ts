/** Null where there is nothing to divide by. */
export const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number | null => ratio(sum(values), values.length);

export function meanOf<Item>(
  items: readonly Item[],
  valueOf: (item: Item) => number | boolean,
): number | null {
  let total = 0;
  for (const item of items) total += Number(valueOf(item));
  return ratio(total, items.length);
}
