import { at } from './layout';

/**
 * Checks that the entries `from` to `to` are in range and follow (row, column) in strictly rising
 * order, and notes where their rows start. Indices count from 1. Returns false at the first misfit.
 */
export function scanSorted(
  from: i32,
  to: i32,
  rows: usize,
  columns: usize,
  row: i32,
  column: i32,
  n: i32,
  lower: bool,
  rowStart: usize,
): bool {
  for (let k = from; k < to; k++) {
    const i = <i32>at(rows, k),
      j = <i32>at(columns, k);
    if (i != row) {
      if (i < row || i > n) return false;
      for (; row < i; row++) store<i32>(rowStart + 4 * row, k + 1);
      column = 0;
    }
    if (j <= column || j > (lower ? i : n)) return false;
    column = j;
  }
  return true;
}
