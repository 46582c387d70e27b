import { widthOf } from '../kernels/scalar';
import type { CompressedRows } from '../kernels/storage';
import { findEntry } from './pattern';

export interface Symmetry {
  /** A = Aᴴ, up to rounding in the entries. */
  readonly hermitian: boolean;
  /** A = Aᵀ, likewise. */
  readonly symmetric: boolean;
  /** The share of the entries off the diagonal whose mirror image is stored too. */
  readonly mirrored: number;
}

export const ROUNDING = 2 ** -40;
/** Where the terms of an assembled entry cancel, they leave noise of up to this share of the diagonal. */
export const CANCELLATION = 2 ** -48;

/** In one pass: as the rows go by, the mirror images of their entries come up in order in the earlier rows. */
export function symmetryOf(A: CompressedRows): Symmetry {
  if (A.hermitian) return { hermitian: true, symmetric: A.field === 'real', mirrored: 1 };
  const { n, rowStart, columns, values, base } = A;
  const width = widthOf(A.field);
  const imaginary = (p: number): number => (width === 2 ? values[2 * p + 1] : 0);
  const size = (p: number): number => Math.abs(values[width * p]) / 2 + Math.abs(imaginary(p)) / 2;
  let [hermitian, symmetric, paired, unpaired] = [true, true, 0, 0];

  const diagonalSize = (i: number, p = findEntry(A, i, i)): number => (p < 0 ? 0 : size(p));

  /** Entry p is at (i, j), and q at (j, i). */
  function compare(p: number, q: number, i: number, j: number): void {
    if (!(hermitian || symmetric) || (width === 1 && values[p] === values[q])) return;
    const apart = Math.abs(values[width * p] - values[width * q]);
    const notHermitian = hermitian ? apart + Math.abs(imaginary(p) + imaginary(q)) : 0;
    const notSymmetric = symmetric ? apart + Math.abs(imaginary(p) - imaginary(q)) : 0;
    let allowed = 2 * ROUNDING * size(p);
    if (notHermitian <= allowed && notSymmetric <= allowed) return;
    allowed += CANCELLATION * Math.min(diagonalSize(i), diagonalSize(j));
    if (notHermitian > allowed) hermitian = false;
    if (notSymmetric > allowed) symmetric = false;
  }

  function passOver(p: number): void {
    unpaired++;
    if (size(p) !== 0) hermitian = symmetric = false;
  }

  /** The first entry right of the diagonal in each row that has not met its image. */
  const next = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    let p = rowStart[i] - base;
    for (const end = rowStart[i + 1] - base; p < end && columns[p] - base <= i; p++) {
      const j = columns[p] - base;
      if (j === i) {
        compare(p, p, i, i);
        continue;
      }
      const last = rowStart[j + 1] - base;
      while (next[j] < last && columns[next[j]] - base < i) passOver(next[j]++);
      if (next[j] === last || columns[next[j]] - base > i) passOver(p);
      else {
        paired += 2;
        compare(p, next[j]++, i, j);
      }
    }
    next[i] = p;
  }
  for (let i = 0; i < n; i++) while (next[i] < rowStart[i + 1] - base) passOver(next[i]++);
  return { hermitian, symmetric, mirrored: unpaired === 0 ? 1 : paired / (paired + unpaired) };
}
