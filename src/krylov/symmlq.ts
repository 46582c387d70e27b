// SYMMLQ of Paige and Saunders (see lanczos.ts), for Hermitian A of any inertia and positive
// definite M. It advances the LQ point, which always exists, and offers the conjugate gradient
// point as x whenever that has the smaller residual.
import { hypot } from '../kernels/scalar';
import type { MethodSpec } from './iteration';
import { Lanczos, LANCZOS_VECTORS } from './lanczos';

export const symmlq: MethodSpec = {
  side: 'split',
  vectorCount: () => LANCZOS_VECTORS + 2,

  *iterate(iteration) {
    const { space, x, r } = iteration;
    const [wBar, lqPoint] = iteration.vectors.slice(LANCZOS_VECTORS);
    const lanczos = new Lanczos(iteration);
    space.zero(wBar);
    space.copy(x, lqPoint);
    yield* lanczos.start();

    for (;;) {
      const { c, s, zeta, phiBar, stepNorm } = lanczos; // of the step before
      yield* lanczos.step();
      const { v, current, next, beta, betaNext, gammaBar, eta } = lanczos;

      // w = c·w̄ + s·v is the next orthonormal direction.
      space.axpy(iteration.stepUnit * zeta * c, wBar, lqPoint);
      space.axpy(iteration.stepUnit * zeta * s, v, lqPoint);
      space.axpby(-c, v, s, wBar);
      space.copy(lqPoint, x);

      const lqNorm = hypot(eta, s * zeta * betaNext);
      const cgNorm = Math.abs((phiBar / gammaBar) * betaNext);
      const zetaBar = cgNorm <= lqNorm ? eta / gammaBar : 0;
      if (cgNorm <= lqNorm) {
        iteration.advance(zetaBar, wBar);
        space.scale(-phiBar / gammaBar, next, r);
      } else {
        space.scale(eta / beta, current, r);
        space.axpy(-s * zeta, next, r);
      }

      const outcome = yield* iteration.completed({
        residualNorm: cgNorm <= lqNorm ? cgNorm : lqNorm,
        stepNorm: hypot(stepNorm, zetaBar),
      });
      if (outcome) return outcome;
    }
  },
};
