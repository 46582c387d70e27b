// How the columns of U compare with those of A.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { invertOrder } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { offsetsOf } from './factor';
import type { ColumnFactor } from './factor';

type Columns = Pick<CompressedRows, 'rowStart' | 'values' | 'base'>;
type Factor = Omit<ColumnFactor, 'rowPosition'>;

/** The least, over the columns, of the largest modulus in A over that in U. Far below 1 it is a warning. */
export function reciprocalPivotGrowth({ rowStart, values, base }: Columns, factor: Factor): number {
  const arithmetic = new Arithmetic(factor.field === 'complex');
  const { firstColumn } = factor;
  const { valueStart, upperStart } = offsetsOf(factor);
  const order = invertOrder(factor.columnPosition);
  function largest(x: Float64Array, from: number, to: number): number {
    let most = 0;
    for (let p = from; p < to; p++) most = Math.max(most, arithmetic.modulus(x, p));
    return most;
  }

  let least = Infinity;
  for (let j = 0, s = 0; j < factor.n; j++) {
    if (j === firstColumn[s + 1]) s++;
    const column = order[j];
    const pivot = valueStart[j] + j - firstColumn[s];
    const inA = largest(values, rowStart[column] - base, rowStart[column + 1] - base);
    const inU = Math.max(
      largest(factor.values, valueStart[j], pivot + 1),
      largest(factor.upperValues, upperStart[j], upperStart[j + 1]),
    );
    if (inU !== 0) least = Math.min(least, inA / inU);
  }
  return least === Infinity ? 1 : least;
}
