import type { CompressedRows } from '../kernels/storage';

/** Of the numbers in a vector, real and imaginary parts alike. */
export function largest(v: Float64Array): number {
  let most = 0;
  for (let i = 0; i < v.length; i++) most = Math.max(most, Math.abs(v[i]));
  return most;
}

/** The exact 1- or ∞-norm, an entry's size being |re| + |im|. */
export function matrixNorm(matrix: CompressedRows, norm: 1 | 'infinity'): number {
  const { n, rowStart, columns, values, base, hermitian } = matrix;
  const isComplex = matrix.field === 'complex';
  const byRow = hermitian || norm === 'infinity';
  const byColumn = hermitian || norm === 1;
  const sums = new Float64Array(byColumn ? n : 0);
  let most = 0;
  // Bottom up, so that a row of a lower triangle finds its mirror image already summed.
  for (let i = n - 1; i >= 0; i--) {
    let sum = hermitian ? sums[i] : 0;
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      const size = isComplex
        ? Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1])
        : Math.abs(values[p]);
      sum += size;
      if (byColumn) sums[columns[p] - base] += size;
    }
    most = Math.max(most, sum);
  }
  return byRow ? most : sums.reduce((a, b) => Math.max(a, b), 0);
}

/** Takes the size of each entry, |re| + |im|, into the figure of its row or its column. */
export function foldSizes(
  A: CompressedRows,
  along: 'row' | 'column',
  fold: 'sum' | 'max',
  figures: Float64Array,
): void {
  const { n, rowStart, columns, values, hermitian } = A;
  const [complex, adds] = [A.field === 'complex', fold === 'sum'];
  const [toRow, toColumn] = [hermitian || along === 'row', hermitian || along === 'column'];
  const merged = (a: number, b: number): number => (adds ? a + b : a < b ? b : a);
  for (let i = 0; i < n; i++) {
    let figure = 0;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      const size = complex
        ? Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1])
        : Math.abs(values[p]);
      if (toColumn) figures[columns[p]] = merged(figures[columns[p]], size);
      if (!toColumn || columns[p] !== i) figure = merged(figure, size);
    }
    if (toRow) figures[i] = merged(figures[i], figure);
  }
}
