import { widthOf } from '../kernels/scalar';
import { entryCount } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import { assemble, rowIndices } from './assemble';
import { symmetryOf } from './symmetry';

/** Receives the entry at `offset` of a matrix as entry (i, j) of another. */
type Place = (i: number, j: number, offset: number, conjugate: boolean) => void;

/**
 * A matrix made of entries of another. `visit` sees each stored entry and places
 * it up to `copies` times; what lands on one position is summed.
 */
function rearrange(
  matrix: CompressedRows,
  copies: number,
  visit: (i: number, j: number, offset: number, place: Place) => void,
): CompressedRows {
  const { field, n, base } = matrix;
  const width = widthOf(field);
  const capacity = copies * entryCount(matrix);
  const rows = new Int32Array(capacity);
  const columns = new Int32Array(capacity);
  const values = new Float64Array(capacity * width);
  let count = 0;
  const place: Place = (i, j, offset, conjugate) => {
    rows[count] = i;
    columns[count] = j;
    values[width * count] = matrix.values[width * offset];
    if (width === 2) values[2 * count + 1] = (conjugate ? -1 : 1) * matrix.values[2 * offset + 1];
    count++;
  };
  rowIndices(matrix.rowStart, n, base).forEach((row, offset) =>
    visit(row - base, matrix.columns[offset] - base, offset, place),
  );
  const entries = { field, count, rows, columns, values, base: 0 };
  return assemble(entries, n, n, { duplicates: 'sum', zeros: 'keep' });
}

/** The matrix with both triangles stored. */
export function withBothTriangles(matrix: CompressedRows): CompressedRows {
  return matrix.hermitian ? plusAdjointOffDiagonal(matrix) : matrix;
}

/** A plus the off-diagonal part of Aᴴ. Its pattern is symmetric. */
export function plusAdjointOffDiagonal(matrix: CompressedRows): CompressedRows {
  return rearrange(matrix, 2, (i, j, offset, place) => {
    place(i, j, offset, false);
    if (i !== j) place(j, i, offset, true);
  });
}

/** The lower triangle, if the matrix is Hermitian. */
export function asHermitian(matrix: CompressedRows): CompressedRows | undefined {
  if (matrix.hermitian) return matrix;
  if (!symmetryOf(matrix).hermitian) return undefined;
  const { field, n, base, rowStart: start, columns: indices, values: entries } = matrix;
  const width = widthOf(field);
  const rowStart = new Int32Array(n + 1);
  // Room that is never written costs nothing.
  const columns = new Int32Array(entryCount(matrix));
  const values = new Float64Array(width * columns.length);
  let count = 0;
  for (let i = 0; i < n; rowStart[++i] = count) {
    for (let p = start[i] - base; p < start[i + 1] - base && indices[p] - base <= i; p++) {
      values[width * count] = entries[width * p];
      if (width === 2) values[2 * count + 1] = entries[2 * p + 1];
      columns[count++] = indices[p] - base;
    }
  }
  const kept = { columns: columns.subarray(0, count), values: values.subarray(0, width * count) };
  return { field, n, base: 0, rowStart, ...kept, hermitian: true };
}

/** PAPᵀ, where unknown i moves to `position[i]`. */
export function permuteSymmetrically(matrix: CompressedRows, position: Int32Array): CompressedRows {
  const { hermitian } = matrix;
  const permuted = rearrange(matrix, 1, (i, j, offset, place) => {
    if (hermitian && position[i] < position[j]) place(position[j], position[i], offset, true);
    else place(position[i], position[j], offset, false);
  });
  return { ...permuted, hermitian };
}
