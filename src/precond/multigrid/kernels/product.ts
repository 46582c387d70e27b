// F. G. Gustavson, "Two fast algorithms for sparse matrices: multiplication and permuted transposition",
// ACM TOMS 4 (1978), 250–269.
import { Doubles, int, Integers } from '../../../kernels/dual/host';
import { ROW_ROOM } from './prolongation';
import { Accumulator, Draft, emitRow, endOfTask, enlist, Rows, TALLY } from './rows';

export class Product {
  constructor(
    public A: Rows,
    public B: Rows,
    public draft: Draft,
  ) {}
}

export function productRows(task: int, thread: int, job: Product): void {
  const draft = job.draft;
  const last = endOfTask(draft.rows, task);
  for (let i = task * draft.rows.chunk; i < last; i += draft.stride) {
    const count = rowTimes(job.A, i, job.B, draft.row, thread, draft.work, TALLY * task);
    emitRow(draft, task, thread, i, count);
  }
}

export class Galerkin {
  constructor(
    public R: Rows,
    public A: Rows,
    public P: Rows,
    /** P is real, and its rows are padded to ROW_ROOM entries. */
    public padded: boolean,
    /** For a row of R·A. */
    public fine: Accumulator,
    public draft: Draft,
  ) {}
}

/** R·A·P, with the diagonal first. Each row of R·A is used as soon as it is formed, and never stored. */
export function galerkinRows(task: int, thread: int, job: Galerkin): void {
  const draft = job.draft;
  const last = endOfTask(draft.rows, task);
  const own = thread * draft.row.span;
  for (let i = task * draft.rows.chunk; i < last; i += draft.stride) {
    const met = rowTimes(job.R, i, job.A, job.fine, thread, draft.work, TALLY * task);
    enlist(draft.row.marks, draft.row.lists, own, own + i);
    const end = job.padded ? timesPadded(job, thread, met) : timesAny(job, task, thread, met);
    if (job.padded) draft.work[TALLY * task] += ROW_ROOM * met;
    emitRow(draft, task, thread, i, end - own);
  }
}

/** Sums row i of A·B in a thread's accumulator, and returns the length of its list. */
function rowTimes(
  A: Rows,
  i: int,
  B: Rows,
  row: Accumulator,
  thread: int,
  work: Doubles,
  tally: int,
): int {
  const own = thread * row.span;
  let listed = own;
  let read = 0;
  const sums = row.sums;
  const marks = row.marks;
  const lists = row.lists;
  const columns = B.columns;
  const values = B.values;
  for (let p = A.start[i], end = A.end[i]; p < end; p++) {
    const k = A.columns[p];
    const last = B.end[k];
    read += last - B.start[k];
    if (B.complex) {
      listed = addRow(row, own, listed, A.values, p, B, k);
      continue;
    }
    const factor = A.values[p];
    for (let q = B.start[k]; q < last; q++)
      listed = add(sums, marks, lists, listed, own + columns[q], factor * values[q]);
  }
  work[tally] += read;
  return listed - own;
}

/** Adds row k of B times factors[p], and returns the new end of the list. */
function addRow(
  row: Accumulator,
  own: int,
  listed: int,
  factors: Doubles,
  p: int,
  B: Rows,
  k: int,
): int {
  const sums = row.sums;
  const marks = row.marks;
  const lists = row.lists;
  const columns = B.columns;
  const b = B.values;
  const end = B.end[k];
  if (B.complex) {
    const re = factors[2 * p];
    const im = factors[2 * p + 1];
    for (let q = B.start[k]; q < end; q++) {
      const j = own + columns[q];
      listed = enlist(marks, lists, listed, j);
      sums[2 * j] += re * b[2 * q] - im * b[2 * q + 1];
      sums[2 * j + 1] += re * b[2 * q + 1] + im * b[2 * q];
    }
  } else {
    const factor = factors[p];
    for (let q = B.start[k]; q < end; q++) {
      const j = own + columns[q];
      listed = enlist(marks, lists, listed, j);
      sums[j] += factor * b[q];
    }
  }
  return listed;
}

/** Adds the fine row times P to the coarse one, clears it, and returns the end of the coarse list. */
function timesAny(job: Galerkin, task: int, thread: int, count: int): int {
  const fine = job.fine;
  const first = thread * fine.span;
  const own = thread * job.draft.row.span;
  const width = job.P.complex ? 2 : 1;
  let listed = own + 1;
  let read = 0;
  for (let k = first; k < first + count; k++) {
    const j = fine.lists[k];
    listed = addRow(job.draft.row, own, listed, fine.sums, j, job.P, j - first);
    read += job.P.end[j - first] - job.P.start[j - first];
    fine.marks[j] = 0;
    fine.sums[width * j] = 0;
    fine.sums[width * j + width - 1] = 0;
  }
  job.draft.work[TALLY * task] += read;
  return listed;
}

/** The same without a loop over each row of P, whose end would be mispredicted. */
function timesPadded(job: Galerkin, thread: int, count: int): int {
  const first = thread * job.fine.span;
  const own = thread * job.draft.row.span;
  const fineSums = job.fine.sums;
  const fineMarks = job.fine.marks;
  const fineList = job.fine.lists;
  const row = job.draft.row;
  const sums = row.sums;
  const marks = row.marks;
  const lists = row.lists;
  const columns = job.P.columns;
  const values = job.P.values;
  let listed = own + 1;
  for (let k = first; k < first + count; k++) {
    const j = fineList[k];
    const factor = fineSums[j];
    fineSums[j] = 0;
    fineMarks[j] = 0;
    const q = ROW_ROOM * (j - first);
    // An empty row, whose padding must not become an entry.
    if (values[q] === 0) continue;
    listed = add(sums, marks, lists, listed, own + columns[q], factor * values[q]);
    listed = add(sums, marks, lists, listed, own + columns[q + 1], factor * values[q + 1]);
    listed = add(sums, marks, lists, listed, own + columns[q + 2], factor * values[q + 2]);
  }
  return listed;
}

function add(sums: Doubles, marks: Integers, lists: Integers, end: int, j: int, x: number): int {
  sums[j] += x;
  return enlist(marks, lists, end, j);
}
