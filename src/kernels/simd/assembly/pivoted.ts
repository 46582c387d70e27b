// The factorizations without fill that choose their pivots, for the stages `from` to `to`. Like those
// in zero-fill.ts they return false, and leave the work to the general code, at a doubtful pivot.
import { conj, get, lanesSum, set, sizeOf, times } from './complex';
import { at, Source } from './layout';
import { enter, MAX_COUNT, open, pop, promote, Queue, rankOf } from './queue';
import { eliminate, invertPivot, isPivot, squaredModulus } from './zero-fill';

/** Rows are sorted by insertion, so a longer one is left to the general code too. */
const MAX_ROW = MAX_COUNT;

/** The arrays of one factorization. Written from JavaScript as integers. */
@unmanaged
class Work {
  n: u32;
  /** The factor, 0-based. */
  rowStart: usize;
  columns: usize;
  values: usize;
  diagonal: usize;
  pivotRows: usize;
  pivotColumns: usize;
  /** One more than the stage that eliminated each column, or 0. */
  stage: usize;
  slot: usize;
  /** For each column of A, its entries: the row, then the position. */
  columnStart: usize;
  byColumn: usize;
  /** If not 0, the queue chooses the rows. */
  copies: usize;
  queue: Queue;
  /** 32 bytes for each of MAX_ROW entries. */
  scratch: usize;
}

function put(array: usize, i: u32, value: u32): void {
  store<u32>(array + 4 * i, value);
}

/** Counts the entries of each column, at columnStart[j + 2], or lists them. */
export function indexColumns(from: u32, to: u32, A: Source, w: Work, counting: bool): void {
  const cursors = w.columnStart + (counting ? 8 : 4) - 4 * A.base;
  for (let i = from; i < to; i++) {
    for (let p = at(A.rowStart, i), end = at(A.rowStart, i + 1); p < end; p++) {
      const k = at(cursors, at(A.columns, p));
      put(cursors, at(A.columns, p), k + 1);
      if (!counting) store<u64>(w.byColumn + 8 * k, i | ((<u64>p) << 32));
    }
  }
}

/** Enters rows in the queue. A Hermitian row counts its column too, and its merit is its diagonal. */
export function enterRows(from: u32, to: u32, A: Source, w: Work, size: usize, scale: f64): bool {
  for (let i = from; i < to; i++) {
    const last = at(A.rowStart, i + 1) - 1;
    let count = last + 1 - at(A.rowStart, i),
      merit: f64 = 0;
    if (A.hermitian) {
      if (count == 0 || at(A.columns, last) - A.base != i) return false;
      count += at(w.columnStart, i + 1) - at(w.columnStart, i) - 2;
      merit = scale * load<f64>(A.values + size * last);
    }
    if (count > MAX_ROW) return false;
    enter(w.queue, i, count, merit);
  }
  if (to == w.n) open(w.queue, w.n, w.copies);
  return true;
}

/** Adds an entry to the sorted ones from `start` up to `end`. */
function insert(complex: bool, w: Work, start: u32, end: u32, key: u32, value: v128): void {
  const size = sizeOf(complex),
    columns = w.columns,
    values = w.values;
  for (; end > start && at(columns, end - 1) > key; end--) {
    put(columns, end, at(columns, end - 1));
    set(complex, values + size * end, get(complex, values + size * (end - 1)));
  }
  put(columns, end, key);
  set(complex, values + size * end, value);
}

/** Until `sortUpper`, an entry of U has the key n + its column of A. */
function lu(complex: bool, from: u32, to: u32, A: Source, w: Work): bool {
  const size = sizeOf(complex),
    n = w.n,
    columns = w.columns,
    values = w.values,
    queued = w.copies != 0;
  for (let k = from; k < to; k++) {
    const i = queued ? pop(w.queue).row : k;
    const first = at(A.rowStart, i),
      length = at(A.rowStart, i + 1) - first;
    if (length > MAX_ROW) return false;
    const start = at(w.rowStart, k),
      end = start + length;
    put(w.rowStart, k + 1, end);

    let d = start;
    for (let m: u32 = 0; m < length; m++) {
      const j = at(A.columns, first + m) - A.base,
        stage = at(w.stage, j);
      insert(
        complex,
        w,
        start,
        start + m,
        stage != 0 ? stage - 1 : n + j,
        get(complex, A.values + size * (first + m)),
      );
      d += <u32>(stage != 0);
    }
    for (let p = start; p < end; p++) {
      const key = at(columns, p);
      put(w.slot, p < d ? at(w.pivotColumns, key) : key - n, p + 1);
      set(complex, w.scratch + size * (p - start), get(complex, values + size * p));
    }
    for (let p = start; p < d; p++) {
      const stage = at(columns, p);
      eliminate(
        complex,
        columns,
        values,
        w.slot - 4 * n,
        start,
        p,
        at(w.diagonal, stage),
        at(w.rowStart, stage + 1),
      );
    }

    let best = d,
      largest: f64 = 0;
    for (let p = d; p < end; p++) {
      const modulus = sqrt(squaredModulus(get(complex, values + size * p)));
      if (modulus > largest) best = p;
      largest = max(largest, modulus);
    }
    if (!isPivot(largest * largest, get(complex, w.scratch + size * (best - start)))) return false;
    const j = at(columns, best) - n,
      pivot = get(complex, values + size * best);
    put(columns, best, at(columns, d));
    set(complex, values + size * best, get(complex, values + size * d));
    put(columns, d, k);
    invertPivot(complex, values, d, end, pivot);

    put(w.diagonal, k, d);
    put(w.pivotRows, k, i);
    put(w.pivotColumns, k, j);
    put(w.stage, j, k + 1);
    for (let e = at(w.columnStart, j); queued && e < at(w.columnStart, j + 1); e++) {
      promote(w.queue, rankOf(w.queue, at(w.byColumn, 2 * e)));
    }
  }
  return true;
}

