// Vᴴw and y ← y + Vc, over bytes as in dense.ts. They take the basis four vectors at a time. Past its
// end they repeat the last vector, and the result is ignored or the coefficient zero.
import { finishDot, join, lanesSum, madd, swap } from './complex';
import { slots } from './dense';

const ZERO = f64x2(0, 0);

function vectorAt(basis: usize, stride: usize, count: usize, j: usize): usize {
  return basis + min(j, count - 1) * stride;
}

/** sum + the product of the line at v with w₀ to w₃. */
function addLine(sum: v128, v: usize, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  const first = madd(f64x2.mul(v128.load(v), w0), v128.load(v, 16), w1);
  return f64x2.add(sum, madd(madd(first, v128.load(v, 32), w2), v128.load(v, 48), w3));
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
  const end = w + to;
  basis += from;
  w += from;
  for (let j: usize = 0; j < count; j += 4) {
    let v0 = vectorAt(basis, stride, count, j),
      v1 = vectorAt(basis, stride, count, j + 1),
      v2 = vectorAt(basis, stride, count, j + 2),
      v3 = vectorAt(basis, stride, count, j + 3);
    let s0 = ZERO,
      s1 = ZERO,
      s2 = ZERO,
      s3 = ZERO;
    for (let z = w; z < end; z += 64, v0 += 64, v1 += 64, v2 += 64, v3 += 64) {
      const w0 = v128.load(z),
        w1 = v128.load(z, 16),
        w2 = v128.load(z, 32),
        w3 = v128.load(z, 48);
      s0 = addLine(s0, v0, w0, w1, w2, w3);
      s1 = addLine(s1, v1, w0, w1, w2, w3);
      s2 = addLine(s2, v2, w0, w1, w2, w3);
      s3 = addLine(s3, v3, w0, w1, w2, w3);
    }
    const out = slots(partials, from) + 16 * j;
    store<f64>(out, lanesSum(s0));
    store<f64>(out, lanesSum(s1), 16);
    store<f64>(out, lanesSum(s2), 32);
    store<f64>(out, lanesSum(s3), 48);
  }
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
  for (let j: usize = 0; j < count; j += 4) {
    const v0 = vectorAt(basis, stride, count, j),
      v1 = vectorAt(basis, stride, count, j + 1),
      v2 = vectorAt(basis, stride, count, j + 2),
      v3 = vectorAt(basis, stride, count, j + 3);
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
      c0 = madd(c0, v, crossed);
      s1 = madd(s1, (v = v128.load(v1 + i)), wi);
      c1 = madd(c1, v, crossed);
      s2 = madd(s2, (v = v128.load(v2 + i)), wi);
      c2 = madd(c2, v, crossed);
      s3 = madd(s3, (v = v128.load(v3 + i)), wi);
      c3 = madd(c3, v, crossed);
    }
    const out = slots(partials, from) + 16 * j;
    v128.store(out, finishDot(s0, c0));
    v128.store(out, finishDot(s1, c1), 16);
    v128.store(out, finishDot(s2, c2), 32);
    v128.store(out, finishDot(s3, c3), 48);
  }
}

/** Adds to y the four vectors, times the real parts r and the imaginary parts i of their coefficients. */
function addFour(
  complex: bool,
  y: usize,
  v0: usize,
  v1: usize,
  v2: usize,
  v3: usize,
  r0: v128,
  r1: v128,
  r2: v128,
  r3: v128,
  i0: v128,
  i1: v128,
  i2: v128,
  i3: v128,
): void {
  const a = v128.load(v0),
    b = v128.load(v1);
  let sum = madd(madd(v128.load(y), r0, a), r1, b);
  const crossed = madd(f64x2.mul(i0, a), i1, b);
  const c = v128.load(v2),
    d = v128.load(v3);
  sum = madd(madd(sum, r2, c), r3, d);
  v128.store(y, complex ? join(sum, madd(madd(crossed, i2, c), i3, d)) : sum);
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
  const end = y + to;
  basis += from;
  for (let j: usize = 0; j < count; j += 4) {
    let a = vectorAt(basis, stride, count, j),
      b = vectorAt(basis, stride, count, j + 1),
      c = vectorAt(basis, stride, count, j + 2),
      d = vectorAt(basis, stride, count, j + 3);
    const four = coefficients + 16 * j;
    const r0 = v128.load64_splat(four),
      i0 = v128.load64_splat(four, 8);
    const r1 = v128.load64_splat(four, 16),
      i1 = v128.load64_splat(four, 24);
    const r2 = v128.load64_splat(four, 32),
      i2 = v128.load64_splat(four, 40);
    const r3 = v128.load64_splat(four, 48),
      i3 = v128.load64_splat(four, 56);
    for (let z = y + from; z < end; z += 64, a += 64, b += 64, c += 64, d += 64) {
      addFour(complex, z, a, b, c, d, r0, r1, r2, r3, i0, i1, i2, i3);
      addFour(complex, z + 16, a + 16, b + 16, c + 16, d + 16, r0, r1, r2, r3, i0, i1, i2, i3);
      addFour(complex, z + 32, a + 32, b + 32, c + 32, d + 32, r0, r1, r2, r3, i0, i1, i2, i3);
      addFour(complex, z + 48, a + 48, b + 48, c + 48, d + 48, r0, r1, r2, r3, i0, i1, i2, i3);
    }
  }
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
