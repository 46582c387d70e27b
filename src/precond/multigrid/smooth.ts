// The smooth vector of a matrix whose rows and columns are in unknown units. Relaxation on Au = 0 finds it:
// M. Brezina, R. Falgout, S. MacLachlan, T. Manteuffel, S. McCormick and J. Ruge, "Adaptive smoothed
// aggregation (αSA)", SIAM J. Sci. Comput. 25 (2004), 1896–1920.
import { freeWeights } from './coarsening';
import type { Weighed } from './coarsening';
import type { Domain } from './domain';
import type { Rows } from './kernels/rows';
import { Balance } from './kernels/strength';

const STRAY_SHARE = 0.05;
const RELAXATION = 0.8;
const SWEEPS = 20;

/** A reaction or a wave tips every row one way. Wrong units tip them both ways. */
export function isAstray(strength: Weighed): boolean {
  return Math.min(strength.shareOf(Balance.Under), strength.shareOf(Balance.Over)) > STRAY_SHARE;
}

/** Damped Jacobi, in place, on a vector that stays positive. */
export function relax(domain: Domain, A: Rows, smooth: Float64Array, twisted = false): void {
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const strength = domain.weigh(A, smooth, twisted);
    const { sums } = strength;
    for (let i = 0; i < A.n; i++) {
      // A row without couplings would only fade.
      if (sums[i] !== 0)
        smooth[i] *= 1 - RELAXATION + RELAXATION * Math.min(Math.max(sums[i], 0), 1e30);
    }
    domain.exchange?.fill(smooth, 1);
    freeWeights(domain.shop, strength);
  }
}
