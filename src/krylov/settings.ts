import type { Vector } from '../kernels/dense';
import type { Norm } from '../kernels/space';

export type Method = 'gmres' | 'cgs' | 'bicgstab' | 'tfqmr' | 'cg' | 'symmlq' | 'minres';

/** With τ the tolerance and r = b − Ax. Weights act on every vector norm. */
export type CriterionSettings =
  /** ‖r‖ ≤ τ‖b‖ */
  | { readonly kind: 'relative'; readonly norm: Norm; readonly weights?: Float64Array }
  /** ‖r‖ ≤ τ(‖b‖ + ‖A‖‖x‖). An absent ‖A‖ is estimated, which the 2-norm cannot be. */
  | {
      readonly kind: 'backward';
      readonly norm: Norm;
      readonly weights?: Float64Array;
      readonly matrixNorm?: number;
    }
  /**
   * ‖r̄‖₂ ≤ τ(‖r̄₀‖₂ + σ‖x̄ − x̄₀‖₂) in the preconditioned system, whose largest singular value is σ.
   * Not for TFQMR or CG. GMRES, SYMMLQ and MINRES can estimate σ; the other two need it given.
   */
  | { readonly kind: 'preconditioned'; readonly sigmaMax?: number };

/** How CG, SYMMLQ and MINRES estimate σ from their Lanczos matrix. */
export type SigmaEstimate =
  | { readonly kind: 'norm' }
  | { readonly kind: 'bisection'; readonly tolerance: number; readonly maxSteps: number };

export interface KrylovSettings {
  readonly method: Method;
  /** The restart length of GMRES or the degree ℓ of Bi-CGSTAB. Other methods ignore it. */
  readonly basisSize: number;
  readonly preconditioned: boolean;
  readonly criterion: CriterionSettings;
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Absent: by the norm if the criterion needs σ, and otherwise not at all. */
  readonly sigmaEstimate?: SigmaEstimate;
  /** Asks for monitoring at this interval: cycles in GMRES and Bi-CGSTAB, else iterations. */
  readonly monitorEvery?: number;
  /** Hears of every iteration from 0 on, with the left side of the criterion over its size at x = 0. */
  readonly observe?: (iteration: number, relativeResidual: number) => void | 'stop';
  /** Ends GMRES when a whole cycle gains nothing, rather than at the iteration limit. */
  readonly detectStagnation?: boolean;
  /** D, for a 'relative' criterion that ‖Dr‖ ≤ τ‖Db‖ must join. */
  readonly rowScales?: Float64Array;
  /** Spends a product and a solve with M, at the end, on the error in x. */
  readonly estimateError?: boolean;
  /** A solve that fails returns its best iterate rather than its last. */
  readonly keepBest?: boolean;
}

export type Status =
  /** The recomputed residual meets the criterion. */
  | 'converged'
  | 'iteration-limit'
  /** The criterion is out of reach: the recomputed residual is near the level of rounding. */
  | 'accuracy-limit'
  | 'stagnated'
  | 'stopped'
  | 'breakdown'
  | 'indefinite-matrix'
  | 'indefinite-preconditioner'
  | 'singular'
  /** NaN or infinity appeared. */
  | 'non-finite';

/** What a method cannot do by itself: output ← A·input, Aᴴ·input or M⁻¹·input, or show its state. */
export type Request =
  | {
      readonly kind: 'multiply' | 'adjoint' | 'precondition';
      readonly input: Vector;
      readonly output: Vector;
      /** The next request will be for A·output, in this vector. */
      readonly product?: Vector;
    }
  | { readonly kind: 'monitor' };

/** A computation that pauses for its requests to be served. */
export type Steps<Result = void> = Generator<Request, Result, void>;

/** How a method ends. 'drifted': its recurrence has lost touch with the true residual. */
export type Outcome = Status | 'drifted';
