// F. G. Gustavson, "Two fast algorithms for sparse matrices: multiplication and permuted transposition",
// ACM TOMS 4 (1978), 250–269.
import { int } from '../../../kernels/dual/host';
import { Draft, emitRow, endOfTask, enlist, Rows, TALLY } from './rows';

export class Product {
  constructor(
    public A: Rows,
    public B: Rows,
    public draft: Draft,
  ) {}
}

export function productRows(task: int, thread: int, job: Product): void {
  const draft = job.draft;
  const complex = job.A.complex;
  const middles = job.A.columns;
  const a = job.A.values;
  const start = job.B.start;
  const end = job.B.end;
  const columns = job.B.columns;
  const b = job.B.values;
  const sums = draft.sums;
  const marks = draft.marks;
  const lists = draft.lists;
  const own = thread * draft.span;
  const last = endOfTask(draft.rows, task);
  for (let i = task * draft.rows.chunk; i < last; i += draft.stride) {
    let listed = own;
    let work = 0;
    for (let p = job.A.start[i], rowEnd = job.A.end[i]; p < rowEnd; p++) {
      const from = start[middles[p]];
      const to = end[middles[p]];
      work += to - from;
      if (complex) {
        const re = a[2 * p];
        const im = a[2 * p + 1];
        for (let q = from; q < to; q++) {
          const j = own + columns[q];
          listed = enlist(marks, lists, listed, j);
          sums[2 * j] += re * b[2 * q] - im * b[2 * q + 1];
          sums[2 * j + 1] += re * b[2 * q + 1] + im * b[2 * q];
        }
      } else {
        const factor = a[p];
        for (let q = from; q < to; q++) {
          const j = own + columns[q];
          listed = enlist(marks, lists, listed, j);
          sums[j] += factor * b[q];
        }
      }
    }
    draft.work[TALLY * task] += work;
    emitRow(draft, task, thread, i, listed - own);
  }
}
