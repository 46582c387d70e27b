import { widthOf } from '../kernels/scalar';
import { entryCount } from '../kernels/storage';
import type { CompressedRows, Factor } from '../kernels/storage';
import { ZeroDiagonal } from '../matrix/diagonal';
import { Arithmetic } from '../kernels/dual/arithmetic';

/**
 * Symmetric successive over-relaxation, M = (D + ωL)·D⁻¹·(D + ωU) / (ω(2 − ω)), as the factor
 * (I + ωLD⁻¹) · D/(ω(2 − ω)) · (I + ωD⁻¹U). It shares the index arrays, and the base, of the matrix.
 * @param inverseDiagonal D⁻¹, in the field of the matrix.
 * @throws ZeroDiagonal if a row stores no diagonal entry.
 */
export function ssorFactor(
  matrix: CompressedRows,
  inverseDiagonal: Float64Array,
  omega: number,
): Factor {
  const { field, n, rowStart, columns, base, hermitian } = matrix;
  const arithmetic = new Arithmetic(field === 'complex');
  const values = new Float64Array(entryCount(matrix) * widthOf(field));
  const diagonal = new Int32Array(n).fill(-1);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      const j = columns[p] - base;
      if (j === i) {
        diagonal[i] = p + base;
        arithmetic.scale(omega * (2 - omega), inverseDiagonal, i, values, p);
      } else {
        arithmetic.multiply(matrix.values, p, inverseDiagonal, Math.min(i, j), values, p);
        arithmetic.scale(omega, values, p, values, p);
      }
    }
    if (diagonal[i] < 0) throw new ZeroDiagonal(i);
  }
  const factor = { field, n, rowStart, columns, values, base, hermitian };
  return hermitian ? factor : { ...factor, diagonal };
}
