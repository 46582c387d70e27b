// F. G. Gustavson, "Two fast algorithms for sparse matrices: multiplication and permuted transposition",
// ACM TOMS 4 (1978), 250–269.
import { Doubles, int, Integers, tail } from '../../../kernels/dual/host';
import { ROW_ROOM } from './prolongation';
import { Draft, emitRow, endOfTask, enlist, Rows, TALLY } from './rows';

export class Product {
  constructor(
    public A: Rows,
    public B: Rows,
    /** B is real, and its rows are padded to ROW_ROOM entries. */
    public padded: boolean,
    /** The product is the matrix of a level, whose diagonal comes first. */
    public isLevel: boolean,
    public draft: Draft,
  ) {}
}

export function productRows(task: int, thread: int, job: Product): void {
  const A = job.A;
  const B = job.B;
  const draft = job.draft;
  const own = thread * draft.row.span;
  const sums = tail(draft.row.sums, B.complex ? 2 * own : own);
  const marks = tail(draft.row.marks, own);
  const list = tail(draft.row.lists, own);
  const last = endOfTask(draft.rows, task);
  let read: number = 0;
  for (let i = task * draft.rows.chunk; i < last; i += draft.stride) {
    let count = job.isLevel ? enlist(marks, list, 0, i) : 0;
    if (job.padded) {
      count = timesPadded(A, i, B, sums, marks, list, count);
      read += ROW_ROOM * (A.end[i] - A.start[i]);
    } else {
      for (let p = A.start[i], end = A.end[i]; p < end; p++) {
        count = addRow(A, p, B, sums, marks, list, count);
        read += B.end[A.columns[p]] - B.start[A.columns[p]];
      }
    }
    emitRow(draft, task, thread, i, count);
  }
  draft.work[TALLY * task] = read;
}

/** Adds entry p of A times its row of B, and returns the new length of the list. */
function addRow(
  A: Rows,
  p: int,
  B: Rows,
  sums: Doubles,
  marks: Integers,
  list: Integers,
  count: int,
): int {
  const columns = B.columns;
  const b = B.values;
  const first = B.start[A.columns[p]];
  const end = B.end[A.columns[p]];
  if (B.complex) {
    const re = A.values[2 * p];
    const im = A.values[2 * p + 1];
    for (let q = first; q < end; q++) {
      const j = columns[q];
      count = enlist(marks, list, count, j);
      sums[2 * j] += re * b[2 * q] - im * b[2 * q + 1];
      sums[2 * j + 1] += re * b[2 * q + 1] + im * b[2 * q];
    }
  } else {
    const factor = A.values[p];
    for (let q = first; q < end; q++)
      count = add(sums, marks, list, count, columns[q], factor * b[q]);
  }
  return count;
}

/** The same for all of row i, without a loop over each row of B, whose end would be mispredicted. */
function timesPadded(
  A: Rows,
  i: int,
  B: Rows,
  sums: Doubles,
  marks: Integers,
  list: Integers,
  count: int,
): int {
  const columns = B.columns;
  const b = B.values;
  for (let p = A.start[i], end = A.end[i]; p < end; p++) {
    const q = ROW_ROOM * A.columns[p];
    // An empty row, whose padding must not become an entry.
    if (b[q] === 0) continue;
    const factor = A.values[p];
    count = add(sums, marks, list, count, columns[q], factor * b[q]);
    count = add(sums, marks, list, count, columns[q + 1], factor * b[q + 1]);
    count = add(sums, marks, list, count, columns[q + 2], factor * b[q + 2]);
  }
  return count;
}

function add(sums: Doubles, marks: Integers, list: Integers, end: int, j: int, x: number): int {
  sums[j] += x;
  return enlist(marks, list, end, j);
}
