// What the course of the trials shows about the system.
import { EPSILON, widthOf } from '../kernels/scalar';
import { NEAR } from '../krylov/rounding';
import { matrixNorm } from '../matrix/norms';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import type { Preconditioner } from './preconditioner';
import type { Trial } from './result';

/**
 * Tells when a run has gone too long without gaining a digit. A discretized PDE may need some √n
 * iterations to carry information across its domain before the residual falls at all.
 *
 * A slow run is spared while its mean rate would reach the tolerance within n/4 iterations, and
 * leave a quarter of `available`. A strong factor can cost n² operations, as those iterations do.
 */
export function slownessWatch(
  n: number,
  tolerance: number,
  available: number,
): (iteration: number, residual: number) => boolean {
  const patience = Math.max(200, 2 * Math.sqrt(n));
  const affordable = Math.min(n / 4, 0.75 * available);
  let mark = { iteration: 0, residual: Infinity };
  let first: number | undefined;
  let least = Infinity;
  return (iteration, residual) => {
    first ??= residual;
    least = Math.min(least, residual);
    if (residual < mark.residual / 10) mark = { iteration, residual };
    const wait = iteration - mark.iteration;
    if (wait <= patience) return false;
    if (wait > affordable / 4) return true; // A quick start does not excuse a standstill.
    const shareDone = Math.log(first / least) / Math.log(first / tolerance);
    return !(iteration < shareDone * affordable);
  };
}

/** A poor preconditioner can limit the accuracy too, but not two runs to the same small residual. */
export function isAtRoundingLevel(trials: readonly Trial[]): boolean {
  const small = trials.filter((trial) => trial.relativeResidual < Math.sqrt(EPSILON));
  const least = Math.min(...small.map((trial) => trial.relativeResidual));
  const near = small.filter((trial) => trial.relativeResidual <= 10 * least);
  return near.length > 1 && near.some((trial) => trial.status === 'accuracy-limit');
}

/** A direct solver's relative error is about ε·cond(A). Past this, A is as good as singular. */
const HOPELESS = 1e-3;

/** Rounding is blamed only with a solution in hand that is as good as rounding allows. */
export type Diagnosis =
  { readonly cause: 'singular' } | { readonly cause: 'accuracy-limit'; readonly x: Float64Array };

/**
 * Why a run with a complete LU factor failed, if that can be told. A large residual alone does not
 * show A to be singular: rounding leaves one too when the rows differ enough in scale.
 */
export function diagnose(
  A: SparseMatrix,
  b: Float64Array,
  lu: Preconditioner,
  { status, relativeResidual }: Trial,
): Diagnosis | undefined {
  if (status === 'converged') return undefined;
  if (lu.replacedPivots > 0) return { cause: 'singular' };
  const refined = refinedSolution(A, b, lu);
  if (!refined) return undefined;
  const { x, change } = refined;
  if (change > HOPELESS) return relativeResidual > HOPELESS ? { cause: 'singular' } : undefined;
  const interrupted = status === 'iteration-limit' || status === 'stopped';
  return !interrupted && backwardError(A, b, x) <= NEAR * EPSILON
    ? { cause: 'accuracy-limit', x }
    : undefined;
}

const residualOf = (A: SparseMatrix, b: Float64Array, x: Float64Array): Float64Array =>
  A.multiply(x).map((entry, k) => b[k] - entry);

const largest = (v: Float64Array): number =>
  v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

function backwardError(A: SparseMatrix, b: Float64Array, x: Float64Array): number {
  return largest(residualOf(A, b, x)) / (largest(b) + matrixNorm(A, 'infinity') * largest(x));
}

/**
 * The direct solution after a step of iterative refinement, and the most that the step changed any
 * unknown relative to itself, which is free of the units of rows and columns alike. Nothing after an
 * overflow.
 */
function refinedSolution(
  A: SparseMatrix,
  b: Float64Array,
  lu: Preconditioner,
): { x: Float64Array; change: number } | undefined {
  const first = lu.apply(b);
  if (!first.every(Number.isFinite)) return undefined;
  const residual = residualOf(A, b, first);
  if (!residual.every(Number.isFinite)) return undefined;
  const step = lu.apply(residual);
  const width = widthOf(A.field);
  const size = (v: Float64Array, k: number): number => Math.abs(v[k]) + Math.abs(v[k + width - 1]);
  let change = 0;
  for (let k = 0; k < first.length; k += width) {
    if (size(step, k) !== 0) change = Math.max(change, size(step, k) / size(first, k));
  }
  const x = first.map((entry, k) => entry + step[k]);
  return change > HOPELESS || x.every(Number.isFinite) ? { x, change } : undefined;
}
