// What the course of the trials shows about the system.
import { EPSILON, widthOf } from '../kernels/scalar';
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

/**
 * Why a run with a complete LU factor failed, if that can be told. A large residual alone does not
 * show A to be singular: rounding leaves one too when the rows differ enough in scale.
 */
export function diagnose(
  A: SparseMatrix,
  b: Float64Array,
  lu: Preconditioner,
  { status, relativeResidual }: Trial,
): 'singular' | 'accuracy-limit' | undefined {
  if (status === 'converged') return undefined;
  if (lu.replacedPivots > 0) return 'singular';
  const correction = refinementSize(A, b, lu);
  if (correction > HOPELESS && relativeResidual > HOPELESS) return 'singular';
  const interrupted = status === 'iteration-limit' || status === 'stopped';
  return correction <= HOPELESS && !interrupted ? 'accuracy-limit' : undefined;
}

/**
 * The most that a step of iterative refinement changes any unknown, relative to that unknown, which
 * is free of the units of rows and columns alike. NaN after an overflow.
 */
function refinementSize(A: SparseMatrix, b: Float64Array, lu: Preconditioner): number {
  const x = lu.apply(b);
  if (!x.every(Number.isFinite)) return NaN;
  const residual = A.multiply(x).map((entry, k) => b[k] - entry);
  if (!residual.every(Number.isFinite)) return NaN;
  const step = lu.apply(residual);
  const width = widthOf(A.field);
  const size = (v: Float64Array, k: number): number => Math.abs(v[k]) + Math.abs(v[k + width - 1]);
  let most = 0;
  for (let k = 0; k < x.length; k += width) {
    if (size(step, k) !== 0) most = Math.max(most, size(step, k) / size(x, k));
  }
  return most;
}
