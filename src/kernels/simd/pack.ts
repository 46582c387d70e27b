import { widthOf } from '../scalar';
import { accumulate } from '../storage';
import type { CompressedRows, RowParts } from '../storage';
import type { Heap } from './heap';

/** What to pack of a matrix, and where to. */
export interface Layout {
  /** Entries that keep their place. */
  readonly direct?: RowParts;
  /** Entries that go, conjugated, to the mirror image of their place. */
  readonly mirrored?: RowParts;
  /** The packed row of each row, and the position in the vector of each column. */
  readonly rowAt: Int32Array;
  readonly columnAt: Int32Array;
}

/** The addresses of the row starts, the columns as byte offsets, and the values. */
export type Packed = readonly [start: number, columns: number, values: number];

interface Target {
  /** Where the next entry of each packed row goes. */
  readonly next: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Copies a matrix into the heap, renumbered, in the form that the sparse kernels read. */
export function pack(heap: Heap, matrix: CompressedRows, layout: Layout): Packed {
  const { direct, mirrored, rowAt } = layout;
  // Row r is counted at r + 2, so filling it moves entry r + 1 from its start to its end.
  const start = heap.integers(rowAt.length + 2).fill(0);
  if (direct) countDirect(matrix, direct, rowAt, start.subarray(2));
  if (mirrored) countMirrored(matrix, mirrored, rowAt, start.subarray(2));
  const count = accumulate(start)[rowAt.length + 1];

  const columns = heap.integers(count);
  const values = heap.doubles(count * widthOf(matrix.field));
  const target = { next: start.subarray(1), columns, values };
  if (direct) copyDirect(matrix, direct, layout, target);
  if (mirrored) copyMirrored(matrix, mirrored, layout, target);
  return [start.byteOffset, columns.byteOffset, values.byteOffset];
}

function countDirect(
  { n }: CompressedRows,
  parts: RowParts,
  rowAt: Int32Array,
  counts: Int32Array,
): void {
  const { from, fromShift, to, toShift } = parts;
  for (let i = 0; i < n; i++) counts[rowAt[i]] = to[i] + toShift - (from[i] + fromShift);
}

function countMirrored(
  matrix: CompressedRows,
  parts: RowParts,
  rowAt: Int32Array,
  counts: Int32Array,
): void {
  const { n, columns, base } = matrix;
  const { from, fromShift, to, toShift } = parts;
  for (let i = 0; i < n; i++) {
    for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++)
      counts[rowAt[columns[p] - base]]++;
  }
}

function copyDirect(
  matrix: CompressedRows,
  parts: RowParts,
  { rowAt, columnAt }: Layout,
  target: Target,
): void {
  const { n, columns, values, base } = matrix;
  const { from, fromShift, to, toShift } = parts;
  const { next, columns: packedColumns, values: packedValues } = target;
  const isComplex = matrix.field === 'complex';
  for (let i = 0; i < n; i++) {
    let q = next[rowAt[i]];
    for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++, q++) {
      packedColumns[q] = columnAt[columns[p] - base] << (isComplex ? 4 : 3);
      if (isComplex) {
        packedValues[2 * q] = values[2 * p];
        packedValues[2 * q + 1] = values[2 * p + 1];
      } else packedValues[q] = values[p];
    }
    next[rowAt[i]] = q;
  }
}

function copyMirrored(
  matrix: CompressedRows,
  parts: RowParts,
  { rowAt, columnAt }: Layout,
  target: Target,
): void {
  const { n, columns, values, base } = matrix;
  const { from, fromShift, to, toShift } = parts;
  const { next, columns: packedColumns, values: packedValues } = target;
  const isComplex = matrix.field === 'complex';
  for (let i = 0; i < n; i++) {
    const offset = columnAt[i] << (isComplex ? 4 : 3);
    for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++) {
      const q = next[rowAt[columns[p] - base]]++;
      packedColumns[q] = offset;
      if (isComplex) {
        packedValues[2 * q] = values[2 * p];
        packedValues[2 * q + 1] = -values[2 * p + 1];
      } else packedValues[q] = values[p];
    }
  }
}
