import { at } from './layout';

/**
 * Checks that the entries `from` to `to` are in range and each follows the one before it in strictly
 * rising order, and notes where their rows start. Indices count from 1. Four entries are taken at a
 * time, so up to three past the end are read, and ignored.
 */
export function scanSorted(
  from: i32,
  to: i32,
  rows: usize,
  columns: usize,
  n: i32,
  lower: bool,
  rowStart: usize,
): bool {
  const order = i32x4.splat(n),
    zero = i32x4.splat(0);
  for (let k = from; k < to; k += 4) {
    const row = v128.load(rows + 4 * k),
      rowBefore = v128.load(rows + 4 * (k - 1));
    const column = v128.load(columns + 4 * k),
      columnBefore = v128.load(columns + 4 * (k - 1));
    const starts = i32x4.gt_s(row, rowBefore);
    const follows = v128.or(
      starts,
      v128.and(i32x4.eq(row, rowBefore), i32x4.gt_s(column, columnBefore)),
    );
    const beyond = v128.or(i32x4.gt_s(row, order), i32x4.gt_s(column, lower ? row : order));
    const fits = v128.andnot(v128.and(follows, i32x4.gt_s(column, zero)), beyond);
    const lanes = (1 << min(to - k, 4)) - 1;
    if ((i32x4.bitmask(fits) & lanes) != lanes) return false;

    for (let left = i32x4.bitmask(starts) & lanes; left != 0; left &= left - 1) {
      const first = k + ctz(left);
      for (let i = at(rows, first - 1); i < at(rows, first); i++)
        store<i32>(rowStart + 4 * i, first + 1);
    }
  }
  return true;
}
