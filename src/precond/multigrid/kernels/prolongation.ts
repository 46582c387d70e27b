// The smoothed prolongation for one smooth vector u. Each row takes a step of Jacobi, along its strong
// couplings only, from the function that is u on one aggregate and zero elsewhere.
import { Doubles, int, Integers, Singles, tail } from '../../../kernels/dual/host';
import { NONE } from './aggregates';
import { endOfTask, imaginaryPart, modulus, realPart, Rows, setValue, TALLY } from './rows';
import { larger } from './select';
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
    /** Jacobi's damping, and what it loses for each unit of a row's skew. */
    public damping: number,
    public caution: number,
    public skews: Singles,
    /** A row keeps no entry below this share of its largest. */
    public cutoff: number,
    public P: Rows,
    /** For each thread, `span` elements in which to list the aggregates that a row meets, and their weights. */
    public span: int,
    public met: Integers,
    public shares: Doubles,
    /** Receives the entries of each task. */
    public counts: Doubles,
  ) {}
}

export function prolongationRows(task: int, thread: int, job: Prolongation): void {
  const P = job.P;
  const met = tail(job.met, thread * job.span);
  const shares = tail(job.shares, thread * job.span);
  let entries = 0;
  for (let i = task * P.chunk, last = endOfTask(P, task); i < last; i++) {
    const first = (P.start[i] = ROW_ROOM * i);
    const count = job.aggregateOf[i] === NONE ? 0 : smoothRow(job, i, met, shares);
    for (let k = 0; k < ROW_ROOM; k++) {
      P.columns[first + k] = k < count ? met[k] : count > 0 ? met[0] : 0;
      setValue(P, first + k, k < count ? shares[k] / job.norms[met[k]] : 0, 0);
    }
    P.end[i] = first + count;
    entries += count;
    if (job.strength.twisted) for (let k = 0; k < count; k++) turnEntry(job, i, first + k);
  }
  job.counts[TALLY * task] = entries;
}

/** Lists the entries of row i, its own aggregate first, and returns their number. */
function smoothRow(job: Prolongation, i: int, met: Integers, shares: Doubles): int {
  const strength = job.strength;
  const columns = strength.A.columns;
  const weights = strength.weights;
  const aggregateOf = job.aggregateOf;
  const least: number = strength.largest[i] > 0 ? job.threshold * strength.largest[i] : Infinity;
  let count = 1;
  let strong: number = 0;
  met[0] = aggregateOf[i];
  shares[0] = 0;
  for (let p = strength.A.start[i] + 1, end = strength.A.end[i]; p < end; p++) {
    const weight = weights[p];
    if (weight <= least) continue;
    strong += weight;
    const aggregate = aggregateOf[columns[p]];
    if (aggregate === NONE) continue;
    met[count] = aggregate;
    shares[count] = 0;
    let k = 0;
    while (met[k] !== aggregate) k++;
    shares[k] += weight;
    count += k === count ? 1 : 0;
  }
  // The weak couplings go to the diagonal.
  const diagonal: number = strong > 0 ? strong + larger(0, 1 - strength.sums[i]) : 1;
  const damping = job.caution > 0 ? job.damping - job.caution * job.skews[i] : job.damping;
  shares[0] += strong > 0 ? (diagonal * (1 - damping)) / damping : 1.0 / damping;
  return truncate(met, shares, count, job.cutoff, (strength.smooth[i] * damping) / diagonal);
}

/** Drops small entries but the first, scales the rest to make up for them, and returns their number. */
function truncate(met: Integers, shares: Doubles, count: int, cutoff: number, scale: number): int {
  let total: number = 0;
  let largest: number = 0;
  for (let k = 0; k < count; k++) {
    total += shares[k];
    largest = larger(largest, shares[k]);
  }
  let sum = shares[0];
  let kept = 1;
  for (; kept < count && kept < ROW_ROOM; kept++) {
    let best = kept;
    for (let k = kept + 1; k < count; k++) best = shares[k] > shares[best] ? k : best;
    const share = shares[best];
    const aggregate = met[best];
    if (share < cutoff * largest) break;
    shares[best] = shares[kept];
    met[best] = met[kept];
    sum += shares[kept] = share;
    met[kept] = aggregate;
  }
  const factor = (scale * total) / sum;
  for (let k = 0; k < kept; k++) shares[k] *= factor;
  return kept;
}

/** Gives entry q of row i the mean phase of −aᵢⱼuⱼ / aᵢᵢ over its aggregate. */
function turnEntry(job: Prolongation, i: int, q: int): void {
  const A = job.strength.A;
  const phases = job.phases;
  const aggregate = job.P.columns[q];
  const sign: number = realPart(A, A.start[i]) < 0 ? 1 : -1;
  let total: number = job.aggregateOf[i] === aggregate ? (1 - job.damping) / job.damping : 0;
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
