import type { Vector } from '../dense';
import type { CompressedRows, RowParts } from '../storage';

/**
 * One pass over a part of every row. With x and y the same vector, a sign of −1 and the right
 * direction, it is the solve with a unit triangle.
 */
interface Pass {
  readonly parts: RowParts;
  readonly sign: 1 | -1;
  readonly backward?: boolean;
}

interface Gather extends Pass {
  /** Multiply bᵢ by the entry just before the part: in a row of U, the reciprocal of the pivot. */
  readonly pivoted?: boolean;
}

interface Scatter extends Pass {
  readonly conjugate?: boolean;
}

/** yᵢ ← bᵢ ± Σⱼ aᵢⱼxⱼ */
export function gather(A: CompressedRows, pass: Gather, b: Vector, x: Vector, y: Vector): void {
  (A.field === 'real' ? realGather : complexGather)(A, pass, b, x, y);
}

/** yⱼ ← yⱼ ± aᵢⱼxᵢ for every i: the transpose of `gather`. */
export function scatter(A: CompressedRows, pass: Scatter, x: Vector, y: Vector): void {
  (A.field === 'real' ? realScatter : complexScatter)(A, pass, x, y);
}

// `| 0` and shifts keep floating point, and V8's checks for overflow, out of the indices.

function realGather(A: CompressedRows, pass: Gather, b: Vector, x: Vector, y: Vector): void {
  const { n, values, columns } = A;
  const { sign, backward, pivoted } = pass;
  const { from, to } = pass.parts;
  const base = A.base | 0;
  const fromShift = pass.parts.fromShift | 0;
  const toShift = pass.parts.toShift | 0;
  for (let k = 0; k < n; k++) {
    const i = backward ? n - 1 - k : k;
    let p = (from[i] + fromShift) | 0;
    const first = pivoted ? values[p - 1] * b[i] : b[i];
    let sum = 0;
    for (const end = (to[i] + toShift) | 0; p < end; p++)
      sum += values[p] * x[(columns[p] - base) | 0];
    y[i] = first + sign * sum;
  }
}

function complexGather(A: CompressedRows, pass: Gather, b: Vector, x: Vector, y: Vector): void {
  const { n, values, columns } = A;
  const { sign, backward, pivoted } = pass;
  const { from, to } = pass.parts;
  const base = A.base | 0;
  const fromShift = pass.parts.fromShift | 0;
  const toShift = pass.parts.toShift | 0;
  for (let k = 0; k < n; k++) {
    const i = backward ? n - 1 - k : k;
    const start = (from[i] + fromShift) | 0;
    let re = 0;
    let im = 0;
    for (let p = start, end = (to[i] + toShift) | 0; p < end; p = (p + 1) | 0) {
      const j = (columns[p] - base) << 1;
      const ai = values[(p << 1) | 1],
        ar = values[p << 1];
      const xi = x[j | 1],
        xr = x[j];
      re += ar * xr - ai * xi;
      im += ar * xi + ai * xr;
    }
    let br = b[i << 1],
      bi = b[(i << 1) | 1];
    if (pivoted) {
      const dr = values[(start - 1) << 1],
        di = values[(start << 1) - 1],
        product = dr * br - di * bi;
      bi = dr * bi + di * br;
      br = product;
    }
    y[i << 1] = br + sign * re;
    y[(i << 1) | 1] = bi + sign * im;
  }
}

function realScatter(A: CompressedRows, pass: Scatter, x: Vector, y: Vector): void {
  const { n, values, columns, base } = A;
  const { sign, backward } = pass;
  const { from, fromShift, to, toShift } = pass.parts;
  for (let k = 0; k < n; k++) {
    const i = backward ? n - 1 - k : k;
    const xi = sign * x[i];
    for (let p = (from[i] + fromShift) | 0, end = (to[i] + toShift) | 0; p < end; p++) {
      y[columns[p] - base] += values[p] * xi;
    }
  }
}

function complexScatter(A: CompressedRows, pass: Scatter, x: Vector, y: Vector): void {
  const { n, values, columns, base } = A;
  const { sign, backward } = pass;
  const { from, fromShift, to, toShift } = pass.parts;
  const flip = pass.conjugate ? -1 : 1;
  for (let k = 0; k < n; k++) {
    const i = backward ? n - 1 - k : k;
    const xr = sign * x[2 * i];
    const xi = sign * x[2 * i + 1];
    for (let p = (from[i] + fromShift) | 0, end = (to[i] + toShift) | 0; p < end; p++) {
      const j = 2 * (columns[p] - base);
      const ar = values[2 * p];
      const ai = flip * values[2 * p + 1];
      y[j] += ar * xr - ai * xi;
      y[j + 1] += ar * xi + ai * xr;
    }
  }
}
