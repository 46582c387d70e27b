import { identityOrder } from '../kernels/storage';
import type { CompressedRows, Pivots } from '../kernels/storage';
import { indexByColumn } from '../matrix/pattern';
import { PivotQueue } from './queues';

/**
 * 'partial' takes the rows in order and the largest entry of each. 'complete' also chooses the row:
 * the one with the fewest entries of A in columns not yet eliminated. Given pivots are 0-based.
 */
export type LuPivoting = 'none' | 'partial' | 'complete' | Pivots;

export interface PivotOrder {
  /** The row for stage k. */
  row(k: number): number;
  /** The column of every stage, where that is settled beforehand. */
  readonly columns?: Int32Array;
  eliminated?(column: number): void;
}

export function pivotOrder(matrix: CompressedRows, pivoting: LuPivoting): PivotOrder {
  if (pivoting === 'none') return { row: (k) => k, columns: identityOrder(matrix.n) };
  if (pivoting === 'partial') return { row: (k) => k };
  if (pivoting === 'complete') return sparsestRowFirst(matrix);
  return { row: (k) => pivoting.rows[k], columns: pivoting.columns };
}

function sparsestRowFirst(matrix: CompressedRows): PivotOrder {
  const { n, rowStart } = matrix;
  const { start, rows } = indexByColumn(matrix);
  const count = new Int32Array(n).map((_, i) => rowStart[i + 1] - rowStart[i]);
  const queue = new PivotQueue(count);
  return {
    row: () => queue.pop(),
    eliminated(column) {
      for (let p = start[column]; p < start[column + 1]; p++) {
        count[rows[p]]--;
        queue.update(rows[p]);
      }
    },
  };
}
