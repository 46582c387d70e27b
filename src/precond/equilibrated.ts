// A factor of A by way of R·A·C, in which the sizes that choose pivots and drop fill are comparable.
import { widthOf } from '../kernels/scalar';
import type { Factor } from '../kernels/storage';
import type { Scaling } from '../matrix/scaling';

/**
 * Turns an LU factor of R·A·C into one of A, in place and exactly: A = (R⁻¹LR)(R⁻¹DC⁻¹)(CUC⁻¹).
 * @param factor Counts from 0.
 */
export function unscale(factor: Factor, { rows, columns }: Scaling): void {
  const { n, rowStart, columns: stages, values, pivots } = factor;
  const width = widthOf(factor.field);
  const r = Float64Array.from(pivots!.rows, (i) => rows[i]);
  const c = Float64Array.from(pivots!.columns, (j) => columns[j]);
  for (let k = 0; k < n; k++) {
    for (let p = rowStart[k]; p < rowStart[k + 1]; p++) {
      const j = stages[p];
      const ratio = j < k ? r[j] / r[k] : j > k ? c[k] / c[j] : r[k] * c[k];
      for (let part = 0; part < width; part++) values[width * p + part] *= ratio;
    }
  }
}
