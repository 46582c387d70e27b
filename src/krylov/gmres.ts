// Y. Saad and M. H. Schultz, "GMRES: a generalized minimal residual algorithm for solving
// nonsymmetric linear systems", SIAM J. Sci. Stat. Comput. 7 (1986), 856–869.
//
// Restarted, and preconditioned on the left. An Arnoldi step is one iteration.
import { EPSILON, mul, sub, ZERO } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';
import { finite } from './breakdown';
import { GramSchmidt } from './gram-schmidt';
import { Hessenberg } from './hessenberg';
import type { Iteration, MethodSpec } from './iteration';
import type { Outcome, Steps } from './settings';

/** The residual that GMRES minimizes predicts the criterion's over at most this reduction. */
const HORIZON = 2 ** -14;

export const gmres: MethodSpec = {
  side: 'left',
  vectorCount: (m) => m + 2,

  *iterate(iteration) {
    const { space, r, settings } = iteration;
    const [, v0] = iteration.vectors;
    let smallest = Infinity;
    // What β/smallest would be without rounding errors.
    let promised = 1;
    let trouble: Outcome | undefined;

    for (;;) {
      yield* iteration.precondition(r, v0);
      const beta = finite(space.norm(v0));
      if (beta === 0) return 'singular';
      if (beta < (1 - 64 * EPSILON) * smallest) [smallest, promised] = [beta, 1];
      else if (trouble) return trouble;
      else if (promised < 0.5) return 'drifted';
      else if (settings.detectStagnation) return 'stagnated';

      space.scale(1 / beta, v0);
      const problem = new Hessenberg(beta);
      trouble = yield* cycle(iteration, problem);
      promised *= problem.residualNorm / beta;
      const verdict = yield* iteration.checkpoint();
      if (verdict) return verdict;
    }
  },
};

/**
 * Up to m Arnoldi steps from the first basis vector. Leaves x and r current, and returns the
 * likely cause should the cycle turn out to have gained nothing.
 */
function* cycle(iteration: Iteration, problem: Hessenberg): Steps<Outcome | undefined> {
  const { space } = iteration;
  const [product, ...v] = iteration.vectors;
  const gramSchmidt = new GramSchmidt(space);
  let applied: Complex[] = [];
  let lastJudged = problem.residualNorm;
  let trouble: Outcome | undefined;

  for (let k = 1; ; k++) {
    yield* iteration.multiply(v[k - 1], product);
    yield* iteration.precondition(product, v[k]);
    const { h, norm } = gramSchmidt.extend(v.slice(0, k), v[k]);
    const regular = problem.append(h, norm);
    iteration.spectrum?.addColumnSum(problem.oneNorm);

    // x and its true residual cost as much as a step, so they wait until they may be wanted.
    const last = !regular || norm === 0 || k === v.length - 1;
    const reduction = problem.residualNorm / lastJudged;
    const wanted = iteration.sides.bound / iteration.sides.residual;
    const due = last || reduction <= Math.max(wanted, HORIZON);
    if (!due) iteration.tally(reduction);
    if (!due && !iteration.verdict) continue;

    const y = problem.solve();
    const step = y.map((yj, j) => mul(iteration.stepUnit, sub(yj, applied[j] ?? ZERO)));
    space.copy(iteration.x, product);
    if (y.length > 0) space.combine(v.slice(0, y.length), step, product);
    yield* iteration.verify(product);
    if (due) iteration.tally(1);

    if (reduction <= Math.max(wanted, HORIZON)) trouble = 'drifted';
    if (last || iteration.verdict) return trouble ?? (regular ? undefined : 'singular');
    applied = y;
    lastJudged = problem.residualNorm;
  }
}
