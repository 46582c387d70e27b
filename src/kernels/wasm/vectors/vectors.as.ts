// Loops over the bytes `from` to `to` of vectors, which are padded with zeros to 64 bytes. In cache they
// are bound by their count of instructions, so each pass takes a whole line.
import { finishDot, high, lanesSum, low, madd, swap, ZERO } from '../lanes.as';

/** As in vectors.ts. */
const TASK_BYTES: usize = 65536;

/** Where a task leaves its `count` results, of two doubles each. They are added up in order later. */
export function slotOf(partials: usize, from: usize, count: usize = 1): usize {
  return partials + (from / TASK_BYTES) * count * 16;
}

/** y ← αx + βy */
@unmanaged
class Update {
  alphaRe: f64;
  alphaIm: f64;
  betaRe: f64;
  betaIm: f64;
  x: usize;
  y: usize;
}

/** What is known of a coefficient when its loop is compiled. */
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

function storeSum(beta: Factor, y: usize, first: v128, re: v128, im: v128): void {
  v128.store(
    y,
    beta == Factor.Zero ? first : f64x2.add(first, multiple(beta, re, im, v128.load(y))),
  );
}

function update(from: usize, to: usize, args: Update, alpha: Factor, beta: Factor): void {
  const ar = f64x2.splat(args.alphaRe);
  const ai = f64x2(-args.alphaIm, args.alphaIm);
  const br = f64x2.splat(args.betaRe);
  const bi = f64x2(-args.betaIm, args.betaIm);
  for (let x = args.x + from, y = args.y + from, end = args.y + to; y < end; x += 64, y += 64) {
    storeSum(beta, y, multiple(alpha, ar, ai, v128.load(x)), br, bi);
    storeSum(beta, y + 16, multiple(alpha, ar, ai, v128.load(x, 16)), br, bi);
    storeSum(beta, y + 32, multiple(alpha, ar, ai, v128.load(x, 32)), br, bi);
    storeSum(beta, y + 48, multiple(alpha, ar, ai, v128.load(x, 48)), br, bi);
  }
}

/** y ← αx for a real α, whatever y holds. */
export function scale(from: usize, to: usize, args: Update): void {
  update(from, to, args, Factor.Real, Factor.Zero);
}

export function realAxpby(from: usize, to: usize, args: Update): void {
  if (args.betaRe == 1) update(from, to, args, Factor.Real, Factor.One);
  else update(from, to, args, Factor.Real, Factor.Real);
}

export function complexAxpby(from: usize, to: usize, args: Update): void {
  if (args.betaRe == 1 && args.betaIm == 0) update(from, to, args, Factor.Complex, Factor.One);
  else if (args.alphaRe == 1 && args.alphaIm == 0)
    update(from, to, args, Factor.One, Factor.Complex);
  else update(from, to, args, Factor.Complex, Factor.Complex);
}

/** yᵢ ← wᵢxᵢ */
@unmanaged
class Weighing {
  w: usize;
  x: usize;
  y: usize;
}

export function weigh(from: usize, to: usize, args: Weighing): void {
  for (let k = from, w = args.w, x = args.x, y = args.y; k < to; k += 16) {
    v128.store(y + k, f64x2.mul(v128.load(w + k), v128.load(x + k)));
  }
}

@unmanaged
class Reduction {
  partials: usize;
  x: usize;
  y: usize;
}

export function realDot(from: usize, to: usize, args: Reduction): void {
  let s0 = ZERO,
    s1 = ZERO,
    s2 = ZERO,
    s3 = ZERO;
  for (let x = args.x + from, y = args.y + from, end = args.y + to; y < end; x += 64, y += 64) {
    s0 = madd(s0, v128.load(x), v128.load(y));
    s1 = madd(s1, v128.load(x, 16), v128.load(y, 16));
    s2 = madd(s2, v128.load(x, 32), v128.load(y, 32));
    s3 = madd(s3, v128.load(x, 48), v128.load(y, 48));
  }
  const sum = lanesSum(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  v128.store(slotOf(args.partials, from), f64x2(sum, 0));
}

export function complexDot(from: usize, to: usize, args: Reduction): void {
  let s0 = ZERO,
    s1 = ZERO,
    c0 = ZERO,
    c1 = ZERO;
  for (let x = args.x + from, y = args.y + from, end = args.y + to; y < end; x += 32, y += 32) {
    const x0 = v128.load(x),
      x1 = v128.load(x, 16);
    const y0 = v128.load(y),
      y1 = v128.load(y, 16);
    s0 = madd(s0, x0, y0);
    s1 = madd(s1, x1, y1);
    c0 = madd(c0, x0, swap(y0));
    c1 = madd(c1, x1, swap(y1));
  }
  v128.store(slotOf(args.partials, from), finishDot(f64x2.add(s0, s1), f64x2.add(c0, c1)));
}

/** The sizes of the two elements at x if they are complex, else those of the first two. */
function sizesAt(complex: bool, x: usize, unsigned: v128): v128 {
  const a = v128.and(v128.load(x), unsigned);
  if (!complex) return a;
  const b = v128.and(v128.load(x, 16), unsigned);
  return f64x2.add(low(a, b), high(a, b));
}

/**
 * Leaves Σ|xᵢ| and the largest size. The quick maximum overlooks NaN, but the sum does not. Both halves
 * of the range are read at once, because memory delivers two streams faster than one.
 */
function measure(complex: bool, from: usize, to: usize, args: Reduction): void {
  // Made at run time, or V8 would load the constant again for every use.
  const unsigned = i64x2.splat(i64.MAX_VALUE | (<i64>from));
  const half = (to - from) / 2;
  let sum = ZERO,
    largest = ZERO;
  for (let x = args.x + from, end = x + half; x < end; x += 32) {
    const a = sizesAt(complex, x, unsigned),
      b = sizesAt(complex, x + half, unsigned);
    let both = f64x2.add(a, b),
      larger = f64x2.pmax(a, b);
    if (!complex) {
      const c = sizesAt(false, x + 16, unsigned),
        d = sizesAt(false, x + half + 16, unsigned);
      both = f64x2.add(both, f64x2.add(c, d));
      larger = f64x2.pmax(larger, f64x2.pmax(c, d));
    }
    sum = f64x2.add(sum, both);
    largest = f64x2.pmax(largest, larger);
  }
  const top = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  v128.store(slotOf(args.partials, from), f64x2(lanesSum(sum), top));
}

export function realSizes(from: usize, to: usize, args: Reduction): void {
  measure(false, from, to, args);
}

export function complexSizes(from: usize, to: usize, args: Reduction): void {
  measure(true, from, to, args);
}
