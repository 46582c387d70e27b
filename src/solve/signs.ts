// What the course of the trials shows about the system.
import { EPSILON } from '../kernels/scalar';
import type { Candidate } from './plan';
import type { SolveResult, Trial } from './result';

/**
 * Tells when a run has gone too long without gaining a digit. A discretized PDE may need some √n
 * iterations to carry information across its domain before the residual falls at all.
 */
export function slownessWatch(n: number): (iteration: number, residual: number) => boolean {
  const patience = Math.max(200, 2 * Math.sqrt(n));
  let mark = { iteration: 0, residual: Infinity };
  return (iteration, residual) => {
    if (residual < mark.residual / 10) mark = { iteration, residual };
    return iteration - mark.iteration > patience;
  };
}

/** A poor preconditioner can limit the accuracy too, but not two runs to the same small residual. */
export function isAtRoundingLevel(trials: readonly Trial[]): boolean {
  const small = trials.filter((trial) => trial.relativeResidual < Math.sqrt(EPSILON));
  const least = Math.min(...small.map((trial) => trial.relativeResidual));
  const near = small.filter((trial) => trial.relativeResidual <= 10 * least);
  return near.length > 1 && near.some((trial) => trial.status === 'accuracy-limit');
}

/**
 * Whether a run that failed shows A to be singular to working precision. A direct solver leaves a
 * relative residual of at most about ε·cond(A). An incomplete factor shows nothing: it may be the
 * singular one.
 */
export function showsSingular(
  { preconditioner, direct }: Candidate,
  run: Omit<SolveResult, 'trials'>,
): boolean {
  if (direct) return run.replacedPivots > 0 || run.relativeResidual > 1e-3;
  return preconditioner === 'none' && run.status === 'singular';
}
