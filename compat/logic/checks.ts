/** Checks of 1-based index arrays. Each is one tight pass, and words a message only on failure. */
import type { Call } from '../call';
import type { Cause } from '../description';
import { Failure, violation } from '../failure';

/** The failure of element `k` of an integer array argument. */
export function badElement(
  call: Call,
  cause: Cause,
  name: string,
  k: number,
  constraint: string,
): Failure {
  return violation(cause, name, call.integers(name, k + 1)[k], constraint, call.element(name, k));
}

/** Every element of `name` from position `start` to before `end` is from 1 to `limit`. */
export function checkRange(
  call: Call,
  cause: Cause,
  name: string,
  limit: number,
  start = 0,
  end = call.integers(name).length,
): void {
  const indices = call.integers(name, end);
  for (let k = start; k < end; k++) {
    if (indices[k] < 1 || indices[k] > limit) {
      throw badElement(call, cause, name, k, `be from 1 to ${limit}`);
    }
  }
}

/** The `n` elements of `name` from position `start` are a permutation of 1 to n. */
export function checkPermutation(call: Call, name: string, n: number, start = 0): void {
  const pivots = call.integers(name);
  const seen = new Uint8Array(n);
  let k = start;
  while (k < start + n && seen[pivots[k] - 1] === 0) seen[pivots[k++] - 1] = 1;
  if (k === start + n) return;
  checkRange(call, 'pivot', name, n, start, start + n);
  throw badElement(call, 'pivot', name, k, 'not repeat an earlier pivot');
}

/** `name` holds the 1-based starts of groups that fill nnz entries, and then nnz + 1. */
export function checkColumnStarts(call: Call, name: string, nnz: number): void {
  const starts = call.integers(name);
  const n = starts.length - 1;
  if (starts[0] !== 1) throw badElement(call, 'firstPointer', name, 0, 'be 1');
  if (starts[n] !== nnz + 1) {
    throw badElement(call, 'lastPointer', name, n, `be nnz + 1 = ${nnz + 1}`);
  }
  for (let j = 1; j < n; j++) {
    if (starts[j] < starts[j - 1] || starts[j] > nnz + 1) {
      throw badElement(call, 'pointer', name, j, `be from ${starts[j - 1]} to ${nnz + 1}`);
    }
  }
}

/** The positions from `start` up to `end` of irow and icol, which hold a matrix of order n. */
interface EntryRun {
  readonly n: number;
  /** Only its lower triangle. */
  readonly lower: boolean;
  readonly start: number;
  readonly end: number;
}

/**
 * The first entry out of range or order, or −1. Until then it notes one past the last position, from 1,
 * of each row that has any. It does not branch at the end of a row, which would be guessed wrong.
 */
function firstMisfit(
  rows: Int32Array,
  columns: Int32Array,
  entries: EntryRun,
  ends: Int32Array,
): number {
  const { n, lower, start, end } = entries;
  for (let k = start, lastRow = 1, lastColumn = 0; k < end; k++) {
    const row = rows[k];
    const column = columns[k];
    const least = lastColumn & -Number(row === lastRow);
    if (row < lastRow || row > n || column <= least || column > (lower ? row : n)) return k;
    ends[row] = k + 2;
    lastRow = row;
    lastColumn = column;
  }
  return -1;
}

/** Entry `k`, whose row is valid, is not above the diagonal. */
export function checkLower(call: Call, cause: Cause, k: number, row: number, column: number): void {
  if (column > row) throw badElement(call, cause, 'icol', k, `not exceed its row, ${row}`);
}

/** The entries are in range and in strictly rising order of row, then column. Returns the starts of their rows. */
export function checkEntries(
  call: Call,
  entries: EntryRun,
  outOfRange: Cause = 'index',
  outOfOrder: Cause = 'order',
): Int32Array {
  const rows = call.integers('irow');
  const columns = call.integers('icol');
  const rowStart = new Int32Array(entries.n + 1);
  const k = firstMisfit(rows, columns, entries, rowStart);
  if (k < 0) {
    rowStart[0] = entries.start + 1;
    for (let i = 1; i <= entries.n; i++) rowStart[i] ||= rowStart[i - 1];
    return rowStart;
  }
  checkRange(call, outOfRange, 'irow', entries.n, k, k + 1);
  checkRange(call, outOfRange, 'icol', entries.n, k, k + 1);
  if (entries.lower) checkLower(call, outOfRange, k, rows[k], columns[k]);
  const place = (at: number): string => `(${rows[at]}, ${columns[at]})`;
  const fault = place(k) === place(k - 1) ? 'repeats' : 'follows';
  throw new Failure(
    outOfOrder,
    `(${call.element('irow', k)}, ${call.element('icol', k)}) = ${place(k)} ${fault} ${place(k - 1)}, ` +
      'but entries must be sorted by row and then column, without repeats.',
  );
}
