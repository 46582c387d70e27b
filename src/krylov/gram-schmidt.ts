import type { Vector } from '../kernels/dense';
import { abs, add, EPSILON, hypot, neg } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';
import type { Space } from '../kernels/space';
import { finite } from './breakdown';

/** GMRES converges undisturbed while ‖VᴴV − I‖ stays below about this. */
const TOLERATED_LOSS = 2 ** -12;

/**
 * Grows an orthonormal basis by classical Gram–Schmidt, which reads the basis in two long passes.
 * A step multiplies the loss of orthogonality by up to ‖h‖/‖w‖; once that bound passes what can be
 * tolerated, vectors are orthogonalized twice.
 */
export class GramSchmidt {
  private loss = EPSILON;

  constructor(private readonly space: Space) {}

  /** Makes w the next basis vector, so that the old w = V·h + norm·w. A norm of 0: w was in the span. */
  extend(basis: readonly Vector[], w: Vector): { h: Complex[]; norm: number } {
    let { h, norm } = this.orthogonalize(basis, w);
    const removed = h.reduce((length, entry) => hypot(length, abs(entry)), 0);
    const loss = (this.loss * removed) / norm;
    if (loss <= TOLERATED_LOSS) this.loss = Math.max(this.loss, loss);
    else {
      const second = this.orthogonalize(basis, w);
      h = h.map((entry, i) => add(entry, second.h[i]));
      norm = second.norm > 4 * EPSILON * removed ? second.norm : 0;
    }
    if (norm > 0) this.space.scale(1 / norm, w);
    return { h, norm };
  }

  private orthogonalize(basis: readonly Vector[], w: Vector): { h: Complex[]; norm: number } {
    const h = this.space.project(basis, w);
    this.space.combine(basis, h.map(neg), w);
    return { h, norm: finite(this.space.norm(w)) };
  }
}
