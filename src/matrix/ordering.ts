import { cuthillMcKee } from './cuthill-mckee';
import { plusAdjointOffDiagonal } from './rearrange';
import { checkMatrix } from './sparse-matrix';
import type { SparseMatrix } from './sparse-matrix';

/**
 * An order of the unknowns that gathers the entries of A + Aᴴ near the diagonal. Element k is the
 * unknown that comes k-th, as `SparseMatrix.permute` expects.
 */
export function reverseCuthillMcKee(A: SparseMatrix): Int32Array {
  checkMatrix(A);
  return cuthillMcKee(plusAdjointOffDiagonal(A), { reverse: true });
}
