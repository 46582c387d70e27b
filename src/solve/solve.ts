import { SparseMatrix, vectorFor } from '../matrix/sparse-matrix';
import { checkOperator, checkOptions, criterionOf } from './options';
import type { SolveOptions } from './options';
import { plan } from './plan';
import type { SolveResult } from './result';
import type { LinearOperator } from './system';
import { Trials } from './trials';

/**
 * Solves Ax = b. By default it stops when ‖b − Ax‖₂ ≤ 1e-8·‖b‖₂, and it reports 'converged' only
 * after recomputing that residual. Whatever the options leave open is settled by trials, from cheap
 * to strong. A solve that fails says why in its status; only bad arguments throw.
 *
 * @param b n numbers, or n re, im pairs if A is complex. Neither it nor `x0` is changed.
 * @throws InputError
 */
export function solve(
  A: SparseMatrix | LinearOperator,
  b: ArrayLike<number>,
  options: SolveOptions = {},
): SolveResult {
  if (!(A instanceof SparseMatrix)) checkOperator('A', A);
  checkOptions(options);
  const problem = {
    A,
    b: vectorFor(A, 'b', b),
    x0: options.x0 === undefined ? undefined : vectorFor(A, 'x0', options.x0),
    criterion: criterionOf(A, options),
    options,
  };
  return new Trials(problem, plan(A, options)).run();
}
