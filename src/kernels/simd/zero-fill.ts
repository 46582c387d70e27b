import { widthOf } from '../scalar';
import { entryCount } from '../storage';
import type { CompressedRows } from '../storage';
import type { Engine } from './engine';
import { Source } from './source';

/**
 * ILU(0) without pivoting or, of a lower triangle, IC(0) with the diagonal times `scale`. Such a
 * factor has the pattern of its matrix, so only `values` and, for LU, `diagonal` are written.
 * Returns false, having written neither, if the general factorization must do the work.
 */
export function factorizeWithoutFill(
  { heap, team }: Engine,
  matrix: CompressedRows,
  scale: number,
  target: { readonly values: Float64Array; readonly diagonal?: Int32Array },
): boolean {
  const { field, n, hermitian } = matrix;
  if (!heap.reserve(entryCount(matrix) * (4 + 8 * widthOf(field)) + 12 * n + 1024)) return false;
  return heap.scope(() => {
    const source = new Source(heap, matrix);
    const values = source.loadValues(0, n);
    const slots = heap.integers(n).fill(0);
    const diagonal = heap.integers(n);
    const [kernel, last] = hermitian
      ? (['Cholesky', scale] as const)
      : (['Lu', diagonal.byteOffset] as const);
    for (const rows of source.chunks()) {
      if (!team.call(`${field}${kernel}`, ...rows, source.address, slots.byteOffset, last))
        return false;
    }
    target.values.set(values);
    target.diagonal?.set(diagonal);
    return true;
  });
}
