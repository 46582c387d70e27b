// From the caller's rows to packed ones: levels, counts and entries.
import { conj, get, lanesSum, set, sizeOf } from './complex';
import { at, Packed, Source } from './layout';

/** Sorting a slab takes memory for every level between its lowest and its highest. */
const MAX_LEVEL_LAG = 1 << 15;

/**
 * Raises the level of each row above those of the rows that it is coupled to and follows, and to
 * within MAX_LEVEL_LAG of the highest level so far. Returns the new highest level.
 */
export function levels(from: u32, to: u32, A: Source, level: usize, highest: i32): i32 {
  const base = A.base,
    columns = A.columns;
  for (let i = from; i < to; i++) {
    let own = <u32>max(<i32>at(level, i), highest - MAX_LEVEL_LAG);
    for (let p = at(A.rowStart, i), end = at(A.rowStart, i + 1); p < end; p++) {
      const j = at(columns, p) - base;
      if (j < i) own = max(own, at(level, j) + 1);
      else store<u32>(level + 4 * j, j == i ? own : max(at(level, j), own + 1));
    }
    highest = max(highest, <i32>own);
  }
  return highest;
}

/**
 * Sorts the rows of each level by their length in L, which is valid too, and on an irregular matrix
 * lets the processor foresee where a row ends.
 */
export function splitLevels(from: u32, to: u32, A: Source, level: usize): void {
  for (let i = from; i < to; i++) {
    const length = diagonalOf(A, i) - at(A.rowStart, i);
    store<u32>(level + 4 * i, 8 * at(level, i) + min(length, 7));
  }
}

/** The first position in row i that is not left of the diagonal. */
function diagonalOf(A: Source, i: u32): u32 {
  let p = at(A.rowStart, i);
  for (const end = at(A.rowStart, i + 1); p < end && at(A.columns, p) - A.base < i;) p++;
  return p;
}

/** Threads pack the same rows of the source, each into its own runs of 2¹² positions. */
const RUN_BITS = 12;

function endOfRun(position: u32): u32 {
  return ((position >> RUN_BITS) + 1) << RUN_BITS;
}

/** `shares` is a power of two. */
function isShare(position: u32, share: u32, shares: u32): bool {
  return ((position >> RUN_BITS) & (shares - 1)) == share;
}

/** Where `target` stores the row that lies at this position in the vectors. */
function rowOf(target: Packed, position: u32): u32 {
  return target.lastRow != 0 ? target.lastRow - position : position;
}

/**
 * Takes `length` places in a row, and returns the first. Row r is counted at start[r + 2], so
 * filling it moves start[r + 1] from its start to its end.
 */
function claim(counting: bool, target: Packed, row: u32, length: u32): u32 {
  const cursor = target.start + 4 * (row + (counting ? 2 : 1));
  const k = load<u32>(cursor);
  store<u32>(cursor, k + length);
  return k;
}

/** Adds the entries from p up to `end` to the row at `position`. */
function append(
  counting: bool,
  complex: bool,
  A: Source,
  p: u32,
  end: u32,
  target: Packed,
  position: u32,
  columnAt: usize,
): void {
  const size = sizeOf(complex),
    row = rowOf(target, position);
  const k = claim(counting, target, row, end - p);
  if (counting) return;
  const columns = A.columns,
    values = A.values,
    shifted = columnAt - 4 * A.base;
  let c = target.indices + 4 * (k + row + 1),
    v = target.values + size * k;
  for (; p < end; p++, c += 4, v += size) {
    store<u32>(c, <u32>size * at(shifted, at(columns, p)));
    set(complex, v, get(complex, values + size * p));
  }
}

/** Adds their conjugates to the column at `position`. */
function mirror(
  counting: bool,
  complex: bool,
  A: Source,
  p: u32,
  end: u32,
  target: Packed,
  position: u32,
  rowAt: usize,
  share: u32,
  shares: u32,
): void {
  const size = sizeOf(complex);
  for (; p < end; p++) {
    const image = at(rowAt, at(A.columns, p) - A.base);
    if (!isShare(image, share, shares)) continue;
    const row = rowOf(target, image);
    const k = claim(counting, target, row, 1);
    if (counting) continue;
    store<u32>(target.indices + 4 * (k + row + 1), <u32>size * position);
    set(complex, target.values + size * k, conj(get(complex, A.values + size * p)));
  }
}

