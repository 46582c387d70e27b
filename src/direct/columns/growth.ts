// How the columns of U compare with those of A.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { invertOrder } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { offsetsOf } from './factor';
import type { ColumnFactor } from './factor';

type Columns = Pick<CompressedRows, 'rowStart' | 'values' | 'base'>;
type Factor = Omit<ColumnFactor, 'rowPosition'>;

/** The least, over the columns, of the largest modulus in A over that in U. Far below 1 it is a warning. */
export function reciprocalPivotGrowth(byColumns: Columns, factor: Factor): number {
  let least = Infinity;
  compareColumns(byColumns, factor, (_, inA, inU) => {
    if (inU !== 0) least = Math.min(least, inA / inU);
  });
  return least === Infinity ? 1 : least;
}

/**
 * The pivot that is smallest beside the largest modulus in its column of A or U, and that column of A.
 * The ratio does not depend on the units of the columns. Near the roundoff, the pivot may be only noise.
 */
export function weakestPivot(
  byColumns: Columns,
  factor: Factor,
): { ratio: number; column: number } {
  let weakest = { ratio: 1, column: 0 };
  compareColumns(byColumns, factor, (column, inA, inU, pivot) => {
    const ratio = pivot / Math.max(inA, inU);
    if (!(ratio >= weakest.ratio) && !Number.isNaN(weakest.ratio)) weakest = { ratio, column };
  });
  return weakest;
}

function compareColumns(
  { rowStart, values, base }: Columns,
  factor: Factor,
  visit: (column: number, largestInA: number, largestInU: number, pivot: number) => void,
): void {
  const arithmetic = new Arithmetic(factor.field === 'complex');
  const { firstColumn } = factor;
  const { valueStart, upperStart } = offsetsOf(factor);
  const order = invertOrder(factor.columnPosition);
  function largest(x: Float64Array, from: number, to: number): number {
    let most = 0;
    for (let p = from; p < to; p++) most = Math.max(most, arithmetic.modulus(x, p));
    return most;
  }

  for (let j = 0, s = 0; j < factor.n; j++) {
    if (j === firstColumn[s + 1]) s++;
    const column = order[j];
    const pivot = valueStart[j] + j - firstColumn[s];
    const inA = largest(values, rowStart[column] - base, rowStart[column + 1] - base);
    const inU = Math.max(
      largest(factor.values, valueStart[j], pivot + 1),
      largest(factor.upperValues, upperStart[j], upperStart[j + 1]),
    );
    visit(column, inA, inU, arithmetic.modulus(factor.values, pivot));
  }
}
