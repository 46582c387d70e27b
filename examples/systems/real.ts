// The real data of NAG's published F11 examples; ../verify/figures gives the sources.
import type { Columns, System } from './load';

/** Needs pivoting: three diagonal entries are zero. x = (1, 2, 3, 4). */
export const realZeroDiagonal4: System = {
  n: 4,
  nnz: 11,
  a: [1, 1, -1, 2, 2, 3, -2, 1, -2, 1, 1],
  irow: [1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 4],
  icol: [2, 3, 1, 3, 4, 1, 4, 1, 2, 3, 4],
  b: [5, 13, -5, 4],
};

/** x = (1, 2, …, 5). */
export const real5: System = {
  n: 5,
  nnz: 16,
  a: [2, 1, -1, -3, -2, 1, 1, 5, 3, 1, -2, -3, -1, 4, -2, -6],
  irow: [1, 1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5],
  icol: [1, 2, 4, 2, 3, 5, 1, 3, 4, 5, 1, 4, 5, 2, 3, 5],
  b: [0, -7, 33, -19, -28],
};

/** x = (1, 2, …, 8). */
export const real8: System = {
  n: 8,
  nnz: 24,
  a: [2, -1, 1, 4, -3, 2, -7, 2, 3, -4, 5, 5, -1, 8, -3, -6, 5, 2, -5, -1, 6, -1, 2, 3],
  irow: [1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8],
  icol: [1, 4, 8, 1, 2, 5, 3, 6, 1, 3, 4, 7, 2, 5, 7, 1, 3, 6, 3, 5, 7, 2, 6, 8],
  b: [6, 8, -9, 46, 17, 21, 22, 34],
};

/** The pattern of real8 with a heavier diagonal, which suits Jacobi sweeps. */
export const realHeavyDiagonal8: System = {
  n: 8,
  nnz: 24,
  a: [4, -1, 1, 4, -5, 2, -7, 2, 2, -1, 6, 2, -1, 8, -2, -2, 5, 8, -2, -1, 7, -1, 2, 6],
  irow: [1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8],
  icol: [1, 4, 8, 1, 2, 5, 3, 6, 1, 3, 4, 7, 2, 5, 7, 1, 3, 6, 3, 5, 7, 2, 6, 8],
  b: [6, 8, -9, 46, 17, 21, 22, 34],
};

/** A five-point operator on a 3 by 3 grid. */
export const realGrid9: System = {
  n: 9,
  nnz: 33,
  a: [
    64, -20, -20, -12, 64, -20, -20, -12, 64, -20, -12, 64, -20, -20, -12, -12, 64, -20, -20, -12,
    -12, 64, -20, -12, 64, -20, -12, -12, 64, -20, -12, -12, 64,
  ],
  irow: [
    1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 8, 8, 8, 8, 9, 9,
    9,
  ],
  icol: [
    1, 2, 4, 1, 2, 3, 5, 2, 3, 6, 1, 4, 5, 7, 2, 4, 5, 6, 8, 3, 5, 6, 9, 4, 7, 8, 5, 7, 8, 9, 6, 8,
    9,
  ],
  b: [100, 100, 100, 100, 100, 100, 100, 100, 100],
};

/** The lower triangle of a positive definite matrix. x = (1, 2, …, 7). */
export const symmetric7: System = {
  n: 7,
  nnz: 16,
  a: [4, 1, 5, 2, 2, 3, -1, 1, 4, 1, -2, 3, 2, -1, -2, 5],
  irow: [1, 2, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 7],
  icol: [1, 1, 2, 3, 2, 4, 1, 4, 5, 2, 5, 6, 1, 2, 3, 7],
  b: [15, 18, -8, 21, 11, 10, 29],
};

/** The lower triangle of a positive definite matrix. */
export const symmetric9: System = {
  n: 9,
  nnz: 23,
  a: [4, -1, 6, 1, 2, 3, 2, 4, 1, 2, 6, -4, 1, -1, 6, -1, -1, 3, 1, 1, -1, 1, 4],
  irow: [1, 2, 2, 3, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 8, 9, 9, 9, 9, 9],
  icol: [1, 1, 2, 2, 3, 4, 1, 5, 3, 4, 6, 2, 5, 6, 7, 4, 6, 8, 1, 5, 6, 8, 9],
  b: [4.1, -2.94, 1.41, 2.53, 4.35, 1.29, 5.01, 0.52, 4.57],
};

/** The matrix of all eight direct examples. Its second diagonal entry is zero. */
export const columns5: Columns = {
  n: 5,
  icolzp: Int32Array.from([1, 3, 5, 7, 9, 12]),
  irowix: Int32Array.from([1, 3, 1, 5, 2, 3, 2, 4, 3, 4, 5]),
  a: Float64Array.from([2, 4, 1, -2, 1, 1, -1, 1, 1, 2, 3]),
};

/** Two right-hand sides for it, one column after the other. */
export const rightSides5 = [1.56, -0.25, 3.6, 1.33, 0.52, 3.12, -0.5, 7.2, 2.66, 1.04];
