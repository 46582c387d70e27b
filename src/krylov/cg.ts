// M. R. Hestenes and E. Stiefel, "Methods of conjugate gradients for solving linear systems",
// J. Res. Nat. Bur. Standards 49 (1952), 409–436. A and M must be Hermitian positive definite.
import { finite, positiveForm } from './breakdown';
import type { MethodSpec } from './iteration';

export const cg: MethodSpec = {
  side: 'split',
  vectorCount: () => 2,

  *iterate(iteration) {
    const { space, r } = iteration;
    // z = M⁻¹r is spent by the time Ap is formed, so they share a vector.
    const [p, z] = iteration.vectors;
    const Ap = z;
    space.zero(p);

    for (let rhoBefore = Infinity, alphaBefore = 1; ;) {
      yield* iteration.precondition(r, z);
      const rho = positiveForm(space, r, z);
      const beta = rho / rhoBefore;
      space.axpby(1, z, beta, p);

      yield* iteration.multiply(p, Ap);
      const curvature = finite(space.realDot(p, Ap));
      if (curvature <= 0) return space.norm(Ap) === 0 ? 'singular' : 'indefinite-matrix';
      const alpha = finite(rho / curvature);
      iteration.advance(alpha, p);
      space.axpy(-alpha, Ap, r);

      iteration.spectrum?.addRow(1 / alpha + beta / alphaBefore, Math.sqrt(beta) / alphaBefore);
      const outcome = yield* iteration.completed();
      if (outcome) return outcome;
      [rhoBefore, alphaBefore] = [rho, alpha];
    }
  },
};
