// MINRES of Paige and Saunders (see lanczos.ts), for Hermitian A of any inertia and positive
// definite M. It minimizes rᴴM⁻¹r over the Krylov space.
import type { MethodSpec } from './iteration';
import { Lanczos, LANCZOS_VECTORS } from './lanczos';

export const minres: MethodSpec = {
  side: 'split',
  vectorCount: () => LANCZOS_VECTORS + 2,

  *iterate(iteration) {
    const { space, r } = iteration;
    let [w, wBefore] = iteration.vectors.slice(LANCZOS_VECTORS);
    const lanczos = new Lanczos(iteration);
    space.zero(w);
    space.zero(wBefore);
    yield* lanczos.start();

    for (;;) {
      const phiBarBefore = lanczos.phiBar;
      yield* lanczos.step();
      const { v, next, gamma, delta, epsilon, c, s, phiBar, stepNorm } = lanczos;
      const phi = c * phiBarBefore;

      // wₖ = (vₖ − δwₖ₋₁ − εwₖ₋₂) / γ
      space.axpby(1 / gamma, v, -epsilon / gamma, wBefore);
      space.axpy(-delta / gamma, w, wBefore);
      [w, wBefore] = [wBefore, w];
      iteration.advance(phi, w);
      space.axpby(-phi / gamma, next, s * s, r);

      const outcome = yield* iteration.completed({ residualNorm: phiBar, stepNorm });
      if (outcome) return outcome;
    }
  },
};
