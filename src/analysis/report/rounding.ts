/** Keeps the page small: it shows no more digits than these. */
export function rounded(value: number, digits: number): number {
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  if (!(Math.abs(decimals) <= 22)) return Number(value.toPrecision(digits));
  // Powers of ten are exact up to here, so this gives the same short number, several times sooner.
  const scale = 10 ** Math.abs(decimals);
  return decimals >= 0 ? Math.round(value * scale) / scale : Math.round(value / scale) * scale;
}
