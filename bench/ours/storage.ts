import type { Method } from '../harness/session';
import type { Matrix } from '../problems/system';

export const MAXITN = 10_000;

/** NAG's m for each method: the restart length of RGMRES, the order of Bi-CGSTAB. */
export const ORDER = { bicgstab: 1, gmres: 30, cg: 0, cgs: 0 };

/** The vectors in the workspace that NAG documents for each method's one-call solver. */
export const VECTORS = {
  bicgstab: 2 * (ORDER.bicgstab + 3),
  gmres: ORDER.gmres + 4,
  cg: 6,
  cgs: 8,
};

/** The entries that a caller stores: of a Hermitian matrix, only the lower triangle. */
export function storedEntries({ n, definite, columns }: Matrix): number {
  return definite ? (columns.length + n) / 2 : columns.length;
}

/** One copy of the matrix and its factor as the caller stores them, the vectors, and 25%. */
export function memoryAllowance(
  A: Matrix,
  method: Method,
  factorEntries = storedEntries(A),
): number {
  const entries = (storedEntries(A) + factorEntries) * (8 * A.width + 4 + 4);
  const rowArrays = (A.definite ? 2 : 4) * 4 * A.n;
  return 1.25 * (entries + rowArrays + VECTORS[method] * 8 * A.width * A.n);
}
