import { widthOf } from '../../kernels/scalar';
import type { Field } from '../../kernels/scalar';

/**
 * L and U, numbered by stage from 0. A supernode is a run of columns of L whose triangle is full, and
 * which have the same rows below it. Each array is just as long as it need be.
 */
export interface Supernodal {
  readonly field: Field;
  readonly n: number;
  /** Where each supernode begins, and then n. */
  readonly firstColumn: Int32Array;
  readonly rowStart: Int32Array;
  /** For each supernode: its own, ascending, and then those below it, in any order. */
  readonly rows: Int32Array;
  /** Each supernode as a dense block, by columns: U down to the pivot, and then the multipliers. */
  readonly values: Float64Array;
  readonly segmentStart: Int32Array;
  /**
   * The rest of U. Where a column has entries in the rows of an earlier supernode, they reach to the last
   * of those rows, so this need only name the first. The segments of a column descend.
   */
  readonly segments: Int32Array;
  /** Column by column, and from the bottom up in each. */
  readonly upperValues: Float64Array;
  /** If they are known already. */
  readonly offsets?: Offsets;
}

/** Row i and column j of A are row `rowPosition[i]` and column `columnPosition[j]` of LU. */
export interface ColumnFactor extends Supernodal {
  readonly rowPosition: Int32Array;
  readonly columnPosition: Int32Array;
}

/** What follows from the indices of a factor, for each column. */
export interface Offsets {
  /** Where the next supernode begins. */
  readonly supernodeEnd: Int32Array;
  /** Where the column begins in `values` and in `upperValues`; and then their lengths. */
  readonly valueStart: Int32Array;
  readonly upperStart: Int32Array;
}

export function offsetsOf(factor: Omit<Supernodal, 'values' | 'upperValues'>): Offsets {
  if (factor.offsets) return factor.offsets;
  const { n, firstColumn, rowStart, segmentStart, segments } = factor;
  const supernodeEnd = new Int32Array(n);
  const valueStart = new Int32Array(n + 1);
  const upperStart = new Int32Array(n + 1);
  for (let j = 0, s = 0; j < n; j++) {
    if (j === firstColumn[s + 1]) s++;
    supernodeEnd[j] = firstColumn[s + 1];
    valueStart[j + 1] = valueStart[j] + rowStart[s + 1] - rowStart[s];
    let end = upperStart[j];
    for (let q = segmentStart[j], last = segmentStart[j + 1]; q < last; q++) {
      end += supernodeEnd[segments[q]] - segments[q];
    }
    upperStart[j + 1] = end;
  }
  return { supernodeEnd, valueStart, upperStart };
}

/** The entries of L and of U. Each counts the diagonal. */
export function entryCounts(factor: Supernodal): { lower: number; upper: number } {
  const { field, n, firstColumn, values, upperValues } = factor;
  const width = widthOf(field);
  let triangles = 0;
  for (let s = 1; s < firstColumn.length; s++) {
    const columns = firstColumn[s] - firstColumn[s - 1];
    triangles += (columns * (columns + 1)) / 2;
  }
  return {
    lower: values.length / width - triangles + n,
    upper: upperValues.length / width + triangles,
  };
}
