const SIGNIFICANT_DIGITS = 12;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => 10 ** exponent);
const [ZERO, POINT, MINUS] = Buffer.from('0.-');

/** The most bytes that `writeNumber` writes. */
export const MAX_NUMBER_BYTES = 32;

/**
 * Writes a finite number to 12 significant digits and returns the offset after it.
 * It makes no string, which is most of the cost of a trace row.
 */
export function writeNumber(bytes: Buffer, offset: number, value: number): number {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-6 || size >= 1e9)) {
    return offset + bytes.write(String(Number(value.toPrecision(SIGNIFICANT_DIGITS))), offset, 'latin1');
  }
  if (value < 0) bytes[offset++] = MINUS;
  let whole = size | 0;
  const wholeDigits = digitCount(whole);
  if (whole === size) return writeDigits(bytes, offset, whole, wholeDigits);

  let decimals = whole > 0 ? SIGNIFICANT_DIGITS - wholeDigits : SIGNIFICANT_DIGITS;
  while (whole === 0 && size * POWERS_OF_TEN[decimals] < 1e11) decimals++;
  let fraction = Math.round((size - whole) * POWERS_OF_TEN[decimals]);
  if (fraction === POWERS_OF_TEN[decimals]) {
    whole++;
    fraction = 0;
  }
  offset = writeDigits(bytes, offset, whole, digitCount(whole));
  if (fraction === 0) return offset;
  bytes[offset++] = POINT;
  // In two parts, so that each fits 32-bit arithmetic.
  const high = Math.floor(fraction / 1e9);
  if (decimals > 9) offset = writeDigits(bytes, offset, high, decimals - 9);
  offset = writeDigits(bytes, offset, (fraction - high * 1e9) | 0, Math.min(decimals, 9));
  while (bytes[offset - 1] === ZERO) offset--;
  return offset;
}

function digitCount(whole: number): number {
  let count = 1;
  while (whole >= POWERS_OF_TEN[count]) count++;
  return count;
}

function writeDigits(bytes: Buffer, offset: number, whole: number, count: number): number {
  for (let at = offset + count - 1; at >= offset; at--) {
    const rest = (whole / 10) | 0;
    bytes[at] = ZERO + whole - rest * 10;
    whole = rest;
  }
  return offset + count;
}
