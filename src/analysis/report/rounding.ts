/** Keeps the page small: it shows no more digits than these. */
export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}
