import { engineFor } from '../kernels/select';
import { factorizeWithoutFill } from '../kernels/simd/zero-fill';
import { entryCount, identityOrder } from '../kernels/storage';
import type { CompressedRows, Factor, Pivots } from '../kernels/storage';
import { widthOf } from '../kernels/scalar';
import type { Room } from './factor-store';
import type { FillOptions } from './working-row';

interface Options extends FillOptions, Room {
  readonly pivoting: unknown;
  readonly diagonalShift?: number;
}

/**
 * The commonest factorization, by the SIMD kernels, several times sooner than the general code gives
 * the same factor. It shares the index arrays and the base of the matrix. Nothing if the options ask
 * for more, or if the kernels are not in use or decline.
 */
export function quickZeroFill(
  matrix: CompressedRows,
  options: Options,
): (Factor & { readonly diagonal: Int32Array; readonly pivots: Pivots }) | undefined {
  const { field, n, rowStart, base, hermitian } = matrix;
  const { fill, modified, pivoting, storage, maxEntries = Infinity, diagonalShift = 0 } = options;
  const count = entryCount(matrix);
  const plain = 'level' in fill && fill.level === 0 && !modified && pivoting === 'none';
  const engine = plain && count <= maxEntries && engineFor(count, options);
  if (!engine) return undefined;

  const length = count * widthOf(field);
  const values =
    storage && storage.values.length >= length
      ? storage.values.subarray(0, length)
      : new Float64Array(length);
  const diagonal = hermitian ? undefined : new Int32Array(n);
  if (!factorizeWithoutFill(engine, matrix, 1 + diagonalShift, { values, diagonal }))
    return undefined;
  const order = identityOrder(n, base);
  const columns = matrix.columns.subarray(0, count);
  return {
    field,
    n,
    rowStart,
    columns,
    values,
    base,
    hermitian,
    diagonal: diagonal!,
    pivots: { rows: order, columns: order },
  };
}
