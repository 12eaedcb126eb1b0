// Names for arithmetic on two doubles at once, since the language has no operators for it.

export const DOUBLE: usize = 8;
export const PAIR: usize = 2 * DOUBLE;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** The number at this address, twice. Constants stand in memory, since a literal takes three instructions at each use. */
export function both(address: usize): v128 {
  return v128.load64_splat(address);
}

export const ONE = memory.data<f64>([1]);
