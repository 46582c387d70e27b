// Smoothed aggregation for several smooth vectors, on unknowns that come in nodes. See aggregates.ts.
import { Doubles, int, Integers, lesser, tail } from '../../../kernels/dual/host';
import { Draft, emitRow, endOfTask, enlist, imaginaryPart } from './rows';
import { modulus, realPart, Rows, setValue, TALLY } from './rows';

export class Condensation {
  constructor(
    public A: Rows,
    public size: int,
    /** 1 / √|aᵢᵢ| */
    public scales: Doubles,
    public draft: Draft,
  ) {}
}

/** A real matrix of the nodes, with the Frobenius norm of each scaled block: negated, off the diagonal. */
export function condenseRows(task: int, thread: int, job: Condensation): void {
  const A = job.A;
  const draft = job.draft;
  const own = thread * draft.row.span;
  const sums = tail(draft.row.sums, own);
  const marks = tail(draft.row.marks, own);
  const list = tail(draft.row.lists, own);
  const last = endOfTask(draft.rows, task);
  for (let node = task * draft.rows.chunk; node < last; node += draft.stride) {
    let count = enlist(marks, list, 0, node);
    for (let i = node * job.size; i < (node + 1) * job.size; i++) {
      for (let p = A.start[i], end = A.end[i]; p < end; p++) {
        const j = (A.columns[p] / job.size) | 0;
        const entry = job.scales[i] * modulus(A, p) * job.scales[A.columns[p]];
        count = enlist(marks, list, count, j);
        sums[j] += entry * entry;
      }
      draft.work[TALLY * task] += A.end[i] - A.start[i];
    }
    sums[node] = Math.sqrt(sums[node]);
    for (let k = 1; k < count; k++) sums[list[k]] = -Math.sqrt(sums[list[k]]);
    emitRow(draft, task, thread, node, count);
  }
}

export class Orthonormalization {
  constructor(
    /** The unknowns of aggregate a are members[first[a]] up to members[first[a + 1]]. */
    public first: Integers,
    public members: Integers,
    public aggregates: int,
    public chunk: int,
    public vectorCount: int,
    /** Its rows hold the smooth vectors, and receive Q. */
    public T: Rows,
    /** Zero at first. Receives each R, by rows: the smooth vectors of the coarse level. */
    public coarse: Doubles,
  ) {}
}

/** A vector that keeps less of its norm depends on those before it, and leaves a column of zeros. */
const DEPENDENT: number = 1e-10;

/** Modified Gram–Schmidt, twice, on each aggregate. */
export function orthonormalize(task: int, _thread: int, job: Orthonormalization): void {
  const count = job.vectorCount;
  const width = job.T.complex ? 2 : 1;
  for (let a = task * job.chunk, last = lesser(job.aggregates, a + job.chunk); a < last; a++) {
    for (let v = 0; v < count; v++) {
      const before = normOf(job, a, v);
      for (let pass = 0; pass < 2 * v; pass++) projectOut(job, a, pass % v, v);
      const norm = normOf(job, a, v);
      const scale: number = norm > DEPENDENT * before ? 1.0 / norm : 0;
      job.coarse[width * ((a * count + v) * count + v)] = scale > 0 ? norm : 0;
      for (let m = job.first[a]; m < job.first[a + 1]; m++) {
        const p = job.T.start[job.members[m]] + v;
        job.T.columns[p] = a * count + v;
        setValue(job.T, p, scale * realPart(job.T, p), scale * imaginaryPart(job.T, p));
      }
    }
  }
}

function normOf(job: Orthonormalization, a: int, v: int): number {
  let sum: number = 0;
  for (let m = job.first[a]; m < job.first[a + 1]; m++) {
    const size = modulus(job.T, job.T.start[job.members[m]] + v);
    sum += size * size;
  }
  return Math.sqrt(sum);
}

/** Takes from vector v its part along the unit vector u. */
function projectOut(job: Orthonormalization, a: int, u: int, v: int): void {
  const T = job.T;
  let re: number = 0;
  let im: number = 0;
  for (let m = job.first[a]; m < job.first[a + 1]; m++) {
    const p = T.start[job.members[m]];
    re +=
      realPart(T, p + u) * realPart(T, p + v) + imaginaryPart(T, p + u) * imaginaryPart(T, p + v);
    im +=
      realPart(T, p + u) * imaginaryPart(T, p + v) - imaginaryPart(T, p + u) * realPart(T, p + v);
  }
  for (let m = job.first[a]; m < job.first[a + 1]; m++) {
    const p = T.start[job.members[m]];
    const alongRe = re * realPart(T, p + u) - im * imaginaryPart(T, p + u);
    const alongIm = re * imaginaryPart(T, p + u) + im * realPart(T, p + u);
    setValue(T, p + v, realPart(T, p + v) - alongRe, imaginaryPart(T, p + v) - alongIm);
  }
  const at = (a * job.vectorCount + u) * job.vectorCount + v;
  job.coarse[T.complex ? 2 * at : at] += re;
  if (T.complex) job.coarse[2 * at + 1] += im;
}

export class Jacobi {
  constructor(
    public A: Rows,
    public damping: number,
    /** With the pattern of A. */
    public result: Rows,
  ) {}
}

/** I − ωD⁻¹A */
export function jacobiRows(task: int, _thread: int, job: Jacobi): void {
  const A = job.A;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const d = A.start[i];
    const size: number = modulus(A, d);
    const re: number = size > 0 ? (-job.damping * realPart(A, d)) / (size * size) : 0;
    const im: number = size > 0 ? (job.damping * imaginaryPart(A, d)) / (size * size) : 0;
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      const product = re * realPart(A, p) - im * imaginaryPart(A, p);
      setValue(
        job.result,
        p,
        p === d ? 1 + product : product,
        re * imaginaryPart(A, p) + im * realPart(A, p),
      );
    }
  }
}
