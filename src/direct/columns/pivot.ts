// Threshold pivoting in the column that has just been written to the open supernode.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, int, Integers } from '../../kernels/dual/host';
import { Store } from './store';
import { NONE, Task } from './task';

/**
 * Which of the supernode's rows holds the pivot, or NONE if all that are left hold zero. The diagonal
 * of A is kept if it is not zero and reaches the threshold. Otherwise the largest entry is taken, and of
 * equals the one in the first row of A. NaN counts as largest, so that it shows in the result.
 */
export function choosePivot(arithmetic: Arithmetic, store: Store, task: Task): int {
  const s = store.supernodes - 1;
  const start = store.rowStart[s];
  const height = store.height(s);
  const rows = store.rows;
  const values = store.values;
  const column = store.valueCount;
  const diagonalRow = task.order[store.stages];
  let best = store.width(s);
  let largest: number = 0;
  let diagonal = NONE;
  for (let i = best; i < height; i++) {
    const size = arithmetic.modulus(values, column + i);
    if (rows[start + i] === diagonalRow) diagonal = i;
    if (size < largest) continue;
    if (size !== size) return i;
    if (size > largest || rows[start + i] < rows[start + best]) best = i;
    largest = size;
  }
  if (largest === 0) return NONE;
  if (diagonal === NONE) return best;
  const size = arithmetic.modulus(values, column + diagonal);
  return size > 0 && size >= task.threshold * largest ? diagonal : best;
}

/** Exchanges rows i and k of the open supernode, in the new column too. */
// prettier-ignore
export function swapRows(
  arithmetic: Arithmetic, store: Store, places: Integers, i: int, k: int,
): void {
  const s = store.supernodes - 1;
  swap(places, i, k);
  swap(store.rows, store.rowStart[s] + i, store.rowStart[s] + k);
  const values = store.values;
  const width = arithmetic.width;
  const height = store.height(s);
  for (let column = store.valueStart[s]; column <= store.valueCount; column += height) {
    for (let part = 0; part < width; part++) {
      const held = values[width * (column + i) + part];
      values[width * (column + i) + part] = values[width * (column + k) + part];
      values[width * (column + k) + part] = held;
    }
  }
}

function swap(array: Integers, i: int, k: int): void {
  const held = array[i];
  array[i] = array[k];
  array[k] = held;
}

/** Divides the entries after x[at] by it. Its reciprocal could overflow, and is never formed. */
export function divideByPivot(arithmetic: Arithmetic, x: Doubles, at: int, length: int): void {
  if (!arithmetic.complex) {
    const pivot = x[at];
    for (let i = at + 1; i < at + length; i++) x[i] /= pivot;
    return;
  }
  const size = arithmetic.modulus(x, at);
  const cos = x[2 * at] / size;
  const sin = x[2 * at + 1] / size;
  for (let i = at + 1; i < at + length; i++) {
    const re = x[2 * i];
    const im = x[2 * i + 1];
    x[2 * i] = (re * cos + im * sin) / size;
    x[2 * i + 1] = (im * cos - re * sin) / size;
  }
}
