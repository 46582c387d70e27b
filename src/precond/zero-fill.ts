import { widthOf } from '../kernels/scalar';
import { engineFor } from '../kernels/select';
import { factorizeInOrder, factorizeWithPivots } from '../kernels/simd/zero-fill';
import type { PivotedFactor } from '../kernels/simd/zero-fill';
import { entryCount } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import type { Room } from './factor-store';
import type { FillOptions } from './working-row';

interface Options extends FillOptions, Room {
  readonly pivoting: string | object;
  readonly diagonalShift?: number;
}

/**
 * The commonest factorizations, those without fill, by the SIMD kernels: several times sooner than
 * by the general code. Nothing if the options ask for more, or the kernels are not in use or decline.
 */
export function quickZeroFill(matrix: CompressedRows, options: Options): PivotedFactor | undefined {
  const { fill, modified, pivoting, maxEntries = Infinity, diagonalShift = 0 } = options;
  const count = entryCount(matrix);
  const plain = 'level' in fill && fill.level === 0 && !modified && typeof pivoting === 'string';
  const engine = plain && count <= maxEntries && engineFor(count, options);
  if (!engine) return undefined;

  const length = count * widthOf(matrix.field);
  const storage =
    options.storage && options.storage.columns.length >= count ? options.storage : undefined;
  const values = storage?.values.subarray(0, length) ?? new Float64Array(length);
  const task = { matrix, scale: 1 + diagonalShift, values };
  if (pivoting === 'none') return factorizeInOrder(engine, task);
  const columns = storage?.columns.subarray(0, count) ?? new Int32Array(count);
  return factorizeWithPivots(engine, task, columns, pivoting !== 'partial');
}
