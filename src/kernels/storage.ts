import { areIdentical } from './bytes';
import { widthOf } from './scalar';
import type { Field } from './scalar';

/**
 * The sparse layouts that kernels read. They are views: the arrays may be longer than needed and
 * may belong to the caller, so every stored index and position counts from `base`.
 */
export interface Entries {
  readonly field: Field;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly base: number;
}

/** Entry k is at (rows[k], columns[k]). */
export interface Coordinates extends Entries {
  readonly count: number;
  readonly rows: Int32Array;
}

/** Rows one after another, columns strictly ascending in each. */
export interface CompressedRows extends Entries {
  readonly n: number;
  readonly rowStart: Int32Array;
  /** Only the lower triangle is stored; the upper one is its conjugate transpose. */
  readonly hermitian: boolean;
}

/** The structure of a square matrix, without values. */
export type Pattern = Pick<CompressedRows, 'n' | 'rowStart' | 'columns' | 'base'>;

/**
 * M = P·L·D·U·Q with unit triangles L and U, stored as L + D⁻¹ + U − 2I and numbered by stage of
 * elimination. A Hermitian factor has U = Lᴴ and stores L + D⁻¹ − I.
 */
export interface Factor extends CompressedRows {
  /** Where each row holds its pivot. Absent in a Hermitian factor, where the pivot ends the row. */
  readonly diagonal?: Int32Array;
  /** The row and the column of A that each stage eliminates. Absent: its own. */
  readonly pivots?: Pivots;
  /** The stages belong to blocks that may overlap: the pivots repeat, and their results add up. */
  readonly additive?: boolean;
}

export interface Pivots {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** A part of every row: the offsets from `from[i] + fromShift` up to `to[i] + toShift`. */
export interface RowParts {
  readonly from: Int32Array;
  readonly fromShift: number;
  readonly to: Int32Array;
  readonly toShift: number;
}

/** A column index and a value. */
export const bytesPerEntry = (field: Field): number => 4 + 8 * widthOf(field);

export function entryCount({ rowStart, n }: CompressedRows): number {
  return rowStart[n] - rowStart[0];
}

export function wholeRows({ rowStart, base }: CompressedRows): RowParts {
  return { from: rowStart, fromShift: -base, to: rowStart.subarray(1), toShift: -base };
}

/** The rows of L. Each ends where its pivot stands. */
export function lowerPart(factor: Factor): RowParts {
  const whole = wholeRows(factor);
  return factor.diagonal
    ? { ...whole, to: factor.diagonal }
    : { ...whole, toShift: whole.toShift - 1 };
}

/** The rows of U, as far as they are stored. */
export function upperPart(factor: Factor): RowParts {
  const lower = lowerPart(factor);
  return { ...wholeRows(factor), from: lower.to, fromShift: lower.toShift + 1 };
}

/** The rows of a Hermitian matrix without their diagonal entries, which may be missing. */
export function offDiagonalPart(matrix: CompressedRows): RowParts {
  const { n, rowStart, columns, base } = matrix;
  const to = rowStart.slice(1, n + 1);
  for (let i = 0; i < n; i++) {
    if (to[i] > rowStart[i] && columns[to[i] - 1 - base] === i + base) to[i]--;
  }
  return { ...wholeRows(matrix), to };
}

/** Whether each of n rows is its own stage, with its pivot on the diagonal. */
export function isUnpivoted({ base, n: stages, pivots }: Factor, n: number): boolean {
  if (!pivots) return true;
  const { rows, columns } = pivots;
  return stages === n && areIdentical(rows, columns) && countsFrom(rows, base);
}

function countsFrom(order: Int32Array, first: number): boolean {
  let k = 0;
  while (k < order.length && order[k] === first + k) k++;
  return k === order.length;
}

/** Whether two matrices of one order store the same entries, wherever they hold them. */
export function haveSamePattern(A: CompressedRows, B: CompressedRows): boolean {
  const columnsOf = ({ n, rowStart, columns, base }: CompressedRows): Int32Array =>
    columns.subarray(rowStart[0] - base, rowStart[n] - base);
  if (A.hermitian !== B.hermitian || A.base !== B.base) return false;
  const shift = B.rowStart[0] - A.rowStart[0];
  for (let i = 1; i <= A.n; i++) if (A.rowStart[i] + shift !== B.rowStart[i]) return false;
  return areIdentical(columnsOf(A), columnsOf(B));
}

/** A matrix read by columns, 0-based: the row of each entry. */
export function indexByColumn({ n, rowStart, columns, base }: Pattern): {
  start: Int32Array;
  rows: Int32Array;
} {
  const start = new Int32Array(n + 1);
  for (let p = rowStart[0] - base; p < rowStart[n] - base; p++) start[columns[p] - base + 1]++;
  const next = accumulate(start).slice();
  const rows = new Int32Array(start[n]);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base; p < rowStart[i + 1] - base; p++)
      rows[next[columns[p] - base]++] = i;
  }
  return { start, rows };
}

/** n integers in a row, from `first` on. */
export function identityOrder(n: number, first = 0): Int32Array {
  const order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = first + i;
  return order;
}

/** The inverse of a permutation. */
export function invertOrder(
  order: Int32Array,
  position: Int32Array = new Int32Array(order.length),
): Int32Array {
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}

/** Turns counts held at [1..n] into the starts of n lists, in place. */
export function accumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

/** `items` sorted by `keys[item] − base`, which lie below `keyCount`. Stable, in linear time. */
export function countingSort(
  items: Int32Array,
  keys: Int32Array,
  keyCount: number,
  base = 0,
): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (let k = 0; k < items.length; k++) next[keys[items[k]] - base + 1]++;
  accumulate(next);
  const sorted = new Int32Array(items.length);
  for (let k = 0; k < items.length; k++) sorted[next[keys[items[k]] - base]++] = items[k];
  return sorted;
}
