// What can be learnt from the values of a matrix before the columns of its source are spent.
import { portableKernels } from '../portable/dense';
import type { CompressedRows } from '../storage';
import type { Triangles } from './parts';
import type { Session } from './session';
import type { Source } from './source';

export function infinityNorm(
  { scratch, team }: Session,
  source: Source,
  A: CompressedRows,
): number {
  const complex = Number(A.field === 'complex');
  return scratch.scope(() => {
    const sums = scratch.doubles(A.n).fill(0);
    source.overChunks((rows) => {
      const values = source.stage(A, rows);
      team.call('rowSums', ...rows, complex, source.address, values, sums.byteOffset);
    });
    return portableKernels.real.maxSize(sums);
  });
}

/**
 * Whether the factor in `source` is (D + L)·D⁻¹·(D + U) with the triangles of A, to rounding. Zero
 * fill gives that whenever no three unknowns are all coupled, as with 5- and 7-point differences.
 * If so, D⁻¹ has been written to `inverses`, in the heap.
 */
export function isScaled(
  { team }: Session,
  source: Source,
  { lower }: Triangles,
  A: CompressedRows,
  inverses: Float64Array,
): boolean {
  const complex = Number(A.field === 'complex');
  return source.overChunks((rows) => {
    const values = [A, source.matrix].map((matrix) => source.stage(matrix, rows));
    const args = [complex, source.address, lower, ...values, inverses.byteOffset];
    return team.call('isScaled', ...rows, ...args);
  });
}
