import { revived, vectorFor } from '../matrix/sparse-matrix';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import type { SolveOptions } from './options';
import type { SolveResult } from './result';
import { Setup } from './setup';
import type { LinearOperator } from './system';
import { Trials } from './trials';

/**
 * Solves Ax = b. By default it stops when ‖b − Ax‖₂ ≤ 1e-8·‖b‖₂, and it reports 'converged' only
 * after recomputing that residual. What the options leave open, it chooses: the direct solver,
 * multigrid or an incomplete factor, whichever should cost least. A solve that fails says why in its status; only bad arguments throw.
 *
 * @param b n numbers, or n re, im pairs if A is complex. Neither it nor `x0` is changed.
 * @throws InputError
 */
export function solve(
  A: SparseMatrix | LinearOperator,
  b: ArrayLike<number>,
  options: SolveOptions = {},
): SolveResult {
  const setup = new Setup(revived(A), options);
  try {
    return new Trials(setup, vectorFor(A, 'b', b), options.x0).run();
  } finally {
    setup.dispose();
  }
}
