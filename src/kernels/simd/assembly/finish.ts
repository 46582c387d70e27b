// What becomes of the sums S = Tx over the rows of a tile T. d and Δ are diagonal matrices. The
// addresses are those of one row, and what an operation does not use is never read.
import { get, high, join, low, madd, set } from './complex';

export const enum Operation {
  /** y = S */
  Product,
  /** y = b + S */
  Add,
  /** y = b − S */
  Subtract,
  // The rest use d.
  /** y = db + S */
  AddToScaled,
  /** y = db − S */
  SubtractFromScaled,
  /** y = d(b − S) */
  ScaleDifference,
  /** y = b − dS */
  SubtractScaled,
}

/** What is done with a second vector w. */
export const enum Extra {
  None,
  /** w = Δy + S */
  Multiply,
  /** It is added to y. */
  Add,
  /** It is subtracted from y. */
  Subtract,
}

const ZERO = f64x2(0, 0);

/** Of b and S, what d multiplies. */
function operand(operation: Operation, b: v128, sum: v128): v128 {
  if (operation == Operation.ScaleDifference) return f64x2.sub(b, sum);
  return operation == Operation.SubtractScaled ? sum : b;
}

/** `scaled` is d times the operand. */
function result(operation: Operation, b: v128, sum: v128, scaled: v128): v128 {
  if (operation == Operation.Product) return sum;
  if (operation == Operation.Add) return f64x2.add(b, sum);
  if (operation == Operation.Subtract) return f64x2.sub(b, sum);
  if (operation == Operation.AddToScaled) return f64x2.add(scaled, sum);
  if (operation == Operation.SubtractFromScaled) return f64x2.sub(scaled, sum);
  return operation == Operation.ScaleDifference ? scaled : f64x2.sub(b, scaled);
}

function shifted(extra: Extra, wide: bool, z: v128, w: usize): v128 {
  if (extra == Extra.Add) return f64x2.add(z, get(wide, w));
  return extra == Extra.Subtract ? f64x2.sub(z, get(wide, w)) : z;
}

/** z times the diagonal at d: one element or, if `pair`, two real ones. */
function scaledBy(complex: bool, pair: bool, d: usize, imaginary: usize, z: v128): v128 {
  const straight = f64x2.mul(pair ? v128.load(d) : v128.load64_splat(d), z);
  return complex ? join(straight, f64x2.mul(v128.load64_splat(d + imaginary), z)) : straight;
}

/** One row or, if `pair`, two real ones. */
export function finish(
  operation: Operation,
  extra: Extra,
  complex: bool,
  pair: bool,
  sum: v128,
  b: usize,
  d: usize,
  delta: usize,
  imaginary: usize,
  y: usize,
  w: usize,
): void {
  const wide = complex || pair;
  const bi = operation == Operation.Product ? ZERO : get(wide, b);
  const scaled =
    operation >= Operation.AddToScaled
      ? scaledBy(complex, pair, d, imaginary, operand(operation, bi, sum))
      : ZERO;
  const yi = shifted(extra, wide, result(operation, bi, sum, scaled), w);
  set(wide, y, yi);
  if (extra == Extra.Multiply)
    set(wide, w, f64x2.add(scaledBy(complex, pair, delta, imaginary, yi), sum));
}

/** Two complex rows, with the real parts of their sums in one v128 and the imaginary in another. */
export function finishComplexPair(
  operation: Operation,
  extra: Extra,
  re: v128,
  im: v128,
  b: usize,
  d: usize,
  delta: usize,
  imaginary: usize,
  y: usize,
  w: usize,
): void {
  if (operation < Operation.AddToScaled) {
    finish(operation, extra, true, false, low(re, im), b, 0, 0, 0, y, w);
    finish(operation, extra, true, false, high(re, im), b + 16, 0, 0, 0, y + 16, w + 16);
    return;
  }
  const b0 = v128.load(b),
    b1 = v128.load(b, 16);
  const br = low(b0, b1),
    bi = high(b0, b1);
  const zr = operand(operation, br, re),
    zi = operand(operation, bi, im);
  let dr = v128.load(d),
    di = v128.load(d + imaginary);
  const yr = result(operation, br, re, f64x2.sub(f64x2.mul(dr, zr), f64x2.mul(di, zi))),
    yi = result(operation, bi, im, madd(f64x2.mul(dr, zi), di, zr));
  v128.store(y, shifted(extra, true, low(yr, yi), w));
  v128.store(y, shifted(extra, true, high(yr, yi), w + 16), 16);
  if (extra != Extra.Multiply) return;

  dr = v128.load(delta);
  di = v128.load(delta + imaginary);
  re = f64x2.sub(madd(re, dr, yr), f64x2.mul(di, yi));
  im = madd(madd(im, dr, yi), di, yr);
  v128.store(w, low(re, im));
  v128.store(w, high(re, im), 16);
}
