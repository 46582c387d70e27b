// The smoothed prolongation for one smooth vector u. Each row takes a step of Jacobi, along its strong
// couplings only, from the function that is u on one aggregate and zero elsewhere.
import { Doubles, int, Integers } from '../../../kernels/dual/host';
import { NONE } from './aggregates';
import { Draft, emitRow, endOfTask, enlist, findDiagonal, hypotenuse } from './rows';
import { imaginaryPart, modulus, realPart, TALLY } from './rows';
import { larger } from './select';
import { Strength } from './strength';

export class Prolongation {
  constructor(
    public strength: Strength,
    public aggregateOf: Integers,
    public phases: Doubles,
    /** The norm of u on each aggregate, which is the coarse level's u. */
    public norms: Doubles,
    /** A coupling is strong if it has this share of the row's strongest. */
    public threshold: number,
    public damping: number,
    /** A row keeps at most so many entries, and none below this share of its largest. */
    public maxEntries: int,
    public cutoff: number,
    public draft: Draft,
  ) {}
}

export function prolongationRows(task: int, thread: int, job: Prolongation): void {
  const draft = job.draft;
  const own = thread * draft.span;
  const last = endOfTask(draft.rows, task);
  for (let i = task * draft.rows.chunk; i < last; i += draft.stride) {
    const count = job.aggregateOf[i] === NONE ? 0 : smoothRow(job, i, own);
    draft.work[TALLY * task] += job.strength.A.end[i] - job.strength.A.start[i];
    emitRow(draft, task, thread, i, count);
  }
}

/** Sums row i in the list that begins at `own`, and returns its length. */
function smoothRow(job: Prolongation, i: int, own: int): int {
  const strength = job.strength;
  const A = strength.A;
  const weights = strength.weights;
  const aggregateOf = job.aggregateOf;
  const sums = job.draft.sums;
  const marks = job.draft.marks;
  const lists = job.draft.lists;
  const width = A.complex ? 2 : 1;
  const least = job.threshold * strength.largest[i];
  const home = own + aggregateOf[i];
  let listed = enlist(marks, lists, own, home);
  let strong: number = 0;
  let all: number = 0;
  for (let p = A.start[i], end = A.end[i]; p < end; p++) {
    const weight = weights[p];
    all += weight;
    if (weight <= least) continue;
    strong += weight;
    const aggregate = aggregateOf[A.columns[p]];
    if (aggregate === NONE) continue;
    listed = enlist(marks, lists, listed, own + aggregate);
    if (strength.twisted) addTurned(job, i, p, own + aggregate);
    else sums[width * (own + aggregate)] += weight;
  }
  // The weak couplings go to the diagonal.
  const diagonal: number = strong > 0 ? strong + larger(0, 1 - all) : 1;
  const stay = (diagonal * (1 - job.damping)) / job.damping;
  if (strength.twisted) {
    sums[2 * home] += stay * job.phases[2 * i];
    sums[2 * home + 1] += stay * job.phases[2 * i + 1];
  } else sums[width * home] += stay;
  return truncate(job, own, listed, (strength.smooth[i] * job.damping) / diagonal) - own;
}

/** Adds the weight of entry p with the phase of −aᵢⱼuⱼ / aᵢᵢ. */
function addTurned(job: Prolongation, i: int, p: int, to: int): void {
  const A = job.strength.A;
  const j = A.columns[p];
  const sign: number = realPart(A, findDiagonal(A, i)) < 0 ? 1 : -1;
  const scale = (sign * job.strength.weights[p]) / modulus(A, p);
  const re = scale * realPart(A, p);
  const im = scale * imaginaryPart(A, p);
  job.draft.sums[2 * to] += re * job.phases[2 * j] - im * job.phases[2 * j + 1];
  job.draft.sums[2 * to + 1] += re * job.phases[2 * j + 1] + im * job.phases[2 * j];
}

function sizeAt(draft: Draft, k: int): number {
  const j = draft.lists[k];
  return draft.rows.complex ? hypotenuse(draft.sums[2 * j], draft.sums[2 * j + 1]) : draft.sums[j];
}

/** Drops small entries but the first, scales the rest to make up for them, and returns the new end. */
function truncate(job: Prolongation, own: int, listed: int, scale: number): int {
  const draft = job.draft;
  const lists = draft.lists;
  const sums = draft.sums;
  const width = draft.rows.complex ? 2 : 1;
  let total: number = 0;
  let largest: number = 0;
  for (let k = own; k < listed; k++) {
    total += sizeAt(draft, k);
    largest = larger(largest, sizeAt(draft, k));
  }
  let kept = sizeAt(draft, own);
  let end = own + 1;
  for (; end < listed && end - own < job.maxEntries; end++) {
    let best = end;
    for (let k = end + 1; k < listed; k++) best = sizeAt(draft, k) > sizeAt(draft, best) ? k : best;
    if (sizeAt(draft, best) < job.cutoff * largest) break;
    kept += sizeAt(draft, best);
    const j = lists[best];
    lists[best] = lists[end];
    lists[end] = j;
  }
  const factor: number = kept > 0 ? (scale * total) / kept : 0;
  for (let k = own; k < listed; k++) {
    const j = lists[k];
    const multiplier: number = k < end ? factor / job.norms[j - own] : 0;
    sums[width * j] *= multiplier;
    if (width === 2) sums[2 * j + 1] *= multiplier;
    draft.marks[j] = 0;
  }
  return end;
}
