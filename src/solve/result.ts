import type { CriterionSettings, Method, Status } from '../krylov/settings';
import type { Unshared } from '../matrix/sparse-matrix';

/** Why a candidate was passed over. 'unsuitable': multigrid found no coarse levels worth having. */
export type Refusal = 'over-budget' | 'too-many-replaced-pivots' | 'unsuitable';

/** One run of a method with a preconditioner. */
export interface Trial {
  readonly method: Method;
  /** Such as "ILU(0)" or "none". */
  readonly preconditioner: string;
  readonly status: Status | Refusal;
  readonly iterations: number;
  /** ‖b − Ax‖₂ / ‖b‖₂, recomputed from x; 0 if b is zero, and NaN without a finite run. */
  readonly relativeResidual: number;
}

/** The trial that converged or, failing that, came nearest. */
export interface SolveResult extends Trial {
  readonly status: Status;
  /** The solution. On failure: the best iterate of the trials, or the last of a run fully specified. */
  readonly x: Unshared;
  /** ‖b − Ax‖₂, recomputed from x. */
  readonly residualNorm: number;
  /** The criterion, which holds when residual ≤ bound. */
  readonly criterion: {
    readonly kind: CriterionSettings['kind'];
    readonly residual: number;
    readonly bound: number;
  };
  /** Of ‖x − x*‖∞ / ‖x‖∞. Absent where there is nothing to estimate it with. */
  readonly errorEstimate?: number;
  /** Reasons to trust a converged x less than its residual suggests. */
  readonly warnings: string[];
  /** Why `solve` chose this method and preconditioner, if it did. */
  readonly reason?: string;
  /** The method's estimates of the relative residual, in the criterion's norm, from iteration 0 on. */
  readonly history: number[];
  /** Pivots that the factorization had to replace. */
  readonly replacedPivots: number;
  /** Everything tried, in order, this trial included. */
  readonly trials: Trial[];
  /** The NAG calls with this method and preconditioner, where there are such. */
  readonly nagEquivalent?: string;
  readonly backend: 'simd' | 'portable';
}
