// The conjugate transpose. Each task writes its own rows of the result, and reads just those chunks of A
// that reach them, which are few if the numbering has locality.
import { greater, int, Integers, lesser } from '../../../kernels/dual/host';
import { endOfTask, imaginaryPart, realPart, Rows, setValue } from './rows';

export class Adjoint {
  constructor(
    public A: Rows,
    public result: Rows,
    /** A is a lower triangle, and the result is to be the whole Hermitian matrix. */
    public completes: boolean,
    /** The least and the greatest column in each chunk of A. */
    public reach: Integers,
    /** The rows of the result in a task. */
    public range: int,
    /** The entries of each task: their number once they are counted, and their start when they are filled. */
    public offsets: Integers,
  ) {}
}

export function findReach(task: int, _thread: int, job: Adjoint): void {
  const A = job.A;
  const columns = A.columns;
  let least = A.columnCount;
  let greatest = -1;
  // The rows of a chunk have no gaps between them.
  for (let p = A.start[task * A.chunk], end = A.end[endOfTask(A, task) - 1]; p < end; p++) {
    least = lesser(least, columns[p]);
    greatest = greater(greatest, columns[p]);
  }
  job.reach[2 * task] = least;
  job.reach[2 * task + 1] = greatest;
}

/** Leaves the length of each row in its `end`. */
export function countAdjoint(task: int, _thread: int, job: Adjoint): void {
  const A = job.A;
  const lengths = job.result.end;
  const low = task * job.range;
  const high = lesser(A.columnCount, low + job.range);
  for (let j = low; j < high; j++) lengths[j] = job.completes ? A.end[j] - A.start[j] : 0;
  scatter(job, low, high, false);
  let total = 0;
  for (let j = low; j < high; j++) total += lengths[j];
  job.offsets[task] = total;
}

export function fillAdjoint(task: int, _thread: int, job: Adjoint): void {
  const A = job.A;
  const result = job.result;
  const low = task * job.range;
  const high = lesser(A.columnCount, low + job.range);
  for (let j = low, next = job.offsets[task]; j < high; j++) {
    let q = (result.start[j] = next);
    next += result.end[j];
    if (job.completes) {
      for (let p = A.start[j], end = A.end[j]; p < end; p++, q++) {
        result.columns[q] = A.columns[p];
        setValue(result, q, realPart(A, p), imaginaryPart(A, p));
      }
    }
    result.end[j] = q;
  }
  scatter(job, low, high, true);
}

function scatter(job: Adjoint, low: int, high: int, fills: boolean): void {
  for (let chunk = 0; chunk * job.A.chunk < job.A.n; chunk++) {
    if (job.reach[2 * chunk] < high && job.reach[2 * chunk + 1] >= low)
      stageScatter(job, chunk, low, high, fills);
  }
}

function stageScatter(job: Adjoint, chunk: int, low: int, high: int, fills: boolean): void {
  const A = job.A;
  const result = job.result;
  const columns = A.columns;
  const end = result.end;
  for (let i = chunk * A.chunk, last = endOfTask(A, chunk); i < last; i++) {
    const skipped = job.completes ? i : -1;
    for (let p = A.start[i], rowEnd = A.end[i]; p < rowEnd; p++) {
      const j = columns[p];
      if (j < low || j >= high || j === skipped) continue;
      const q = end[j];
      end[j] = q + 1;
      if (!fills) continue;
      result.columns[q] = i;
      setValue(result, q, realPart(A, p), -imaginaryPart(A, p));
    }
  }
}
