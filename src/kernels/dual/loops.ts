// The innermost loops of dense work, on doubles. The WebAssembly build takes loops.as.ts instead, which
// does the same operations two at a time, and so gives the same bits.
import { Doubles, int } from './host';

/** x ← 0 */
export function clear(n: int, x: Doubles): void {
  x.fill(0, 0, n);
}

/** y ← x */
export function copyTo(n: int, x: Doubles, y: Doubles): void {
  for (let i = 0; i < n; i++) y[i] = x[i];
}

/** The largest magnitude. A NaN is passed over. */
export function largest(n: int, x: Doubles): number {
  let most = 0;
  for (let i = 0; i < n; i++) if (Math.abs(x[i]) > most) most = Math.abs(x[i]);
  return most;
}

/** y ← αx, or y ← y + αx. They may be the same array. */
export function realMultiple(n: int, alpha: number, x: Doubles, y: Doubles, add: boolean): void {
  for (let i = 0; i < n; i++) y[i] = add ? y[i] + alpha * x[i] : alpha * x[i];
}

/** The same for n complex numbers, and α = re + i·im. */
// prettier-ignore
export function complexMultiple(
  n: int, re: number, im: number, x: Doubles, y: Doubles, add: boolean,
): void {
  for (let i = 0; i < 2 * n; i += 2) {
    const first = re * x[i] - im * x[i + 1];
    const second = re * x[i + 1] + im * x[i];
    y[i] = add ? y[i] + first : first;
    y[i + 1] = add ? y[i + 1] + second : second;
  }
}

/**
 * Over the pairs (x₀, x₁) and (y₀, y₁), sums ← Σx₀y₀, Σx₁y₁ and, if `crossed`, Σx₀y₁, Σx₁y₀: the parts
 * of any real or complex inner product.
 */
export function pairSums(
  pairs: int,
  x: Doubles,
  y: Doubles,
  crossed: boolean,
  sums: Doubles,
): void {
  const partial = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 2 * pairs; i++) {
    // Odd and even pairs are summed apart.
    partial[i & 3] += x[i] * y[i];
    if (crossed) partial[4 + (i & 3)] += x[i] * y[i ^ 1];
  }
  for (let k = 0; k < 2; k++) {
    sums[k] = partial[k] + partial[k + 2];
    sums[k + 2] = partial[k + 4] + partial[k + 6];
  }
}

/**
 * Lays out a block, stored by columns, as `subtractStrip` reads it: in tiles of four rows, each holding
 * one column after another, the last tile padded with zeros. A complex column a, taken as twice as many
 * doubles, is followed by i·a.
 */
// prettier-ignore
export function packTiles(
  rows: int, columns: int, complex: boolean, a: Doubles, stride: int, packed: Doubles,
): void {
  let at = 0;
  for (let top = 0; top < rows; top += 4) {
    for (let j = 0; j < columns; j++) {
      for (let i = top; i < top + 4; i++) packed[at++] = i < rows ? a[i + j * stride] : 0;
      for (let i = 0; complex && i < 4; i++, at++)
        packed[at] = i % 2 === 0 ? -packed[at - 3] : packed[at - 5];
    }
  }
}

/** C ← C − AB, or C ← −AB if `fresh`, for a packed A, and up to four columns of B and C. */
// prettier-ignore
export function subtractStrip(
  rows: int, columns: int, depth: int, packed: Doubles,
  b: Doubles, strideB: int, c: Doubles, strideC: int, fresh: boolean,
): void {
  for (let top = 0; top < rows; top += 4) {
    for (let j = 0; j < columns; j += 2) {
      const left = j * strideB;
      const right = j + 1 < columns ? left + strideB : left;
      let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
      for (let k = 0, at = top * depth; k < depth; k++, at += 4) {
        const a0 = packed[at], a1 = packed[at + 1], a2 = packed[at + 2], a3 = packed[at + 3];
        const s = b[left + k], t = b[right + k];
        s0 += a0 * s; s1 += a1 * s; s2 += a2 * s; s3 += a3 * s;
        t0 += a0 * t; t1 += a1 * t; t2 += a2 * t; t3 += a3 * t;
      }
      deduct(c, top + j * strideC, rows - top, fresh, s0, s1, s2, s3);
      if (j + 1 < columns) deduct(c, top + (j + 1) * strideC, rows - top, fresh, t0, t1, t2, t3);
    }
  }
}

// prettier-ignore
function deduct(
  c: Doubles, at: int, count: int, fresh: boolean, s0: number, s1: number, s2: number, s3: number,
): void {
  c[at] = (fresh ? 0 : c[at]) - s0;
  if (count > 1) c[at + 1] = (fresh ? 0 : c[at + 1]) - s1;
  if (count > 2) c[at + 2] = (fresh ? 0 : c[at + 2]) - s2;
  if (count > 3) c[at + 3] = (fresh ? 0 : c[at + 3]) - s3;
}
