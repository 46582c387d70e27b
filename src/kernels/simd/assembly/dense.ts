// Loops over the bytes `from` to `to` of vectors, which are padded with zeros to 64 bytes. A
// reduction leaves its partial results in the slots of its own task, to be added up in order.
import { finishDot, high, join, lanesSum, low, madd, swap } from './complex';

export const TASK_BYTES: usize = 65536;
/** The most vectors in one projection or combination. */
export const MAX_BASIS: usize = 32;

const ZERO = f64x2(0, 0);

function slots(partials: usize, from: usize): usize {
  return partials + (from / TASK_BYTES) * MAX_BASIS * 16;
}

export function scale(from: usize, to: usize, alpha: f64, x: usize, y: usize): void {
  const a = f64x2.splat(alpha);
  for (let i = from; i < to; i += 32) {
    v128.store(y + i, f64x2.mul(a, v128.load(x + i)));
    v128.store(y + i, f64x2.mul(a, v128.load(x + i, 16)), 16);
  }
}

export function realAxpby(from: usize, to: usize, alpha: f64, x: usize, beta: f64, y: usize): void {
  const a = f64x2.splat(alpha);
  const b = f64x2.splat(beta);
  for (let i = from; i < to; i += 32) {
    v128.store(y + i, madd(f64x2.mul(a, v128.load(x + i)), b, v128.load(y + i)));
    v128.store(y + i, madd(f64x2.mul(a, v128.load(x + i, 16)), b, v128.load(y + i, 16)), 16);
  }
}

export function complexAxpby(
  from: usize,
  to: usize,
  alphaRe: f64,
  alphaIm: f64,
  x: usize,
  betaRe: f64,
  betaIm: f64,
  y: usize,
): void {
  const ar = f64x2.splat(alphaRe),
    ai = f64x2(alphaIm, -alphaIm);
  const br = f64x2.splat(betaRe),
    bi = f64x2(betaIm, -betaIm);
  for (let i = from; i < to; i += 16) {
    const xi = v128.load(x + i),
      yi = v128.load(y + i);
    const crossed = madd(f64x2.mul(ai, xi), bi, yi);
    v128.store(y + i, f64x2.add(madd(f64x2.mul(ar, xi), br, yi), swap(crossed)));
  }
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

/** Leaves Σ|xᵢ| and the largest size. The quick maximum overlooks NaN, but the sum does not. */
export function sizes(from: usize, to: usize, partials: usize, x: usize, complex: bool): void {
  let sum = ZERO,
    largest = ZERO;
  for (let i = from; i < to; i += 64) {
    const a = f64x2.abs(v128.load(x + i)),
      b = f64x2.abs(v128.load(x + i, 16));
    const c = f64x2.abs(v128.load(x + i, 32)),
      d = f64x2.abs(v128.load(x + i, 48));
    const ab = f64x2.add(low(a, b), high(a, b));
    const cd = f64x2.add(low(c, d), high(c, d));
    sum = f64x2.add(sum, f64x2.add(ab, cd));
    if (complex) largest = f64x2.pmax(largest, f64x2.pmax(ab, cd));
    else largest = f64x2.pmax(largest, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
  }
  const top = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  v128.store(slots(partials, from), f64x2(lanesSum(sum), top));
}

// The next two take the basis four vectors at a time. Past its end they repeat the last vector, and
// the result is ignored or the coefficient zero.

function project(
  complex: bool,
  from: usize,
  to: usize,
  partials: usize,
  basis: usize,
  stride: usize,
  count: usize,
  w: usize,
): void {
  const last = basis + (count - 1) * stride;
  for (let j: usize = 0; j < count; j += 4) {
    const v0 = basis + j * stride;
    const v1 = v0 + min(stride, last - v0),
      v2 = v1 + min(stride, last - v1),
      v3 = v2 + min(stride, last - v2);
    let s0 = ZERO,
      s1 = ZERO,
      s2 = ZERO,
      s3 = ZERO,
      c0 = ZERO,
      c1 = ZERO,
      c2 = ZERO,
      c3 = ZERO;
    for (let i = from; i < to; i += 16) {
      const wi = v128.load(w + i),
        crossed = swap(wi);
      let v = v128.load(v0 + i);
      s0 = madd(s0, v, wi);
      if (complex) c0 = madd(c0, v, crossed);
      s1 = madd(s1, (v = v128.load(v1 + i)), wi);
      if (complex) c1 = madd(c1, v, crossed);
      s2 = madd(s2, (v = v128.load(v2 + i)), wi);
      if (complex) c2 = madd(c2, v, crossed);
      s3 = madd(s3, (v = v128.load(v3 + i)), wi);
      if (complex) c3 = madd(c3, v, crossed);
    }
    const out = slots(partials, from) + 16 * j;
    v128.store(out, finishDot(s0, c0));
    v128.store(out, finishDot(s1, c1), 16);
    v128.store(out, finishDot(s2, c2), 32);
    v128.store(out, finishDot(s3, c3), 48);
  }
}

function combine(
  complex: bool,
  from: usize,
  to: usize,
  coefficients: usize,
  basis: usize,
  stride: usize,
  count: usize,
  y: usize,
): void {
  const last = basis + (count - 1) * stride;
  for (let j: usize = 0; j < count; j += 4) {
    const v0 = basis + j * stride;
    const v1 = v0 + min(stride, last - v0),
      v2 = v1 + min(stride, last - v1),
      v3 = v2 + min(stride, last - v2);
    const c = coefficients + 16 * j;
    const r0 = v128.load64_splat(c),
      i0 = v128.load64_splat(c, 8);
    const r1 = v128.load64_splat(c, 16),
      i1 = v128.load64_splat(c, 24);
    const r2 = v128.load64_splat(c, 32),
      i2 = v128.load64_splat(c, 40);
    const r3 = v128.load64_splat(c, 48),
      i3 = v128.load64_splat(c, 56);
    for (let i = from; i < to; i += 16) {
      const a = v128.load(v0 + i),
        b = v128.load(v1 + i);
      let sum = madd(madd(v128.load(y + i), r0, a), r1, b);
      const crossed = madd(f64x2.mul(i0, a), i1, b);
      const d = v128.load(v2 + i),
        e = v128.load(v3 + i);
      sum = madd(madd(sum, r2, d), r3, e);
      v128.store(y + i, complex ? join(sum, madd(madd(crossed, i2, d), i3, e)) : sum);
    }
  }
}

export function realProject(
  from: usize,
  to: usize,
  partials: usize,
  basis: usize,
  stride: usize,
  count: usize,
  w: usize,
): void {
  project(false, from, to, partials, basis, stride, count, w);
}

export function complexProject(
  from: usize,
  to: usize,
  partials: usize,
  basis: usize,
  stride: usize,
  count: usize,
  w: usize,
): void {
  project(true, from, to, partials, basis, stride, count, w);
}

export function realCombine(
  from: usize,
  to: usize,
  c: usize,
  basis: usize,
  stride: usize,
  count: usize,
  y: usize,
): void {
  combine(false, from, to, c, basis, stride, count, y);
}

export function complexCombine(
  from: usize,
  to: usize,
  c: usize,
  basis: usize,
  stride: usize,
  count: usize,
  y: usize,
): void {
  combine(true, from, to, c, basis, stride, count, y);
}
