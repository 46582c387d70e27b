import { accumulate } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';

/** The structure of a square matrix, without values. */
export type Pattern = Pick<CompressedRows, 'n' | 'rowStart' | 'columns' | 'base'>;

/** A matrix read by columns, 0-based: the row of each entry and its offset in the row storage. */
export interface ColumnIndex {
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly offsets: Int32Array;
}

export function indexByColumn({ n, rowStart, columns, base }: Pattern): ColumnIndex {
  const count = rowStart[n] - base;
  const start = new Int32Array(n + 1);
  for (let p = 0; p < count; p++) start[columns[p] - base + 1]++;
  const next = accumulate(start).slice();
  const rows = new Int32Array(count);
  const offsets = new Int32Array(count);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base; p < rowStart[i + 1] - base; p++) {
      const slot = next[columns[p] - base]++;
      rows[slot] = i;
      offsets[slot] = p;
    }
  }
  return { start, rows, offsets };
}

/** The offset of entry (i, j), both 0-based, or −1 if it is not stored. */
export function findEntry({ rowStart, columns, base }: Pattern, i: number, j: number): number {
  return search(columns, rowStart[i] - base, rowStart[i + 1] - base, j + base);
}

/** Searching a row for each of `wanted` columns beats reading it, once it is this long. */
export const isWorthSearching = (length: number, wanted: number): boolean => length > 16 * wanted;

/** The offset of `column` among the ascending ones from `low` up to `high`, or −1. */
export function search(columns: Int32Array, low: number, high: number, column: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] === column) return middle;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return -1;
}
