// The smoothed prolongation for one smooth vector u. Each row takes a step of Jacobi, along its strong
// couplings only, from the function that is u on one aggregate and zero elsewhere. The step is damped by
// giving the row's own value the weight of its strongest neighbour. That is a damping of 2/3 on a line, 6/7 on
// a cubic grid and 1/2 in a stream, each about the best for its case.
import { Doubles, int, Integers, tail } from '../../../kernels/dual/host';
import { NONE } from './aggregates';
import { Accumulator, endOfTask, enlist, imaginaryPart, modulus } from './rows';
import { realPart, Rows, setValue, TALLY } from './rows';
import { either, ifAbove, larger, smaller } from './select';
import { Strength } from './strength';

/** The most entries in a row. Each row has room for so many, and pads it with zeros. */
export const ROW_ROOM: int = 3;

export class Prolongation {
  constructor(
    public strength: Strength,
    public aggregateOf: Integers,
    public phases: Doubles,
    /** The norm of u on each aggregate, which is the coarse level's u. */
    public norms: Doubles,
    /** A coupling is strong if it has this share of the row's strongest. */
    public threshold: number,
    /** A row keeps no entry below this share of its largest. */
    public cutoff: number,
    public P: Rows,
    /** For the weights with which a row meets each aggregate, from NONE on. */
    public row: Accumulator,
    /** Receives the entries of each task. */
    public counts: Doubles,
  ) {}
}

export function prolongationRows(task: int, thread: int, job: Prolongation): void {
  const P = job.P;
  const own = thread * job.row.span;
  const shares = tail(job.row.sums, own);
  const marks = tail(job.row.marks, own);
  const met = tail(job.row.lists, own);
  let entries = 0;
  for (let i = task * P.chunk, last = endOfTask(P, task); i < last; i++) {
    const first = (P.start[i] = ROW_ROOM * i);
    let count = 0;
    if (job.aggregateOf[i] !== NONE) count = smoothRow(job, i, shares, marks, met);
    else for (let k = 0; k < ROW_ROOM; k++) put(job, first + k, 0, 0);
    P.end[i] = first + count;
    entries += count;
    if (job.strength.twisted) for (let k = 0; k < count; k++) turnEntry(job, i, first + k);
  }
  job.counts[TALLY * task] = entries;
}

/**
 * Writes row i and returns its length. It keeps its own aggregate and the two others that it follows most,
 * scaled to make up for the rest. No branch depends on a weight, as it would be mispredicted.
 */
function smoothRow(
  job: Prolongation,
  i: int,
  shares: Doubles,
  marks: Integers,
  met: Integers,
): int {
  const strength = job.strength;
  const columns = strength.A.columns;
  const weights = strength.weights;
  const aggregateOf = job.aggregateOf;
  const own = aggregateOf[i];
  const least: number = strength.largest[i] > 0 ? job.threshold * strength.largest[i] : Infinity;
  let count = 0;
  let strong: number = 0;
  for (let p = strength.A.start[i] + 1, end = strength.A.end[i]; p < end; p++) {
    const weight = ifAbove(weights[p], least);
    const aggregate = aggregateOf[columns[p]] + 1;
    strong += weight;
    shares[aggregate] += weight;
    count = enlist(marks, met, count, aggregate);
  }
  // The weak couplings go to the diagonal.
  const diagonal: number = strong > 0 ? strong + larger(0, 1 - strength.sums[i]) : 0;
  const inertia = inertiaOf(strength, i);
  const kept = shares[own + 1] + inertia;
  shares[0] = shares[own + 1] = 0;

  let total = kept;
  let most: number = 0;
  let next: number = 0;
  let best = own;
  let second = own;
  for (let k = 0; k < count; k++) {
    const aggregate = met[k] - 1;
    const share = shares[aggregate + 1];
    shares[aggregate + 1] = 0;
    marks[aggregate + 1] = 0;
    total += share;
    second = either(share > most, best, either(share > next, aggregate, second));
    best = either(share > most, aggregate, best);
    next = larger(next, smaller(most, share));
    most = larger(most, share);
  }
  const bar = job.cutoff * larger(kept, most);
  most = ifAbove(most, bar);
  next = ifAbove(next, bar);
  const sum = kept + most + next;
  const scale = (strength.smooth[i] * total) / ((diagonal + inertia) * sum);
  put(job, ROW_ROOM * i, own, scale * kept);
  put(job, ROW_ROOM * i + 1, either(most > 0, best, own), scale * most);
  put(job, ROW_ROOM * i + 2, either(next > 0, second, own), scale * next);
  return 1 + either(most > 0, 1, 0) + either(next > 0, 1, 0);
}

/** The weight of a row's own value. */
function inertiaOf(strength: Strength, i: int): number {
  return strength.largest[i] > 0 ? strength.largest[i] : 1;
}

function put(job: Prolongation, q: int, aggregate: int, share: number): void {
  job.P.columns[q] = aggregate;
  setValue(job.P, q, share / job.norms[aggregate], 0);
}

/** Gives entry q of row i the mean phase of −aᵢⱼuⱼ / aᵢᵢ over its aggregate. */
function turnEntry(job: Prolongation, i: int, q: int): void {
  const A = job.strength.A;
  const phases = job.phases;
  const aggregate = job.P.columns[q];
  const sign: number = realPart(A, A.start[i]) < 0 ? 1 : -1;
  let total: number = job.aggregateOf[i] === aggregate ? inertiaOf(job.strength, i) : 0;
  let re = total * phases[2 * i];
  let im = total * phases[2 * i + 1];
  for (let p = A.start[i] + 1; p < A.end[i]; p++) {
    const j = A.columns[p];
    const weight = job.strength.weights[p];
    if (job.aggregateOf[j] !== aggregate || weight <= 0) continue;
    const scale = (sign * weight) / modulus(A, p);
    re += scale * (realPart(A, p) * phases[2 * j] - imaginaryPart(A, p) * phases[2 * j + 1]);
    im += scale * (realPart(A, p) * phases[2 * j + 1] + imaginaryPart(A, p) * phases[2 * j]);
    total += weight;
  }
  const size = realPart(job.P, q) / total;
  setValue(job.P, q, size * re, size * im);
}
