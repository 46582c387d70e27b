/** A square matrix in coordinate storage: 1-based, sorted by row and then by column. */
export interface Matrix {
  readonly n: number;
  readonly nnz: number;
  readonly a: readonly number[];
  readonly irow: readonly number[];
  readonly icol: readonly number[];
}

export interface System extends Matrix {
  readonly b: readonly number[];
}

/** A square matrix in compressed columns, 1-based. */
export interface Columns {
  readonly n: number;
  readonly icolzp: Int32Array;
  readonly irowix: Int32Array;
  readonly a: Float64Array;
}

export interface Coordinates {
  a: Float64Array;
  irow: Int32Array;
  icol: Int32Array;
}

/** Stands for reading the data file: the matrix, at the head of new arrays of `la` elements. */
export function load(matrix: Matrix, la = matrix.nnz): Coordinates {
  const numbersPerValue = matrix.a.length / matrix.nnz;
  const a = new Float64Array(numbersPerValue * la);
  const irow = new Int32Array(la);
  const icol = new Int32Array(la);
  a.set(matrix.a);
  irow.set(matrix.irow);
  icol.set(matrix.icol);
  return { a, irow, icol };
}
