// Greedy aggregation: P. Vaněk, J. Mandel and M. Brezina, "Algebraic multigrid by smoothed aggregation for
// second and fourth order elliptic problems", Computing 56 (1996), 179–196. All tasks here run in turn.
import { Doubles, int, Integers } from '../../../kernels/dual/host';
import { endOfTask, findDiagonal, hypotenuse, imaginaryPart, realPart } from './rows';
import { larger } from './select';
import { Strength } from './strength';

export const NONE: int = -1;

export class Aggregation {
  constructor(
    public strength: Strength,
    /** A bond is a coupling that has this share of the strongest at each of its ends. */
    public threshold: number,
    /** The aggregate of each row. */
    public aggregateOf: Integers,
    /** If twisted, the phase of each row within its aggregate. */
    public phases: Doubles,
    /** Their number so far. */
    public count: Integers,
  ) {}
}

function isBond(job: Aggregation, i: int, p: int): boolean {
  const strength = job.strength;
  const j = strength.A.columns[p];
  const own = strength.largest[i] * strength.energies[i];
  const other = strength.largest[j] * strength.energies[j];
  const coupling = strength.weights[p] * strength.energies[i];
  return other > 0 && coupling >= job.threshold * larger(own, other);
}

/** A row whose bonds all lead to free rows makes an aggregate with them. */
export function seedAggregates(task: int, _thread: int, job: Aggregation): void {
  const A = job.strength.A;
  const columns = A.columns;
  const aggregateOf = job.aggregateOf;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    if (aggregateOf[i] !== NONE || job.strength.largest[i] === 0) continue;
    const end = A.end[i];
    let p = A.start[i];
    while (p < end && (aggregateOf[columns[p]] === NONE || !isBond(job, i, p))) p++;
    if (p < end) continue;
    for (p = A.start[i]; p < end; p++) {
      if (!isBond(job, i, p)) continue;
      if (aggregateOf[i] === NONE) found(job, i);
      aggregateOf[columns[p]] = aggregateOf[i];
      if (job.strength.twisted) turn(job, i, p, i, columns[p]);
    }
  }
}

function found(job: Aggregation, i: int): void {
  job.aggregateOf[i] = job.count[0]++;
  if (!job.strength.twisted) return;
  job.phases[2 * i] = 1;
  job.phases[2 * i + 1] = 0;
}

/**
 * Each row that is still free joins the seeded aggregate that it follows most. It notes that as −2 − a,
 * so that others do not take it for a seed. Its tasks are independent.
 */
export function joinAggregates(task: int, _thread: int, job: Aggregation): void {
  const A = job.strength.A;
  const weights = job.strength.weights;
  const aggregateOf = job.aggregateOf;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    if (aggregateOf[i] !== NONE || job.strength.largest[i] === 0) continue;
    let best = -1;
    let most = job.threshold * job.strength.largest[i];
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      if (weights[p] < most || aggregateOf[A.columns[p]] < 0) continue;
      most = weights[p];
      best = p;
    }
    if (best >= 0) join(job, i, best, -2 - aggregateOf[A.columns[best]]);
  }
}

function join(job: Aggregation, i: int, p: int, aggregate: int): void {
  job.aggregateOf[i] = aggregate;
  if (job.strength.twisted) turn(job, i, p, job.strength.A.columns[p], i);
}

/** Settles those notes. A row that is free even now joins the neighbour that it follows most, or stays out. */
export function numberAggregates(task: int, _thread: int, job: Aggregation): void {
  const A = job.strength.A;
  const weights = job.strength.weights;
  const aggregateOf = job.aggregateOf;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    if (aggregateOf[i] < NONE) aggregateOf[i] = -2 - aggregateOf[i];
    if (aggregateOf[i] !== NONE || job.strength.largest[i] === 0) continue;
    let best = -1;
    let most = job.threshold * job.strength.largest[i];
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      if (weights[p] < most || job.strength.largest[A.columns[p]] === 0) continue;
      most = weights[p];
      best = p;
    }
    if (best < 0) continue;
    const j = A.columns[best];
    if (aggregateOf[j] === NONE) found(job, j);
    join(job, i, best, aggregateOf[j] < NONE ? -2 - aggregateOf[j] : aggregateOf[j]);
  }
}

/** Gives one end of entry p of row i a phase from the other's, such that aᵢⱼuⱼ opposes aᵢᵢuᵢ. */
function turn(job: Aggregation, i: int, p: int, from: int, to: int): void {
  const A = job.strength.A;
  const phases = job.phases;
  const sign: number = realPart(A, findDiagonal(A, i)) < 0 ? 1 : -1;
  const scale = sign / hypotenuse(realPart(A, p), imaginaryPart(A, p));
  const re = scale * realPart(A, p);
  const im = (to === i ? scale : -scale) * imaginaryPart(A, p);
  phases[2 * to] = re * phases[2 * from] - im * phases[2 * from + 1];
  phases[2 * to + 1] = re * phases[2 * from + 1] + im * phases[2 * from];
}
