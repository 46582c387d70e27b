// How much each unknown follows each of its neighbours, in an error that smoothing leaves.
import { Doubles, int, Singles, tail } from '../../../kernels/dual/host';
import { endOfTask, hypotenuse, imaginaryPart, modulus, realPart, Rows, TALLY } from './rows';
import { larger } from './select';

export class Strength {
  constructor(
    public A: Rows,
    /** The moduli of a vector u that A nearly annihilates. */
    public smooth: Doubles,
    /** The phases of u are not known, and are taken to be whatever suits each entry. */
    public twisted: boolean,
    /** For each entry, −aᵢⱼuⱼ / aᵢᵢuᵢ, and 0 on the diagonal. */
    public weights: Singles,
    /** The sum of each row's weights, which is 1 where Au = 0. */
    public sums: Singles,
    /** The largest weight of each row, or 0 if the row is left to the smoother. */
    public largest: Singles,
  ) {}
}

/** The rows that are counted for each task, by the sum of their weights. */
export enum Balance {
  Under,
  Over,
  FarOver,
}

export class Weighing {
  constructor(
    public strength: Strength,
    /** A longer row couples unknowns that are not near one another. */
    public maxLength: int,
    public counts: Doubles,
  ) {}
}

/** A row whose weights come to less is so dominant that smoothing alone solves it. */
const DOMINANT: number = 0.2;
const NEAR: number = 0.02;
const FAR: number = 0.25;

export function weighRows(task: int, _thread: int, job: Weighing): void {
  const strength = job.strength;
  const A = strength.A;
  const columns = A.columns;
  const values = A.values;
  const complex = A.complex;
  const smooth = strength.smooth;
  const weights = strength.weights;
  let under = 0;
  let over = 0;
  let farOver = 0;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const d = A.start[i];
    const end = A.end[i];
    const size = modulus(A, d);
    const scale: number = size * size * smooth[i] > 0 ? -1.0 / (size * size * smooth[i]) : 0;
    const re = scale * realPart(A, d);
    let sum: number = 0;
    let total: number = 0;
    let largest: number = 0;
    weights[d] = 0;
    for (let p = d + 1; p < end; p++) {
      const ratio = complex ? complexRatio(strength, d, p, scale) : re * values[p];
      weights[p] = ratio * smooth[columns[p]];
      const weight = weights[p];
      sum += weight;
      total += Math.abs(weight);
      largest = larger(largest, weight);
    }
    strength.sums[i] = sum;
    strength.largest[i] = total > DOMINANT && end - d <= job.maxLength ? largest : 0;
    under += sum < 1 - NEAR ? 1 : 0;
    over += sum > 1 + NEAR ? 1 : 0;
    farOver += sum > 1 + FAR ? 1 : 0;
  }
  job.counts[TALLY * task + Balance.Under] = under;
  job.counts[TALLY * task + Balance.Over] = over;
  job.counts[TALLY * task + Balance.FarOver] = farOver;
}

/** The real part of scale·conj(a_d)·a_p; or, if twisted, its modulus, unless it is plainly negative. */
function complexRatio(strength: Strength, d: int, p: int, scale: number): number {
  const A = strength.A;
  const re = scale * (realPart(A, d) * realPart(A, p) + imaginaryPart(A, d) * imaginaryPart(A, p));
  if (!strength.twisted) return re;
  const im = scale * realPart(A, d) * imaginaryPart(A, p);
  return Math.abs(im) < -0.3 * re ? re : hypotenuse(re, im);
}

export class Comparison {
  constructor(
    /** Of A and of Aᴴ. */
    public direct: Strength,
    public dual: Strength,
    /** On the pattern of A. Receives the larger of the two weights. */
    public mutual: Strength,
    /** A row's length of zeros for each thread. */
    public room: Singles,
  ) {}
}

export function compareRows(task: int, thread: int, job: Comparison): void {
  const A = job.direct.A;
  const B = job.dual.A;
  const mirror = tail(job.room, thread * A.n);
  const direct = job.direct.weights;
  const dual = job.dual.weights;
  const mutual = job.mutual.weights;
  const columns = A.columns;
  const mirrored = B.columns;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const first = B.start[i];
    const end = B.end[i];
    for (let q = first; q < end; q++) mirror[mirrored[q]] = dual[q];
    let largest: number = 0;
    for (let p = A.start[i], rowEnd = A.end[i]; p < rowEnd; p++) {
      const weight = larger(direct[p], mirror[columns[p]]);
      mutual[p] = weight;
      largest = larger(largest, weight);
    }
    for (let q = first; q < end; q++) mirror[mirrored[q]] = 0;
    job.mutual.largest[i] = job.direct.largest[i] > 0 ? largest : 0;
  }
}
