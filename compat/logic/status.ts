import type { Report } from '../../src/krylov/run';
import type { Status } from '../../src/krylov/settings';
import type { Cause } from '../description';
import { Failure } from '../failure';

const ENDINGS: Record<Exclude<Status, 'converged'>, readonly [Cause, string]> = {
  'accuracy-limit': ['accuracy', 'Rounding errors prevent the accuracy that was asked for'],
  'iteration-limit': ['convergence', 'The solve reached maxitn without converging'],
  stagnated: ['convergence', 'The solve stagnated'],
  stopped: ['tidyStop', 'The solve was stopped, as requested, before it converged'],
  breakdown: ['breakdown', 'The method broke down'],
  singular: ['breakdown', 'The matrix or the preconditioner appears to be singular'],
  'non-finite': ['breakdown', 'NaN or infinity appeared in the data or the iteration'],
  'indefinite-matrix': ['indefiniteA', 'The matrix appears not to be positive definite'],
  'indefinite-preconditioner': [
    'indefiniteM',
    'The preconditioner appears not to be positive definite',
  ],
};

/** The failure that a solve's status stands for, if any. */
export function failureOf(status: Status, report: Report): Failure | undefined {
  if (status === 'converged') return undefined;
  const [cause, text] = ENDINGS[status];
  const { iterations, residualNorm, bound, stopRequested } = report;
  const sides = `${residualNorm.toExponential(3)}, against a bound of ${bound.toExponential(3)}`;
  const message = `${text}. After ${iterations} iterations the residual norm is ${sides}.`;
  const errnum = stopRequested ? 1 : 2;
  return new Failure(cause, message, cause === 'accuracy' ? { errnum } : {});
}
