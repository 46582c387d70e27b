import type { Vector } from '../kernels/dense';
import { EPSILON, hypot } from '../kernels/scalar';
import { Breakdown, finite, positiveForm } from './breakdown';
import type { Iteration } from './iteration';
import type { Steps } from './settings';

export const LANCZOS_VECTORS = 4;

/**
 * What SYMMLQ and MINRES share (C. C. Paige and M. A. Saunders, "Solution of sparse indefinite
 * systems of linear equations", SIAM J. Numer. Anal. 12 (1975), 617–629): the Lanczos process
 *     A·vₖ = βₖuₖ₋₁ + αₖuₖ + βₖ₊₁uₖ₊₁,   uₖ = M·vₖ,
 * and the reflections that reduce its tridiagonal matrix to the three diagonals γ, δ and ε.
 */
export class Lanczos {
  v: Vector;
  /** βₖuₖ and βₖ₊₁uₖ₊₁ */
  current: Vector;
  next: Vector;
  beta = 1;
  betaNext = 0;

  epsilon = 0;
  delta = 0;
  /** The last diagonal entry before the k-th reflection (c, s), and after it. */
  gammaBar = 0;
  gamma = 0;
  c = -1;
  s = 0;
  /** The norm of the smallest residual in the Krylov space. */
  phiBar = 0;
  /** ζₖ = ηₖ/γₖ, the k-th coordinate of the solution in the orthonormal basis of SYMMLQ. */
  eta = 0;
  zeta = 0;
  /** The norm of those coordinates. */
  stepNorm = 0;

  /** M⁻¹·next */
  private z: Vector;
  private deltaBar = 0;
  private epsilonNext = 0;
  private zetaBefore = 0;
  private betaFirst = 0;
  private largestColumn = 0;
  private first = true;

  constructor(private readonly iteration: Iteration) {
    [this.v, this.current, this.next, this.z] = iteration.vectors;
  }

  *start(): Steps {
    const { space, r } = this.iteration;
    space.zero(this.current);
    space.copy(r, this.next);
    yield* this.measureNext();
    this.phiBar = this.betaFirst = this.betaNext;
  }

  *step(): Steps {
    const { iteration, z: product, current: before, next: current, betaNext: beta } = this;
    const { space } = iteration;
    space.scale(1 / beta, this.z, this.v);
    yield* iteration.multiply(this.v, product);
    space.axpy(-beta / this.beta, before, product);
    const alpha = finite(space.realDot(this.v, product));
    space.axpy(-alpha / beta, current, product);

    [this.current, this.next, this.z, this.beta] = [current, product, before, beta];
    yield* this.measureNext();
    iteration.spectrum?.addRow(alpha, this.first ? 0 : beta);
    this.reflect(alpha);
    this.first = false;
  }

  private *measureNext(): Steps {
    yield* this.iteration.precondition(this.next, this.z);
    this.betaNext = Math.sqrt(positiveForm(this.iteration.space, this.next, this.z));
  }

  private reflect(alpha: number): void {
    const { c, s, betaNext, deltaBar } = this;
    this.epsilon = this.epsilonNext;
    this.delta = c * deltaBar + s * alpha;
    this.gammaBar = s * deltaBar - c * alpha;
    this.epsilonNext = s * betaNext;
    this.deltaBar = -c * betaNext;
    this.gamma = hypot(this.gammaBar, betaNext);

    this.eta = this.first
      ? this.betaFirst
      : -this.delta * this.zeta - this.epsilon * this.zetaBefore;
    [this.zetaBefore, this.zeta] = [this.zeta, this.eta / this.gamma];
    // A step this long shows a condition number beyond the working precision.
    this.largestColumn = Math.max(this.largestColumn, hypot(alpha, betaNext));
    if (!(16 * EPSILON * this.largestColumn * Math.abs(this.zeta) < this.betaFirst)) {
      throw new Breakdown('singular');
    }

    this.c = this.gammaBar / this.gamma;
    this.s = betaNext / this.gamma;
    this.phiBar *= this.s;
    this.stepNorm = hypot(this.stepNorm, this.zeta);
  }
}
