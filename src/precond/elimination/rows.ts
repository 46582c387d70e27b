// Rearrangements of compressed rows. The results count from 0.
import {
  discard,
  filledIntegers,
  int,
  Integers,
  lesser,
  newIntegers,
} from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Rows } from './task';

/** V8 swaps in optimized WebAssembly only between calls, so a long loop is cut into such pieces. */
const CHUNK_ROWS: int = 1024;

export function entriesIn(rows: Rows): int {
  return rows.rowStart[rows.n] - rows.base;
}

/** Room for `count` entries in a matrix of the same order and field, with every start at 0. */
function rowsLike(model: Rows, count: int, withValues: boolean): Rows {
  const values = new Arithmetic(model.complex).elements(withValues ? count : 0);
  const rows = new Rows(filledIntegers(model.n + 2, 0), newIntegers(count), values);
  rows.n = model.n;
  rows.complex = model.complex;
  return rows;
}

/** Among the entries in the rows `from` to `to`. */
export function largestModulus(arithmetic: Arithmetic, A: Rows, from: int, to: int): number {
  let largest: number = 0;
  for (let p = A.rowStart[from] - A.base; p < A.rowStart[to] - A.base; p++) {
    largest = Math.max(largest, arithmetic.modulus(A.values, p));
  }
  return largest;
}

export function hasZeroRow(arithmetic: Arithmetic, A: Rows): boolean {
  for (let i = 0; i < A.n; i++) {
    const end = A.rowStart[i + 1] - A.base;
    let p = A.rowStart[i] - A.base;
    while (p < end && arithmetic.size(A.values, p) === 0) p++;
    if (p === end) return true;
  }
  return false;
}

export function discardRows(rows: Rows): void {
  discard(rows.rowStart);
  discard(rows.columns);
  discard(rows.values);
}

export enum Transposition {
  /** Without values. */
  Pattern,
  Plain,
  /** Of the Hermitian matrix with this lower triangle, without its diagonal. */
  Hermitian,
}

/** The columns of A as rows, each in ascending order. */
export function transposed(A: Rows, form: Transposition): Rows {
  const whole = form === Transposition.Hermitian;
  const T = rowsLike(A, entriesIn(A) * (whole ? 2 : 1), form !== Transposition.Pattern);
  // Row j is counted at j + 2, so that filling it moves rowStart[j + 1] from its start to its end.
  const counts = T.rowStart;
  for (let from = 0; from < A.n; from += CHUNK_ROWS) countRows(A, from, counts, whole);
  for (let j = 2; j <= A.n; j++) counts[j] += counts[j - 1];
  const arithmetic = new Arithmetic(A.complex);
  for (let from = 0; from < A.n; from += CHUNK_ROWS) transposeRows(A, from, T, form, arithmetic);
  return T;
}

function countRows(A: Rows, from: int, counts: Integers, whole: boolean): void {
  const base = A.base;
  const columns = A.columns;
  const to = lesser(from + CHUNK_ROWS, A.n);
  for (let p = A.rowStart[from] - base, end = A.rowStart[to] - base; p < end; p++) {
    counts[columns[p] - base + 2] += 1;
  }
  for (let i = from; whole && i < to; i++) {
    counts[i + 2] += A.rowStart[i + 1] - A.rowStart[i] - (endsInDiagonal(A, i) ? 2 : 0);
  }
}

function transposeRows(
  A: Rows,
  from: int,
  T: Rows,
  form: Transposition,
  arithmetic: Arithmetic,
): void {
  const whole = form === Transposition.Hermitian;
  const base = A.base;
  const columns = A.columns;
  const values = A.values;
  const next = T.rowStart;
  const rows = T.columns;
  const moved = T.values;
  for (let i = from, to = lesser(from + CHUNK_ROWS, A.n); i < to; i++) {
    const end = A.rowStart[i + 1] - base - (whole && endsInDiagonal(A, i) ? 1 : 0);
    for (let p = A.rowStart[i] - base; p < end; p++) {
      const j = columns[p] - base;
      const q = next[j + 1];
      next[j + 1] = q + 1;
      rows[q] = i;
      if (form !== Transposition.Pattern) arithmetic.copy(values, p, moved, q);
      if (!whole) continue;
      const mirrored = next[i + 1];
      next[i + 1] = mirrored + 1;
      rows[mirrored] = j;
      arithmetic.conjugate(1, values, p, moved, mirrored);
    }
  }
}

/** Whether a row of a lower triangle has its diagonal entry. */
export function endsInDiagonal(A: Rows, i: int): boolean {
  const end = A.rowStart[i + 1];
  return end > A.rowStart[i] && A.columns[end - A.base - 1] - A.base === i;
}

/** A with explicit zeros in the rest of a pattern that includes its own. A is used up. */
export function padded(A: Rows, pattern: Rows): Rows {
  const arithmetic = new Arithmetic(A.complex);
  pattern.values = arithmetic.elements(entriesIn(pattern));
  for (let i = 0; i < A.n; i++) padRow(A, i, pattern, arithmetic);
  discardRows(A);
  return pattern;
}

function padRow(A: Rows, i: int, P: Rows, arithmetic: Arithmetic): void {
  let p = A.rowStart[i] - A.base;
  const end = A.rowStart[i + 1] - A.base;
  for (let q = P.rowStart[i] - P.base; q < P.rowStart[i + 1] - P.base; q++) {
    const stored = p < end && A.columns[p] - A.base === P.columns[q] - P.base;
    if (stored) arithmetic.copy(A.values, p++, P.values, q);
    else arithmetic.assign(0, P.values, q);
  }
}
