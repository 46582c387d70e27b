import { InputError } from '../input-error';
import { complex, div, ONE, widthOf } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import { identityOrder } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import { findEntry } from './pattern';

/** A diagonal entry that must be divided by is zero or not stored. `row` is 0-based. */
export class ZeroDiagonal extends InputError {
  constructor(readonly row: number) {
    super(`the diagonal entry in row ${row} (counting from 0) of the matrix is zero or missing`);
  }
}

/** The diagonal, with zero where no entry is stored. */
export function diagonalOf(matrix: CompressedRows): Float64Array {
  const width = widthOf(matrix.field);
  const diagonal = new Float64Array(matrix.n * width);
  for (let i = 0; i < matrix.n; i++) {
    const p = findEntry(matrix, i, i);
    if (p < 0) continue;
    diagonal[width * i] = matrix.values[width * p];
    if (width === 2) diagonal[2 * i + 1] = matrix.values[2 * p + 1];
  }
  return diagonal;
}

/** @throws ZeroDiagonal */
export function reciprocals(field: Field, diagonal: Float64Array): Float64Array {
  const width = widthOf(field);
  const inverse = new Float64Array(diagonal.length);
  for (let k = 0; k < diagonal.length; k += width) {
    const entry = complex(diagonal[k], width === 2 ? diagonal[k + 1] : 0);
    if (entry.re === 0 && entry.im === 0) throw new ZeroDiagonal(k / width);
    const { re, im } = div(ONE, entry);
    inverse[k] = re;
    if (width === 2) inverse[k + 1] = im;
  }
  return inverse;
}

export function diagonalMatrix(field: Field, values: Float64Array): CompressedRows {
  const n = values.length / widthOf(field);
  const indices = identityOrder(n + 1);
  return { field, n, rowStart: indices, columns: indices, values, base: 0, hermitian: false };
}
