// Loops over the bytes `from` to `to` of vectors, which are padded with zeros to 64 bytes. A
// reduction leaves its partial results in the slots of its own task, to be added up in order.
// In cache they are bound by their count of instructions, so each pass takes a whole line.
import { finishDot, high, lanesSum, low, madd, swap } from './complex';

export const TASK_BYTES: usize = 65536;
/** The most vectors in one projection or combination. */
export const MAX_BASIS: usize = 32;

const ZERO = f64x2(0, 0);

export function slots(partials: usize, from: usize): usize {
  return partials + (from / TASK_BYTES) * MAX_BASIS * 16;
}

/** A factor of an update y ← αx + βy. */
const enum Factor {
  Zero,
  One,
  Real,
  Complex,
}

/** `im` is (−im, im). */
function multiple(factor: Factor, re: v128, im: v128, z: v128): v128 {
  if (factor == Factor.One) return z;
  return factor == Factor.Real ? f64x2.mul(re, z) : madd(f64x2.mul(re, z), im, swap(z));
}

function updateElement(
  alpha: Factor,
  ar: v128,
  ai: v128,
  x: usize,
  beta: Factor,
  br: v128,
  bi: v128,
  y: usize,
): void {
  const first = multiple(alpha, ar, ai, v128.load(x));
  if (beta == Factor.Zero) v128.store(y, first);
  else v128.store(y, f64x2.add(first, multiple(beta, br, bi, v128.load(y))));
}

function update(
  from: usize,
  to: usize,
  alpha: Factor,
  alphaRe: f64,
  alphaIm: f64,
  x: usize,
  beta: Factor,
  betaRe: f64,
  betaIm: f64,
  y: usize,
): void {
  const ar = f64x2.splat(alphaRe),
    ai = f64x2(-alphaIm, alphaIm);
  const br = f64x2.splat(betaRe),
    bi = f64x2(-betaIm, betaIm);
  const end = y + to;
  for (x += from, y += from; y < end; x += 64, y += 64) {
    updateElement(alpha, ar, ai, x, beta, br, bi, y);
    updateElement(alpha, ar, ai, x + 16, beta, br, bi, y + 16);
    updateElement(alpha, ar, ai, x + 32, beta, br, bi, y + 32);
    updateElement(alpha, ar, ai, x + 48, beta, br, bi, y + 48);
  }
}

export function scale(from: usize, to: usize, alpha: f64, x: usize, y: usize): void {
  update(from, to, Factor.Real, alpha, 0, x, Factor.Zero, 0, 0, y);
}

export function realAxpby(from: usize, to: usize, alpha: f64, x: usize, beta: f64, y: usize): void {
  if (beta == 1) update(from, to, Factor.Real, alpha, 0, x, Factor.One, 1, 0, y);
  else update(from, to, Factor.Real, alpha, 0, x, Factor.Real, beta, 0, y);
}

export function complexAxpby(
  from: usize,
  to: usize,
  ar: f64,
  ai: f64,
  x: usize,
  br: f64,
  bi: f64,
  y: usize,
): void {
  if (br == 1 && bi == 0) update(from, to, Factor.Complex, ar, ai, x, Factor.One, 1, 0, y);
  else if (ar == 1 && ai == 0) update(from, to, Factor.One, 1, 0, x, Factor.Complex, br, bi, y);
  else update(from, to, Factor.Complex, ar, ai, x, Factor.Complex, br, bi, y);
}

export function realDot(from: usize, to: usize, partials: usize, x: usize, y: usize): void {
  let s0 = ZERO,
    s1 = ZERO,
    s2 = ZERO,
    s3 = ZERO;
  for (let i = from; i < to; i += 64) {
    s0 = madd(s0, v128.load(x + i), v128.load(y + i));
    s1 = madd(s1, v128.load(x + i, 16), v128.load(y + i, 16));
    s2 = madd(s2, v128.load(x + i, 32), v128.load(y + i, 32));
    s3 = madd(s3, v128.load(x + i, 48), v128.load(y + i, 48));
  }
  store<f64>(slots(partials, from), lanesSum(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3))));
}

export function complexDot(from: usize, to: usize, partials: usize, x: usize, y: usize): void {
  let s0 = ZERO,
    s1 = ZERO,
    c0 = ZERO,
    c1 = ZERO;
  for (let i = from; i < to; i += 32) {
    const x0 = v128.load(x + i),
      x1 = v128.load(x + i, 16);
    const y0 = v128.load(y + i),
      y1 = v128.load(y + i, 16);
    s0 = madd(s0, x0, y0);
    s1 = madd(s1, x1, y1);
    c0 = madd(c0, x0, swap(y0));
    c1 = madd(c1, x1, swap(y1));
  }
  v128.store(slots(partials, from), finishDot(f64x2.add(s0, s1), f64x2.add(c0, c1)));
}

/** The sizes of the two elements at x if they are complex, else those of the first two. */
function sizesAt(complex: bool, x: usize, unsigned: v128): v128 {
  const a = v128.and(v128.load(x), unsigned);
  if (!complex) return a;
  const b = v128.and(v128.load(x, 16), unsigned);
  return f64x2.add(low(a, b), high(a, b));
}

/** Reads both halves of the range at once, because memory delivers two streams faster than one. */
function measure(complex: bool, from: usize, to: usize, partials: usize, x: usize): void {
  // Made at run time, or V8 would load the constant again for every use.
  const unsigned = i64x2.splat(i64.MAX_VALUE | (<i64>from)),
    half = (to - from) / 2;
  let sum = ZERO,
    largest = ZERO;
  for (let p = x + from, end = p + half; p < end; p += 32) {
    const a = sizesAt(complex, p, unsigned),
      b = sizesAt(complex, p + half, unsigned);
    let both = f64x2.add(a, b),
      larger = f64x2.pmax(a, b);
    if (!complex) {
      const c = sizesAt(false, p + 16, unsigned),
        d = sizesAt(false, p + half + 16, unsigned);
      both = f64x2.add(both, f64x2.add(c, d));
      larger = f64x2.pmax(larger, f64x2.pmax(c, d));
    }
    sum = f64x2.add(sum, both);
    largest = f64x2.pmax(largest, larger);
  }
  const top = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  v128.store(slots(partials, from), f64x2(lanesSum(sum), top));
}

/** Leaves Σ|xᵢ| and the largest size. The quick maximum overlooks NaN, but the sum does not. */
export function sizes(from: usize, to: usize, partials: usize, x: usize, complex: bool): void {
  if (complex) measure(true, from, to, partials, x);
  else measure(false, from, to, partials, x);
}
