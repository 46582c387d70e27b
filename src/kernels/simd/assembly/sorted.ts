// Coordinates that count from 1, at the positions `from` to `to`.
import { at, put } from './layout';

/** Four entries are taken at a time, so up to three past the end are read, and ignored. */
function areSorted(from: i32, to: i32, rows: usize, columns: usize, n: i32, lower: bool): bool {
  const order = i32x4.splat(n),
    zero = i32x4.splat(0);
  for (let k = from + 1; k < to; k += 4) {
    const row = v128.load(rows + 4 * k),
      rowBefore = v128.load(rows + 4 * (k - 1));
    const column = v128.load(columns + 4 * k),
      columnBefore = v128.load(columns + 4 * (k - 1));
    const follows = v128.or(
      i32x4.gt_s(row, rowBefore),
      v128.and(i32x4.eq(row, rowBefore), i32x4.gt_s(column, columnBefore)),
    );
    const beyond = v128.or(i32x4.gt_s(row, order), i32x4.gt_s(column, lower ? row : order));
    const fits = v128.andnot(v128.and(follows, i32x4.gt_s(column, zero)), beyond);
    if (!i32x4.all_true(fits) && k + ctz(~i32x4.bitmask(fits)) < to) return false;
  }
  return at(columns, from) - 1 < (lower ? at(rows, from) : <u32>n);
}

/**
 * Checks that the entries are in range and in strictly rising order, given that the first row is in
 * range. Then notes where their rows end, in an array that began as zeros.
 */
export function scanSorted(
  from: u32,
  to: u32,
  rows: usize,
  columns: usize,
  n: i32,
  lower: bool,
  rowStart: usize,
): bool {
  if (!areSorted(from, to, rows, columns, n, lower)) return false;
  for (let k = from; k < to; k++) put(rowStart, at(rows, k), k + 2);
  for (let i = at(rows, from) + 1, last = at(rows, to - 1); i < last; i++)
    if (at(rowStart, i) == 0) put(rowStart, i, at(rowStart, i - 1));
  return true;
}
