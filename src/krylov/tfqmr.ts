// R. W. Freund, "A transpose-free quasi-minimal residual algorithm for non-Hermitian linear
// systems", SIAM J. Sci. Comput. 14 (1993), 470–482.
//
// An iteration is both half-steps of CGS, preconditioned on the left. x is the mean of the half-step
// iterates z, with weights 1/‖b − Az‖²: the quasi-minimization uses the residuals of the original
// system, as NAG's published iterates show.
import { hypot, mul, neg } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';
import { finite, quotient } from './breakdown';
import type { MethodSpec } from './iteration';
import type { Steps } from './settings';

export const tfqmr: MethodSpec = {
  side: 'left',
  vectorCount: () => 8,

  *iterate(iteration) {
    const { space, r } = iteration;
    // B = M⁻¹A, d = z − x, rz = b − Az and w = M⁻¹rz.
    const [w, shadow, u, v, Au, Bu, d, rz] = iteration.vectors;
    yield* iteration.precondition(r, w);
    space.copy(w, shadow);
    space.copy(w, u);
    space.copy(r, rz);
    space.zero(v);
    space.zero(d);
    let tau = space.norm(r);

    function* applyToU(): Steps {
      yield* iteration.multiply(u, Au);
      yield* iteration.precondition(Au, Bu);
    }

    function halfStep(alpha: Complex): void {
      space.axpy(alpha, u, d);
      space.axpy(neg(alpha), Au, rz);
      space.axpy(neg(alpha), Bu, w);
      if (tau === 0) return; // the last half-step was exact
      const omega = finite(space.norm(rz));
      const c = tau / hypot(tau, omega);
      const s = omega / hypot(tau, omega);
      tau *= s;
      iteration.advance(c * c, d);
      space.scale(s * s, d);
      space.axpby(c * c, rz, s * s, r);
    }

    for (let rho = space.dot(shadow, w); ;) {
      yield* applyToU();
      space.axpy(1, Bu, v);
      const alpha = quotient(rho, space.dot(shadow, v));
      halfStep(alpha);
      space.axpy(neg(alpha), v, u);
      yield* applyToU();
      halfStep(alpha);

      const outcome = yield* iteration.completed({ residualNorm: space.norm(w) });
      if (outcome) return outcome;

      const rhoNext = space.dot(shadow, w);
      const beta = quotient(rhoNext, rho);
      rho = rhoNext;
      space.axpby(beta, Bu, mul(beta, beta), v); // v = β(Bu + βv), to which the new Bu is added
      space.axpby(1, w, beta, u);
    }
  },
};
