// The iteration of src/schedulers/links/fractional.ts, which states it, for two links at a time.
// Arguments of the type `usize` are addresses. Vectors, and the rows of matrices, are padded with zeros to `width`.
import { add, both, div, DOUBLE, mul, ONE, PAIR } from './lanes';

/** out = Σ factors[row] × that row of the matrix, over the rows in a list. The list holds byte offsets in a vector. */
function sumRows(matrix: usize, width: i32, rows: usize, rowsEnd: usize, factors: usize, out: usize): void {
  // Eight columns at a time, whose sums stay in registers.
  for (let column: usize = 0; column < DOUBLE * width; column += 4 * PAIR) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let next = rows; next < rowsEnd; next += sizeof<usize>()) {
      const row = load<usize>(next);
      const factor = both(factors + row);
      const at = matrix + row * width + column;
      a = add(a, mul(factor, v128.load(at)));
      b = add(b, mul(factor, v128.load(at, PAIR)));
      c = add(c, mul(factor, v128.load(at, 2 * PAIR)));
      d = add(d, mul(factor, v128.load(at, 3 * PAIR)));
    }
    v128.store(out + column, a);
    v128.store(out + column, b, PAIR);
    v128.store(out + column, c, 2 * PAIR);
    v128.store(out + column, d, 3 * PAIR);
  }
}

/** Memory holds the vectors and then the matrices, in the order of the constants below. */
export function fractionalStep(levels: usize, count: i32, width: i32, inaudible: f64, leastLevel: f64): void {
  const vector = DOUBLE * width;
  const weights = levels + vector;
  const wanted = weights + vector;
  const sums = wanted + vector;
  const ySquared = sums + vector;
  const numerators = ySquared + vector;
  const audible = numerators + vector;
  const byReceiver = audible + vector;
  const bySender = byReceiver + vector * count;
  const end = DOUBLE * count;

  let audibleEnd = audible;
  for (let i: usize = 0; i < end; i += DOUBLE) {
    store<usize>(audibleEnd, i);
    audibleEnd += sizeof<usize>() * usize(load<f64>(levels + i) > inaudible);
  }
  sumRows(bySender, width, audible, audibleEnd, levels, sums);
  for (let i: usize = 0; i < end; i += PAIR) {
    const level = v128.load(levels + i);
    const own = v128.load(wanted + i);
    const disturbance = add(both(ONE), v128.load(sums + i));
    const worth = div(mul(v128.load(weights + i), own), disturbance);
    v128.store(ySquared + i, div(mul(worth, level), add(disturbance, mul(own, level))));
    v128.store(numerators + i, mul(mul(worth, worth), level));
  }
  sumRows(byReceiver, width, audible, audibleEnd, ySquared, sums);
  for (let i: usize = 0; i < end; i += PAIR) {
    const harm = add(v128.load(sums + i), mul(v128.load(ySquared + i), v128.load(wanted + i)));
    const level = div(v128.load(numerators + i), mul(harm, harm));
    v128.store(levels + i, f64x2.pmin(both(ONE), f64x2.pmax(f64x2.splat(leastLevel), level)));
  }
}
