// The conjugate transpose. Each task writes its own rows of the result, and reads just those chunks of A
// that reach them, which are few if the numbering has locality.
import { greater, int, Integers, lesser } from '../../../kernels/dual/host';
import { endOfTask, imaginaryPart, realPart, Rows, setValue } from './rows';

/** What A is. */
export enum Source {
  Any,
  /** The matrix of a level, whose diagonal stays first. */
  Level,
  /** Likewise, but a lower triangle. The result is the whole Hermitian matrix. */
  Triangle,
}

export class Adjoint {
  constructor(
    public A: Rows,
    public result: Rows,
    public source: Source,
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
  // Any gaps between the rows of a chunk hold valid columns.
  for (let p = A.start[task * A.chunk], end = A.end[endOfTask(A, task) - 1]; p < end; p++) {
    least = lesser(least, columns[p]);
    greatest = greater(greatest, columns[p]);
  }
  job.reach[2 * task] = least;
  job.reach[2 * task + 1] = greatest;
}

/** The entries that row j of the result takes from row j of A. */
function keptOf(job: Adjoint, j: int): int {
  if (job.source === Source.Triangle) return job.A.end[j] - job.A.start[j];
  return job.source === Source.Level ? 1 : 0;
}

/** Leaves the length of each row in its `end`. */
export function countAdjoint(task: int, _thread: int, job: Adjoint): void {
  const A = job.A;
  const lengths = job.result.end;
  const low = task * job.range;
  const high = lesser(A.columnCount, low + job.range);
  for (let j = low; j < high; j++) lengths[j] = keptOf(job, j);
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
    for (let k = 0, kept = keptOf(job, j); k < kept; k++, q++) {
      const p = A.start[j] + k;
      result.columns[q] = A.columns[p];
      setValue(result, q, realPart(A, p), k > 0 ? imaginaryPart(A, p) : -imaginaryPart(A, p));
    }
    result.end[j] = q;
  }
  scatter(job, low, high, true);
}

function scatter(job: Adjoint, low: int, high: int, fills: boolean): void {
  for (let chunk = 0; chunk * job.A.chunk < job.A.n; chunk++) {
    if (job.reach[2 * chunk] < high && job.reach[2 * chunk + 1] >= low)
      scatterChunk(job, chunk, low, high, fills);
  }
}

function scatterChunk(job: Adjoint, chunk: int, low: int, high: int, fills: boolean): void {
  const A = job.A;
  const columns = A.columns;
  const values = A.values;
  const complex = A.complex;
  const end = job.result.end;
  const rows = job.result.columns;
  const images = job.result.values;
  const skipped = job.source === Source.Any ? 0 : 1;
  for (let i = chunk * A.chunk, last = endOfTask(A, chunk); i < last; i++) {
    for (let p = A.start[i] + skipped, rowEnd = A.end[i]; p < rowEnd; p++) {
      const j = columns[p];
      if (j < low || j >= high) continue;
      const q = end[j];
      end[j] = q + 1;
      if (!fills) continue;
      rows[q] = i;
      if (complex) {
        images[2 * q] = values[2 * p];
        images[2 * q + 1] = -values[2 * p + 1];
      } else images[q] = values[p];
    }
  }
}
