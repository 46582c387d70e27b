// An estimate of ‖x − x*‖∞ / ‖x‖∞ from the course of a solve.
import type { Vector } from '../kernels/dense';
import { EPSILON } from '../kernels/scalar';
import type { Sides } from './criteria';
import { sampleRounding } from './rounding';
import type { ScaledSystem } from './scaled-system';
import type { Steps } from './settings';

/** An iterate is set aside when its residual is within this factor of the bound. */
const LEAD = 300;
/** Each of the two figures is one sample, and may fall short. */
const CAUTION = 4;

/**
 * The larger of two figures. M⁻¹r, with a sample of the rounding in r, is the error if M is A, but
 * overlooks the modes that M corrects slowly. Those make up the step from an earlier iterate to the last,
 * which is about the error of the earlier one, and errors have since fallen as residuals have.
 */
export class ErrorGauge {
  estimate?: number;
  private readonly earlier: Vector;
  private earlierResidual?: number;

  constructor(private readonly system: ScaledSystem) {
    this.earlier = system.space.vector();
  }

  note({ residual, bound }: Sides): void {
    if (this.earlierResidual !== undefined || residual > LEAD * bound) return;
    this.earlierResidual = residual;
    this.system.space.copy(this.system.x, this.earlier);
  }

  /** r must be the true residual. */
  *measure({ residual }: Sides, [correction, noise]: readonly Vector[]): Steps {
    const { system, earlier, earlierResidual = 0 } = this;
    const { space, x, r, residualUnit } = system;
    const size = (vector: Vector): number => space.norm(vector, 'infinity');
    yield* sampleRounding(system, correction, noise);
    space.axpby(1, r, 1 / residualUnit, noise);
    yield { kind: 'precondition', input: noise, output: correction };
    let error = residualUnit * size(correction);
    if (earlierResidual > 2 * residual) {
      space.axpy(-1, x, earlier);
      error = Math.max(error, size(earlier) * (residual / (earlierResidual - residual)));
    }
    const relative = error === 0 ? 0 : Math.max(EPSILON, CAUTION * (error / size(x)));
    if (Number.isFinite(relative)) this.estimate = relative;
  }
}
