// The orders of a matrix's unknowns, by name.
import type { ExecutionOptions } from '../kernels/execution';
import { engineFor } from '../kernels/select';
import { entryCount } from '../kernels/storage';
import { plusAdjointOffDiagonal, withBothTriangles } from '../matrix/rearrange';
import { checkMatrix, revived } from '../matrix/sparse-matrix';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { cuthillMcKee } from './cuthill-mckee';
import { transposed } from './graph';
import { columnMinimumDegree, graphOf, minimumDegree, nestedDissection } from './orderings';

export const ORDERINGS = ['natural', 'rcm', 'amd', 'colamd', 'dissection'] as const;
export type Ordering = (typeof ORDERINGS)[number];

/**
 * An order of the unknowns that gathers the entries of A + Aᴴ near the diagonal. Element k is the
 * unknown that comes k-th, as `SparseMatrix.permute` expects.
 */
export function reverseCuthillMcKee(A: SparseMatrix): Int32Array {
  A = revived(A);
  checkMatrix(A);
  return cuthillMcKee(plusAdjointOffDiagonal(A), { reverse: true });
}

/** Nothing for the natural order. */
export function orderUnknowns(
  A: SparseMatrix,
  ordering: Ordering = 'natural',
  options?: ExecutionOptions,
): Int32Array | undefined {
  if (ordering === 'natural') return undefined;
  if (ordering === 'rcm') return reverseCuthillMcKee(A);
  const engine = engineFor(entryCount(A), options);
  if (ordering === 'colamd') {
    return columnMinimumDegree({ ...transposed(withBothTriangles(A)), base: 0 }, engine);
  }
  return (ordering === 'amd' ? minimumDegree : nestedDissection)(graphOf(A, engine), engine);
}
