// How much each unknown follows each of its neighbours, in an error that smoothing leaves.
import { Doubles, int, Singles } from '../../../kernels/dual/host';
import { larger } from './select';
import { endOfTask, findDiagonal, hypotenuse, imaginaryPart, modulus } from './rows';
import { realPart, Rows, TALLY } from './rows';

export class Strength {
  constructor(
    public A: Rows,
    /** The moduli of a vector u that A nearly annihilates. */
    public smooth: Doubles,
    /** The phases of u are not known, and are taken to be whatever suits each entry. */
    public twisted: boolean,
    /** For each entry, −aᵢⱼuⱼ / aᵢᵢuᵢ, and 0 on the diagonal. A row's sum is 1 where Au = 0. */
    public weights: Singles,
    /** The largest weight of each row, or 0 if the row is left to the smoother. */
    public largest: Singles,
    /** uᵢ²·|aᵢᵢ|, which turns the weights of a Hermitian matrix into symmetric ones. */
    public energies: Doubles,
    /** A longer row couples unknowns that are not near one another. */
    public maxLength: int,
    /** Receives, for each task, the number of rows whose sum is near 1. */
    public facts: Doubles,
  ) {}
}

/** A row whose weights come to less is so dominant that smoothing alone solves it. */
const DOMINANT: number = 0.2;

export function weighRows(task: int, _thread: int, job: Strength): void {
  const A = job.A;
  const columns = A.columns;
  const smooth = job.smooth;
  const weights = job.weights;
  let balanced = 0;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const d = findDiagonal(A, i);
    const size: number = d < 0 ? 0 : modulus(A, d);
    const scale: number = size * smooth[i] > 0 ? -1.0 / (size * size * smooth[i]) : 0;
    const re: number = d < 0 ? 0 : scale * realPart(A, d);
    const im: number = d < 0 ? 0 : scale * imaginaryPart(A, d);
    let sum: number = 0;
    let total: number = 0;
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      let weight = re * realPart(A, p);
      if (A.complex) {
        weight = job.twisted
          ? hypotenuse(re, im) * modulus(A, p)
          : weight + im * imaginaryPart(A, p);
      }
      weight *= smooth[columns[p]] * ((p !== d ? 1 : 0) as number);
      weights[p] = weight;
      sum += weight;
      total += Math.abs(weight);
    }
    const coarsens = total > DOMINANT && A.end[i] - A.start[i] <= job.maxLength;
    job.largest[i] = coarsens ? largestOf(weights, A.start[i], A.end[i]) : 0;
    job.energies[i] = size * smooth[i] * smooth[i];
    if (Math.abs(1 - sum) < 0.03 || !coarsens) balanced++;
  }
  job.facts[TALLY * task] = balanced;
}

function largestOf(weights: Singles, from: int, to: int): number {
  let largest: number = 0;
  for (let p = from; p < to; p++) largest = larger(largest, weights[p]);
  return largest;
}
