// Logarithms and exponentials, two at a time and without branches. The method and the coefficients are those of
// Sun's fdlibm, which Node uses too. Each rounding happens in the same order, so the results agree in every bit.
//
// Each function works in place on the doubles of `values`, from `at` up to `end`. It stops before a pair that needs
// a special case, or before a last single value, and returns how far it came.
import { add, both, div, DOUBLE, mul, ONE, sub } from './lanes';

const HALF = memory.data<f64>([0.5]);
const TWO = memory.data<f64>([2]);
const LOG2_E = memory.data<f64>([1.4426950408889634]);
const LOG10_E = memory.data<f64>([0.4342944819032518]);
// A constant in two parts, the first with so few bits that its multiples are exact.
const LN2_HIGH = memory.data<f64>([0.6931471803691238]);
const LN2_LOW = memory.data<f64>([1.9082149292705877e-10]);
const LOG10_2_HIGH = memory.data<f64>([0.30102999566361177]);
const LOG10_2_LOW = memory.data<f64>([3.694239077158931e-13]);

// Polynomials, from the lowest power up.
const LOG_ODD = memory.data<f64>([
  0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586,
]);
const LOG_EVEN = memory.data<f64>([0.3999999999940942, 0.22222198432149784, 0.15313837699209373]);
const EXP = memory.data<f64>([
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6,
  4.1381367970572385e-8,
]);

// Ranges, without their ends.
const ORDINARY = memory.data<f64>([1e-300, 1e300]);
/** Of f, where it leaves f²/2 inside the sum. The upper end is the first value outside, and the lower one the last. */
const NEAR_ONE = memory.data<f64>([0x6b852 / 2097152.0 - 0.5 - 2.0 ** -53, 0x6147a / 1048576.0]);
const LOSSES = memory.data<f64>([-700, -1.1]);

/** Where f² is below this, fdlibm may use another formula. */
const TINY = memory.data<f64>([1e-12]);

const FRACTION_BITS = 52;
/** Added to a double's bits, it carries into the exponent where the mantissa is past √2. */
const CARRY_PAST_ROOT_2 = memory.data<i64>([0x95f64_0000_0000]);
/** From 2⁵² on, a double's last bit is worth 1. That turns whole numbers into doubles and back. */
const WHOLE = memory.data<f64>([2.0 ** 52]);
const WHOLE_PLUS_BIAS = memory.data<f64>([2.0 ** 52 + 1023]);

function isIn(range: usize, x: v128): v128 {
  return v128.and(f64x2.gt(x, both(range)), f64x2.lt(x, both(range + DOUBLE)));
}

/** One step of Horner's rule. */
function term(polynomial: usize, power: usize, x: v128, higher: v128): v128 {
  return add(both(polynomial + DOUBLE * power), mul(x, higher));
}

/** The exponent, with its bias, that leaves a mantissa between √½ and √2. */
function nearestExponent(x: v128): v128 {
  return i64x2.shr_u(i64x2.add(x, both(CARRY_PAST_ROOT_2)), FRACTION_BITS);
}

function withoutBias(exponent: v128): v128 {
  return sub(v128.or(exponent, both(WHOLE)), both(WHOLE_PLUS_BIAS));
}

function mantissa(x: v128, exponent: v128): v128 {
  return i64x2.add(i64x2.sub(x, i64x2.shl(exponent, FRACTION_BITS)), both(ONE));
}

function hasPlainLog(x: v128): bool {
  const f = sub(mantissa(x, nearestExponent(x)), both(ONE));
  return i64x2.all_true(v128.and(isIn(ORDINARY, x), f64x2.gt(mul(f, f), both(TINY))));
}

/** With x = 2ᵏ(1 + f) and s = f / (2 + f): ln x = k ln 2 + 2s + s·R(s²). */
function logOf(x: v128): v128 {
  const exponent = nearestExponent(x);
  const k = withoutBias(exponent);
  const f = sub(mantissa(x, exponent), both(ONE));
  const s = div(f, add(both(TWO), f));
  const z = mul(s, s);
  const w = mul(z, z);
  const odd = term(LOG_ODD, 0, w, term(LOG_ODD, 1, w, term(LOG_ODD, 2, w, both(LOG_ODD + 3 * DOUBLE))));
  const even = term(LOG_EVEN, 0, w, term(LOG_EVEN, 1, w, both(LOG_EVEN + 2 * DOUBLE)));
  const r = add(mul(z, odd), mul(w, even));
  const low = mul(k, both(LN2_LOW));
  const halfSquare = mul(mul(both(HALF), f), f);
  const near = sub(mul(s, sub(f, r)), low);
  const far = sub(halfSquare, add(mul(s, add(halfSquare, r)), low));
  return sub(mul(k, both(LN2_HIGH)), sub(v128.bitselect(near, far, isIn(NEAR_ONE, f)), f));
}

export function log2OfOnePlus(values: usize, at: usize, end: usize): usize {
  for (; at + 1 < end; at += 2) {
    const x = add(both(ONE), v128.load(values + DOUBLE * at));
    if (!hasPlainLog(x)) break;
    v128.store(values + DOUBLE * at, mul(inline.always(logOf(x)), both(LOG2_E)));
  }
  return at;
}

/** With x = 2ᵏm, and k rounded towards 0: log₁₀ x = k log₁₀ 2 + ln m · log₁₀ e. */
export function log10(values: usize, at: usize, end: usize): usize {
  for (; at + 1 < end; at += 2) {
    const x = v128.load(values + DOUBLE * at);
    if (!hasPlainLog(x)) break;
    // A comparison gives -1 where it holds.
    const exponent = i64x2.sub(i64x2.shr_u(x, FRACTION_BITS), f64x2.lt(x, both(ONE)));
    const k = withoutBias(exponent);
    const small = add(
      mul(k, both(LOG10_2_LOW)),
      mul(both(LOG10_E), inline.always(logOf(mantissa(x, exponent)))),
    );
    v128.store(values + DOUBLE * at, add(small, mul(k, both(LOG10_2_HIGH))));
  }
  return at;
}

/** With x = k ln 2 + r: eˣ = 2ᵏ(1 + r + rc / (2 − c)), where c = r − r²·P(r²). It takes negative x alone. */
export function exp(values: usize, at: usize, end: usize): usize {
  for (; at + 1 < end; at += 2) {
    const x = v128.load(values + DOUBLE * at);
    if (!i64x2.all_true(isIn(LOSSES, x))) break;
    const k = f64x2.trunc(sub(mul(both(LOG2_E), x), both(HALF)));
    const high = sub(x, mul(k, both(LN2_HIGH)));
    const low = mul(k, both(LN2_LOW));
    const r = sub(high, low);
    const t = mul(r, r);
    const p = term(EXP, 0, t, term(EXP, 1, t, term(EXP, 2, t, term(EXP, 3, t, both(EXP + 4 * DOUBLE)))));
    const c = sub(r, mul(t, p));
    const y = sub(both(ONE), sub(sub(low, div(mul(r, c), sub(both(TWO), c))), high));
    const powerOf2 = i64x2.shl(add(k, both(WHOLE_PLUS_BIAS)), FRACTION_BITS);
    v128.store(values + DOUBLE * at, mul(y, powerOf2));
  }
  return at;
}