/**
 * A factor goes to `lower`, `pivots` and `upper`. A plain matrix has no pivots, and its two targets
 * are one. Both halves of a Hermitian matrix are made, so that no row writes to another.
 */
function distribute(
  counting: bool,
  complex: bool,
  share: u32,
  shares: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  const size = sizeOf(complex);
  for (let i = A.from; i < A.to; i++) {
    const row = at(rowAt, i),
      own = isShare(row, share, shares);
    if (!own && !A.hermitian) continue;
    const start = at(A.rowStart, i),
      end = at(A.rowStart, i + 1);
    let d = end;
    if (A.hermitian) d -= <u32>(end > start && at(A.columns, end - 1) - A.base == i);
    else if (pivots != 0) d = diagonalOf(A, i);

    if (own) append(counting, complex, A, start, pivots != 0 ? d : end, lower, row, columnAt);
    if (A.hermitian) mirror(counting, complex, A, start, d, upper, row, columnAt, share, shares);
    else if (pivots != 0) append(counting, complex, A, d + 1, end, upper, row, columnAt);
    if (own && pivots != 0 && !counting)
      set(complex, pivots + size * row, get(complex, A.values + size * d));
  }
}

/**
 * Reads the streams of these rows in order, so that filling them at random finds them in cache.
 * The result only keeps the compiler from dropping the reads.
 */
export function warm(
  share: u32,
  shares: u32,
  from: u32,
  to: u32,
  target: Packed,
  size: usize,
): u32 {
  let sum: u32 = 0;
  for (; from < to; from = endOfRun(from)) {
    const stop = min(to, endOfRun(from));
    if (!isShare(from, share, shares)) continue;
    const first = target.lastRow != 0 ? target.lastRow + 1 - stop : from,
      last = first + stop - from;
    const begin = at(target.start, first + 1),
      end = at(target.start, last + 1);
    for (let v = size * begin; v < size * end; v += 64) sum += load<u32>(target.values + v);
    for (let c = begin + first; c < end + last; c += 16) sum += at(target.indices, c);
  }
  return sum;
}

/** Adds up |re| + |im| along the rows. Those of a Hermitian matrix are complete only at the end. */
export function rowSums(from: u32, to: u32, A: Source, sums: usize, complex: bool): void {
  const columns = A.columns,
    values = A.values,
    base = A.base,
    hermitian = A.hermitian != 0;
  for (let i = from; i < to; i++) {
    let sum: f64 = 0;
    for (let p = at(A.rowStart, i), end = at(A.rowStart, i + 1); p < end; p++) {
      const size = complex
        ? lanesSum(f64x2.abs(v128.load(values + 16 * p)))
        : abs(load<f64>(values + 8 * p));
      sum += size;
      if (!hermitian) continue;
      const mirrored = sums + 8 * (at(columns, p) - base);
      store<f64>(mirrored, load<f64>(mirrored) + size);
    }
    store<f64>(sums + 8 * i, sum);
  }
}

export function count(
  share: u32,
  shares: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  distribute(true, false, share, shares, A, rowAt, columnAt, lower, upper, pivots);
}

export function realFill(
  share: u32,
  shares: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  distribute(false, false, share, shares, A, rowAt, columnAt, lower, upper, pivots);
}

export function complexFill(
  share: u32,
  shares: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  distribute(false, true, share, shares, A, rowAt, columnAt, lower, upper, pivots);
}

/** Running sums of the integers `from` to `to`, in place. */
export function accumulate(from: u32, to: u32, counts: usize): void {
  for (let i = from, sum = at(counts, from - 1); i < to; i++)
    store<u32>(counts + 4 * i, (sum += at(counts, i)));
}
