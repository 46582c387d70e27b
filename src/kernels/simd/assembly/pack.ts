// From the caller's rows to packed ones: levels, counts, entries and blocks.
import { conj, get, set, sizeOf } from './complex';
import { at, BLOCK_ROWS, Packed, Source } from './layout';

/** Raises the level of each row above those of the rows that it is coupled to and follows. */
export function levels(from: u32, to: u32, A: Source, level: usize): void {
  const base = A.base,
    columns = A.columns;
  for (let i = from; i < to; i++) {
    let own = at(level, i);
    for (let p = at(A.rowStart, i), end = at(A.rowStart, i + 1); p < end; p++) {
      const j = at(columns, p) - base;
      if (j < i) own = max(own, at(level, j) + 1);
      else store<u32>(level + 4 * j, j == i ? own : max(at(level, j), own + 1));
    }
  }
}

/** Row r is counted at start[r + 2], so filling it moves start[r + 1] from its start to its end. */
function place(
  counting: bool,
  complex: bool,
  target: Packed,
  position: u32,
  column: u32,
  value: v128,
): void {
  const row = target.lastRow != 0 ? target.lastRow - position : position;
  const cursor = target.start + 4 * (row + (counting ? 2 : 1));
  const k = load<u32>(cursor);
  store<u32>(cursor, k + 1);
  if (counting) return;
  store<u32>(target.indices + 4 * (k + row + 1), <u32>sizeOf(complex) * column);
  set(complex, target.values + sizeOf(complex) * k, value);
}

/**
 * Sends each entry to `lower` or `upper`, which for a plain matrix are one. A factor's diagonal goes
 * to `pivots`. Both halves of a Hermitian matrix are made, so that no row writes to another.
 */
function distribute(
  counting: bool,
  complex: bool,
  from: u32,
  to: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  const base = A.base,
    columns = A.columns,
    values = A.values,
    hermitian = A.hermitian != 0;
  for (let i = from; i < to; i++) {
    const row = at(rowAt, i);
    for (let p = at(A.rowStart, i), end = at(A.rowStart, i + 1); p < end; p++) {
      const j = at(columns, p) - base;
      const value = counting ? f64x2(0, 0) : get(complex, values + sizeOf(complex) * p);
      if (j == i && pivots != 0) {
        if (!counting) set(complex, pivots + sizeOf(complex) * row, value);
        continue;
      }
      place(counting, complex, j <= i ? lower : upper, row, at(columnAt, j), value);
      if (hermitian && j < i) place(counting, complex, upper, at(columnAt, j), row, conj(value));
    }
  }
}

export function count(
  from: u32,
  to: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  distribute(true, false, from, to, A, rowAt, columnAt, lower, upper, pivots);
}

export function realFill(
  from: u32,
  to: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  distribute(false, false, from, to, A, rowAt, columnAt, lower, upper, pivots);
}

export function complexFill(
  from: u32,
  to: u32,
  A: Source,
  rowAt: usize,
  columnAt: usize,
  lower: Packed,
  upper: Packed,
  pivots: usize,
): void {
  distribute(false, true, from, to, A, rowAt, columnAt, lower, upper, pivots);
}

/** Longer rows gain little from a block, and would not fit the scratch space. */
export const MAX_BLOCK_LENGTH: u32 = 64;

function isBlock(complex: bool, A: Packed, i: u32, triangular: bool): bool {
  const first = at(A.start, i);
  const length = at(A.start, i + 1) - first;
  if (length == 0 || length > MAX_BLOCK_LENGTH) return false;
  for (let r: u32 = 2; r <= BLOCK_ROWS; r++)
    if (at(A.start, i + r) != first + r * length) return false;

  const size = <u32>sizeOf(complex);
  const step = A.lastRow != 0 ? -size : size;
  const own = size * (A.lastRow != 0 ? A.lastRow - i : i);
  const columns = A.indices + 4 * (first + i + 1);
  for (let k: u32 = 0; k < length; k++) {
    const column = at(columns, k);
    if (triangular && max(column, own) - min(column, own) < BLOCK_ROWS * size) return false;
    for (let r: u32 = 1; r < BLOCK_ROWS; r++) {
      if (at(columns, k + r * (length + 1)) != column + r * step) return false;
    }
  }
  return true;
}

/** Writes the lengths of a task's rows into the stream, which closes up where they form blocks. */
function seal(
  complex: bool,
  from: u32,
  to: u32,
  A: Packed,
  triangular: bool,
  scratch: usize,
): void {
  const size = sizeOf(complex);
  const reversed = A.lastRow != 0;
  let out = A.indices + 4 * (at(A.start, from) + from);
  for (let i = from; i < to;) {
    const first = at(A.start, i);
    const length = at(A.start, i + 1) - first;
    const block = i + BLOCK_ROWS <= to && isBlock(complex, A, i, triangular);
    const lowest = block && reversed ? BLOCK_ROWS - 1 : 0;
    const columns = A.indices + 4 * (first + i + 1 + lowest * (length + 1));
    store<u32>(out, block ? -length : length);
    for (let k: u32 = 0; k < length; k++) store<u32>(out + 4 + 4 * k, at(columns, k));
    out += 4 + 4 * length;
    i += block ? BLOCK_ROWS : 1;
    if (!block) continue;

    const values = A.values + size * first;
    for (let r: u32 = 0; r < BLOCK_ROWS; r++) {
      const lane = scratch + size * (r ^ lowest);
      for (let k: u32 = 0; k < length; k++) {
        set(complex, lane + BLOCK_ROWS * size * k, get(complex, values + size * (r * length + k)));
      }
    }
    for (let k: usize = 0; k < BLOCK_ROWS * size * length; k += 16)
      v128.store(values + k, v128.load(scratch + k));
  }
}

export function realSeal(from: u32, to: u32, A: Packed, triangular: bool, scratch: usize): void {
  seal(false, from, to, A, triangular, scratch);
}

export function complexSeal(from: u32, to: u32, A: Packed, triangular: bool, scratch: usize): void {
  seal(true, from, to, A, triangular, scratch);
}

/** Running sums of the integers `from` to `to`, in place. */
export function accumulate(from: u32, to: u32, counts: usize): void {
  for (let i = from, sum = at(counts, from - 1); i < to; i++)
    store<u32>(counts + 4 * i, (sum += at(counts, i)));
}
