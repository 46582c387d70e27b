// M. R. Hestenes and E. Stiefel, "Methods of conjugate gradients for solving linear systems",
// J. Res. Nat. Bur. Standards 49 (1952), 409–436. A and M must be Hermitian positive definite.
import { finite, positiveForm } from './breakdown';
import type { MethodSpec } from './iteration';

export const cg: MethodSpec = {
  side: 'split',
  vectorCount: () => 4,

  *iterate(iteration) {
    const { space, r, composites } = iteration;
    const [p, z, Az, spare] = iteration.vectors;
    // Where Az comes cheaply with z = M⁻¹r, Ap follows from it as p does from z. Otherwise z is spent
    // by the time Ap is formed, so they share a vector.
    const Ap = composites ? spare : z;
    space.zero(p);
    space.zero(Ap);

    for (let rhoBefore = Infinity, alphaBefore = 1; ;) {
      yield* composites ? iteration.multiplyRight(r, z, Az) : iteration.precondition(r, z);
      const rho = positiveForm(space, r, z);
      const beta = rho / rhoBefore;
      space.axpby(1, z, beta, p);

      if (composites) space.axpby(1, Az, beta, Ap);
      let curvature = composites ? finite(space.realDot(p, Ap)) : 0;
      // Only the product itself may condemn the matrix: the recurrence is never exactly zero.
      if (curvature <= 0) {
        yield* iteration.multiply(p, Ap);
        curvature = finite(space.realDot(p, Ap));
      }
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
