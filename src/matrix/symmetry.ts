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

/** As bits: what has been found not to hold. */
const NOT_HERMITIAN = 1;
const NOT_SYMMETRIC = 2;
const NEITHER = NOT_HERMITIAN | NOT_SYMMETRIC;

/** In one pass: as the rows go by, the mirror images of their entries come up in order in the earlier rows. */
export function symmetryOf(A: CompressedRows): Symmetry {
  if (A.hermitian) return { hermitian: true, symmetric: A.field === 'real', mirrored: 1 };
  const { n, rowStart, columns, values, base } = A;
  const isReal = A.field === 'real';
  let found = 0;
  let paired = 0;
  let unpaired = 0;

  /** The first entry right of the diagonal in each row that has not met its image. */
  const next = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const own = i + base;
    const end = rowStart[i + 1] - base;
    let p = rowStart[i] - base;
    for (; p < end && columns[p] < own; p++) {
      const j = columns[p] - base;
      const last = rowStart[j + 1] - base;
      let q = next[j];
      for (; q < last && columns[q] < own; q++, unpaired++) found |= faultAlone(A, q);
      if (q < last && columns[q] === own) {
        paired += 2;
        const plain = isReal && Math.abs(values[p] - values[q]) <= ROUNDING * Math.abs(values[p]);
        if (!plain && found !== NEITHER) found |= faultOfPair(A, p, q, i, j, found);
        q++;
      } else {
        unpaired++;
        found |= faultAlone(A, p);
      }
      next[j] = q;
    }
    if (p < end && columns[p] === own) {
      if (!isReal && !(found & NOT_HERMITIAN)) found |= faultOfPair(A, p, p, i, i, found);
      p++;
    }
    next[i] = p;
  }
  for (let i = 0; i < n; i++)
    for (let q = next[i]; q < rowStart[i + 1] - base; q++, unpaired++) found |= faultAlone(A, q);
  return {
    hermitian: !(found & NOT_HERMITIAN),
    symmetric: !(found & NOT_SYMMETRIC),
    mirrored: unpaired === 0 ? 1 : paired / (paired + unpaired),
  };
}

const realPart = (A: CompressedRows, p: number): number => A.values[widthOf(A.field) * p];
const imaginaryPart = (A: CompressedRows, p: number): number =>
  A.field === 'real' ? 0 : A.values[2 * p + 1];

/** 0 for an entry that is not stored. */
const sizeOf = (A: CompressedRows, p: number): number =>
  p < 0 ? 0 : Math.abs(realPart(A, p)) / 2 + Math.abs(imaginaryPart(A, p)) / 2;

const faultAlone = (A: CompressedRows, p: number): number => (sizeOf(A, p) === 0 ? 0 : NEITHER);

/** Entry p is at (i, j), and q at (j, i). Faults that are `known` may be left out. */
function faultOfPair(
  A: CompressedRows,
  p: number,
  q: number,
  i: number,
  j: number,
  known: number,
): number {
  const apart = Math.abs(realPart(A, p) - realPart(A, q));
  const fromConjugate = apart + Math.abs(imaginaryPart(A, p) + imaginaryPart(A, q));
  const fromEqual = apart + Math.abs(imaginaryPart(A, p) - imaginaryPart(A, q));
  const faultPast = (allowed: number): number =>
    (fromConjugate > allowed ? NOT_HERMITIAN : 0) | (fromEqual > allowed ? NOT_SYMMETRIC : 0);
  const rounding = 2 * ROUNDING * sizeOf(A, p);
  if ((faultPast(rounding) & ~known) === 0) return 0;
  const diagonal = Math.min(sizeOf(A, findEntry(A, i, i)), sizeOf(A, findEntry(A, j, j)));
  return faultPast(rounding + CANCELLATION * diagonal);
}
