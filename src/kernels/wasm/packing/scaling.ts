import { EPSILON, widthOf } from '../../scalar';
import type { CompressedRows, Factor } from '../../storage';

/** Covers the rounding of a complex product, however it was formed. */
const ROUNDING = 4 * EPSILON;

/**
 * D⁻¹, if a factor with the pattern of A is (D + L)·D⁻¹·(D + U) with A's own triangles. Zero fill gives
 * that whenever no three unknowns are all coupled, as with 5- and 7-point differences. Every entry is
 * compared, because a caller may have edited the factor.
 */
export function inversePivotsIfScaled(A: CompressedRows, factor: Factor): Float64Array | undefined {
  const { field, n, rowStart, columns, values: a, base, hermitian } = A;
  const complex = field === 'complex';
  const offset = factor.rowStart[0] - rowStart[0];
  const m = factor.values.subarray(widthOf(field) * offset);
  const d = new Float64Array(widthOf(field) * n);
  // Entry (i, j) of the factor must be that of A times dₖ, where k is the lesser of i and j.
  for (let i = 0, p = 0; i < n; i++) {
    for (const end = rowStart[i + 1] - base; p < end; p++) {
      const j = columns[p] - base;
      const k = j < i ? j : i;
      if (!complex) {
        if (j === i) d[i] = m[p];
        else if (!(Math.abs(m[p] - a[p] * d[k]) - ROUNDING * Math.abs(m[p]) <= 0)) return undefined;
        continue;
      }
      const mr = m[p << 1],
        mi = m[(p << 1) | 1];
      if (j === i) {
        if (hermitian && mi !== 0) return undefined;
        d[i << 1] = mr;
        d[(i << 1) | 1] = mi;
        continue;
      }
      const ar = a[p << 1],
        ai = a[(p << 1) | 1];
      const dr = d[k << 1],
        di = d[(k << 1) | 1];
      const error = Math.abs(mr - (ar * dr - ai * di)) + Math.abs(mi - (ar * di + ai * dr));
      if (!(error - ROUNDING * (Math.abs(mr) + Math.abs(mi)) <= 0)) return undefined;
    }
  }
  return d;
}
