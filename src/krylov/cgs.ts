// P. Sonneveld, "CGS, a fast Lanczos-type solver for nonsymmetric linear systems",
// SIAM J. Sci. Stat. Comput. 10 (1989), 36–52. Preconditioned on the left: rBar = M⁻¹r.
import { neg } from '../kernels/scalar';
import { quotient } from './breakdown';
import type { MethodSpec } from './iteration';

export const cgs: MethodSpec = {
  side: 'left',
  vectorCount: () => 7,

  *iterate(iteration) {
    const { space, r } = iteration;
    const [rBar, shadow, u, p, q, v, product] = iteration.vectors;
    yield* iteration.precondition(r, rBar);
    for (const vector of [shadow, u, p]) space.copy(rBar, vector);

    for (let rho = space.dot(shadow, rBar); ;) {
      yield* iteration.multiply(p, product);
      yield* iteration.precondition(product, v);
      const alpha = quotient(rho, space.dot(shadow, v));
      space.copy(u, q);
      space.axpy(neg(alpha), v, q); // q = u − αv

      space.axpy(1, q, u); // the direction u + q
      yield* iteration.multiply(u, product);
      yield* iteration.precondition(product, v);
      iteration.advance(alpha, u);
      space.axpy(neg(alpha), product, r);
      space.axpy(neg(alpha), v, rBar);

      const outcome = yield* iteration.completed({ residualNorm: space.norm(rBar) });
      if (outcome) return outcome;

      const rhoNext = space.dot(shadow, rBar);
      const beta = quotient(rhoNext, rho);
      rho = rhoNext;
      space.copy(rBar, u);
      space.axpy(beta, q, u); // u = r̄ + βq
      space.axpby(1, q, beta, p);
      space.axpby(1, u, beta, p); // p = u + β(q + βp)
    }
  },
};
