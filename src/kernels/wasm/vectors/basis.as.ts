// Vᴴw and w ← w + Vc, over bytes as in vectors.as.ts. They take the basis four vectors at a time. Past
// its end they repeat the last vector, and the result is ignored or the coefficient zero.
import { finishDot, join, lanesSum, madd, swap, ZERO } from '../lanes.as';
import { slotOf } from './vectors.as';

@unmanaged
class Basis {
  first: usize;
  /** The bytes from one vector to the next. */
  stride: usize;
  count: usize;
  w: usize;
  /** Two doubles for each vector, up to a multiple of four: the results of each task, or c. */
  numbers: usize;
}

function vectorAt(basis: Basis, j: usize): usize {
  return basis.first + min(j, basis.count - 1) * basis.stride;
}

function resultAt(basis: Basis, from: usize, j: usize): usize {
  return slotOf(basis.numbers, from, (basis.count + 3) & ~3) + 16 * j;
}

/** sum + the product of the line at v with w₀ to w₃. */
function addLine(sum: v128, v: usize, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  const first = madd(f64x2.mul(v128.load(v), w0), v128.load(v, 16), w1);
  return f64x2.add(sum, madd(madd(first, v128.load(v, 32), w2), v128.load(v, 48), w3));
}

export function realProject(from: usize, to: usize, basis: Basis): void {
  for (let j: usize = 0; j < basis.count; j += 4) {
    let v0 = vectorAt(basis, j) + from,
      v1 = vectorAt(basis, j + 1) + from,
      v2 = vectorAt(basis, j + 2) + from,
      v3 = vectorAt(basis, j + 3) + from;
    let s0 = ZERO,
      s1 = ZERO,
      s2 = ZERO,
      s3 = ZERO;
    const end = basis.w + to;
    for (let w = basis.w + from; w < end; w += 64, v0 += 64, v1 += 64, v2 += 64, v3 += 64) {
      const w0 = v128.load(w),
        w1 = v128.load(w, 16),
        w2 = v128.load(w, 32),
        w3 = v128.load(w, 48);
      s0 = addLine(s0, v0, w0, w1, w2, w3);
      s1 = addLine(s1, v1, w0, w1, w2, w3);
      s2 = addLine(s2, v2, w0, w1, w2, w3);
      s3 = addLine(s3, v3, w0, w1, w2, w3);
    }
    const results = resultAt(basis, from, j);
    v128.store(results, f64x2(lanesSum(s0), 0));
    v128.store(results, f64x2(lanesSum(s1), 0), 16);
    v128.store(results, f64x2(lanesSum(s2), 0), 32);
    v128.store(results, f64x2(lanesSum(s3), 0), 48);
  }
}

export function complexProject(from: usize, to: usize, basis: Basis): void {
  const w = basis.w;
  for (let j: usize = 0; j < basis.count; j += 4) {
    const v0 = vectorAt(basis, j),
      v1 = vectorAt(basis, j + 1),
      v2 = vectorAt(basis, j + 2),
      v3 = vectorAt(basis, j + 3);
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
    const results = resultAt(basis, from, j);
    v128.store(results, finishDot(s0, c0));
    v128.store(results, finishDot(s1, c1), 16);
    v128.store(results, finishDot(s2, c2), 32);
    v128.store(results, finishDot(s3, c3), 48);
  }
}

function combine(complex: bool, from: usize, to: usize, basis: Basis): void {
  const w = basis.w;
  for (let j: usize = 0; j < basis.count; j += 4) {
    const v0 = vectorAt(basis, j),
      v1 = vectorAt(basis, j + 1),
      v2 = vectorAt(basis, j + 2),
      v3 = vectorAt(basis, j + 3);
    const c = basis.numbers + 16 * j;
    const re0 = v128.load64_splat(c),
      im0 = v128.load64_splat(c, 8),
      re1 = v128.load64_splat(c, 16),
      im1 = v128.load64_splat(c, 24),
      re2 = v128.load64_splat(c, 32),
      im2 = v128.load64_splat(c, 40),
      re3 = v128.load64_splat(c, 48),
      im3 = v128.load64_splat(c, 56);
    for (let i = from; i < to; i += 16) {
      const x0 = v128.load(v0 + i),
        x1 = v128.load(v1 + i);
      let sum = madd(madd(v128.load(w + i), re0, x0), re1, x1);
      const crossed = madd(f64x2.mul(im0, x0), im1, x1);
      const x2 = v128.load(v2 + i),
        x3 = v128.load(v3 + i);
      sum = madd(madd(sum, re2, x2), re3, x3);
      v128.store(w + i, complex ? join(sum, madd(madd(crossed, im2, x2), im3, x3)) : sum);
    }
  }
}

export function realCombine(from: usize, to: usize, basis: Basis): void {
  combine(false, from, to, basis);
}

export function complexCombine(from: usize, to: usize, basis: Basis): void {
  combine(true, from, to, basis);
}
