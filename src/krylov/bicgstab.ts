// G. L. G. Sleijpen and D. R. Fokkema, "BiCGstab(ℓ) for linear equations involving unsymmetric
// matrices with complex spectrum", ETNA 1 (1993), 11–32.
//
// Preconditioned on the right. uHat = M⁻¹u and rHat = M⁻¹r follow the recurrences of u and r, which
// keeps x current at no further solve with M. A Bi-CG step is one iteration, so a cycle counts ℓ.
import type { Vector } from '../kernels/dense';
import { abs, add, div, EPSILON, mul, neg, ONE, sub, ZERO } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';
import { finite, quotient } from './breakdown';
import type { Iteration, MethodSpec } from './iteration';

type Basis = Readonly<Record<'r' | 'u' | 'rHat' | 'uHat', readonly Vector[]>>;

/** A fall of the residual by this factor within a cycle means that the solution has been reached. */
const COLLAPSE = 2 ** -40;

export const bicgstab: MethodSpec = {
  side: 'right',
  vectorCount: (ell) => 4 * ell + 2,

  *iterate(iteration) {
    const { space } = iteration;
    const { basisSize } = iteration.settings;
    const [shadow, ...free] = iteration.vectors;
    const r = [iteration.r, ...free.splice(0, basisSize)];
    const u = free.splice(0, basisSize + 1);
    const rHat = free.splice(0, basisSize);
    const uHat = free;
    space.copy(r[0], shadow);
    space.zero(u[0]);

    for (let rho = ONE, alpha = ZERO, omega = ONE; ;) {
      const ell = Math.min(basisSize, iteration.remaining);
      const normBefore = ell > 1 ? space.norm(r[0]) : 0;
      rho = neg(mul(omega, rho));

      for (let j = 0; j < ell; j++) {
        const rhoNext = space.dot(shadow, r[j]);
        const beta = mul(alpha, quotient(rhoNext, rho));
        rho = rhoNext;
        for (let i = 0; i <= j; i++) space.axpby(1, r[i], neg(beta), u[i]);
        for (let i = 0; i < j; i++) space.axpby(1, rHat[i], neg(beta), uHat[i]);
        yield* iteration.multiplyRight(u[j], uHat[j], u[j + 1]);

        alpha = quotient(rho, space.dot(shadow, u[j + 1]));
        iteration.advance(alpha, uHat[0], u[0]);
        for (let i = 0; i <= j; i++) space.axpy(neg(alpha), u[i + 1], r[i]);
        for (let i = 0; i < j; i++) space.axpy(neg(alpha), uHat[i + 1], rHat[i]);
        if (j + 1 < ell) {
          const reduction = finite(space.norm(r[0])) / normBefore;
          iteration.tally(reduction);
          if (reduction < COLLAPSE) return 'drifted';
        }
        yield* iteration.multiplyRight(r[j], rHat[j], r[j + 1]);
      }

      // A polynomial of lower degree makes ω zero, and the next cycle restarts.
      omega = minimizeResidual(iteration, { r, u, rHat, uHat }, ell);
      const outcome = yield* iteration.completed();
      if (outcome) return outcome;
    }
  },
};

/** Minimizes ‖r₀ − Σγⱼrⱼ‖ by modified Gram–Schmidt, updates x, r₀ and u₀, and returns γ_ℓ. */
function minimizeResidual(iteration: Iteration, { r, u, rHat }: Basis, ell: number): Complex {
  const { space } = iteration;
  // Indexed from 1, as in the paper; tau[j][i] is its τᵢⱼ.
  const tau: Complex[][] = [];
  const sigma: number[] = [];
  const gammaPrime: Complex[] = [];

  let degree = 0;
  for (let j = 1; j <= ell; degree = j++) {
    let removed = 0;
    tau[j] = [];
    for (let i = 1; i < j; i++) {
      tau[j][i] = div(space.dot(r[i], r[j]), sigma[i]);
      space.axpy(neg(tau[j][i]), r[i], r[j]);
      if (j < ell) space.axpy(neg(tau[j][i]), rHat[i], rHat[j]);
      removed += abs(tau[j][i]) ** 2 * sigma[i];
    }
    const [square, product] = space.squareAndDot(r[j], r[0]);
    sigma[j] = finite(square);
    if (sigma[j] <= (64 * EPSILON) ** 2 * removed) break; // rⱼ depends on those before it
    gammaPrime[j] = div(product, sigma[j]);
  }

  const gamma = [...gammaPrime];
  for (let j = degree - 1; j >= 1; j--) {
    for (let i = j + 1; i <= degree; i++) gamma[j] = sub(gamma[j], mul(tau[i][j], gamma[i]));
  }
  for (let j = 0; j < degree; j++) {
    let gammaSecond = gamma[j + 1];
    for (let i = j + 1; j > 0 && i < degree; i++) {
      gammaSecond = add(gammaSecond, mul(tau[i][j], gamma[i + 1]));
    }
    iteration.advance(gammaSecond, rHat[j], r[j]);
  }
  for (let j = 1; j <= degree; j++) {
    space.axpy(neg(gammaPrime[j]), r[j], r[0]);
    space.axpy(neg(gamma[j]), u[j], u[0]);
  }
  return degree === ell ? gamma[ell] : ZERO;
}