/** Gives the entries of U the stages of their columns. */
export function sortUpper(from: u32, to: u32, w: Work, complex: bool): void {
  for (let k = from; k < to; k++) {
    const start = at(w.diagonal, k) + 1;
    for (let p = start; p < at(w.rowStart, k + 1); p++) {
      const stage = at(w.stage, at(w.columns, p) - w.n) - 1;
      insert(complex, w, start, p, stage, get(complex, w.values + sizeOf(complex) * p));
    }
  }
}

/** Right-looking, in the values of A: where (i, pivot) is stored, L(i, pivot) takes its place. */
function cholesky(complex: bool, from: u32, to: u32, A: Source, w: Work): bool {
  const size = sizeOf(complex),
    base = A.base,
    values = A.values;
  // The pivot's column, and the rows and positions of its entries. `slot` leads from a row to them.
  const column = w.scratch,
    rows = column + 16 * MAX_ROW,
    positions = rows + 4 * MAX_ROW;
  for (let k = from; k < to; k++) {
    const chosen = pop(w.queue),
      pivot = chosen.row,
      d = chosen.merit;
    const first = at(A.rowStart, pivot),
      inRow = at(A.rowStart, pivot + 1) - 1 - first;
    if (d < 0 || !isPivot(d * d, get(false, values + size * (first + inRow)))) return false;

    // Entries towards earlier pivots make row k of L, and the others the column to eliminate.
    const start = at(w.rowStart, k),
      below = at(w.columnStart, pivot) + 1 - inRow;
    let end = start,
      count: u32 = 0;
    for (let m: u32 = 0, degree = at(w.columnStart, pivot + 1) - below; m < degree; m++) {
      const p = m < inRow ? first + m : at(w.byColumn, 2 * (below + m) + 1);
      const i = m < inRow ? at(A.columns, p) - base : at(w.byColumn, 2 * (below + m));
      const value = get(complex, values + size * p);
      if (at(w.stage, i) != 0) {
        insert(complex, w, start, end++, at(w.stage, i) - 1, value);
        continue;
      }
      v128.store(column + 16 * count, m < inRow ? conj(value) : value);
      put(rows, count, i);
      put(positions, count, p);
      put(w.slot, i, count++);
    }
    insert(complex, w, start, end, k, f64x2(1 / d, 0));
    put(w.rowStart, k + 1, end + 1);
    put(w.pivotRows, k, pivot);
    put(w.stage, pivot, k + 1);

    for (let m: u32 = 0; m < count; m++) {
      const i = at(rows, m),
        wi = v128.load(column + 16 * m);
      const l = f64x2.mul(wi, f64x2.splat(1 / d)),
        address = values + size * at(positions, m);
      set(complex, address, l);
      for (let q = at(A.rowStart, i), last = at(A.rowStart, i + 1) - 1; q < last; q++) {
        const j = at(A.columns, q) - base,
          s = at(w.slot, j);
        if (s >= count || at(rows, s) != j) continue;
        const product = times(complex, address, conj(v128.load(column + 16 * s)));
        set(complex, values + size * q, f64x2.sub(get(complex, values + size * q), product));
      }
      const rank = rankOf(w.queue, i);
      rank.merit -= lanesSum(f64x2.mul(l, wi));
      promote(w.queue, rank);
    }
  }
  return true;
}

export function realPivotedLu(from: u32, to: u32, A: Source, w: Work): bool {
  return lu(false, from, to, A, w);
}

export function complexPivotedLu(from: u32, to: u32, A: Source, w: Work): bool {
  return lu(true, from, to, A, w);
}

export function realPivotedCholesky(from: u32, to: u32, A: Source, w: Work): bool {
  return cholesky(false, from, to, A, w);
}

export function complexPivotedCholesky(from: u32, to: u32, A: Source, w: Work): bool {
  return cholesky(true, from, to, A, w);
}
