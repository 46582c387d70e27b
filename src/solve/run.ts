// One candidate on one right-hand side: its run, and whatever then makes x more accurate.
import type { DirectFactorization } from '../direct/factorization';
import { refine } from '../direct/refine';
import { EPSILON } from '../kernels/scalar';
import { NEAR } from '../krylov/rounding';
import { largest, matrixNorm } from '../matrix/norms';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { Legs, withStatus } from './legs';
import type { Leg, Observer, Run } from './legs';
import { nagEquivalent } from './nag-equivalent';
import { kindOf } from './planner';
import { BuiltPreconditioner, describe } from './preconditioner';
import type { Ready, Setup } from './setup';
import type { Settings, Solution } from './system';

/** With a complete factor, a smaller error is not worth refining. */
const REFINED = 2 ** -36;
/** The iterations that it may take before refinement and, should that fail, after. */
const FIRST_ITERATIONS = 3;
const LATER_ITERATIONS = 30;

export class Runner {
  private readonly legs: Legs;

  constructor(
    private readonly setup: Setup,
    private readonly ready: Ready,
    private readonly settings: Settings,
    private readonly b: Float64Array,
    observe: Observer,
  ) {
    this.legs = new Legs((x0, changed) => this.leg(x0, changed), settings, observe);
  }

  run(x0: Float64Array | undefined): Run {
    const { exact } = this.ready;
    if (!exact) {
      const run = this.legs.iterate(x0);
      return this.setup.planner.judges ? this.diagnosed(this.legs.tightened(run)) : run;
    }
    const run = this.refined(this.briefly(x0, FIRST_ITERATIONS), exact);
    const failed = run.result.status === 'stagnated' && !run.finding;
    const last = failed ? this.briefly(run.result.x, LATER_ITERATIONS, run) : run;
    return exact.singular ? { ...last, finding: 'singular' } : last;
  }

  /** A run that has stagnated if it needs more than these iterations. */
  private briefly(x0: Float64Array | undefined, count: number, before?: Run): Run {
    const left = this.settings.maxIterations - (before?.result.iterations ?? 0);
    const run = this.legs.iterate(x0, { maxIterations: Math.min(count, left) }, before);
    return run.result.status === 'iteration-limit' && count < left
      ? withStatus(run, 'stagnated')
      : run;
  }

  private leg(x0: Float64Array | undefined, settings: Settings): Leg {
    const { system, M } = this.ready;
    const solution = system.solve(this.b, x0, settings);
    const built = M instanceof BuiltPreconditioner ? M : undefined;
    const { method, basisSize } = settings;
    return {
      ...solution,
      errorEstimate: this.errorOf(solution),
      preconditioner: describe(M),
      replacedPivots: built?.replacedPivots ?? 0,
      nagEquivalent:
        built || M === 'none'
          ? nagEquivalent(this.setup.A.field, method, basisSize, built?.recipe)
          : undefined,
    };
  }

  /** The run's own estimate sees only what M does, and a local M does not see a floating group. */
  private errorOf({ errorEstimate, x }: Solution): number | undefined {
    const { setup, ready, b } = this;
    const kind = kindOf(ready.M);
    const isLocal = kind !== 'direct' && kind !== 'multigrid' && setup.A instanceof SparseMatrix;
    if (errorEstimate === undefined || !isLocal) return errorEstimate;
    return Math.max(errorEstimate, setup.floatingGroups.errorOf(x, b));
  }

  /** A missing boundary condition shows in the sums of A and b, which spares ever dearer factors. */
  private diagnosed(run: Run): Run {
    const { setup, b, settings } = this;
    if (run.acceptable) return run;
    return setup.floatingGroups.excludes(b, settings.tolerance)
      ? { ...run, finding: 'singular' }
      : run;
  }

  /**
   * GMRES makes a norm of the residual small. Refinement makes each entry as small as its row allows, which
   * is what counts where rows or columns differ greatly in scale.
   */
  private refined(run: Run, factorization: DirectFactorization): Run {
    const { status, iterations, errorEstimate = Infinity } = run.result;
    if (status === 'iteration-limit' || status === 'stopped') return run;
    const converged = status === 'converged';
    if (converged && (iterations === 0 || errorEstimate <= REFINED || factorization.singular))
      return run;

    const matrix = this.setup.A as SparseMatrix;
    const inverse = factorization.inverse(false);
    const x = (converged ? run.result.x : this.b).slice();
    if (!converged) inverse.solve(x);
    refine({ matrix, form: 'plain', inverse }, this.b, x, 4 * EPSILON);
    if (!x.every(Number.isFinite)) return run;
    const judged = this.legs.iterate(x, { maxIterations: 0 }, run);
    if (judged.result.status === 'converged') return judged;
    if (converged || factorization.singular || backwardError(matrix, this.b, x) > NEAR * EPSILON)
      return run;
    const best = run.acceptable && !judged.acceptable ? run : judged;
    return { ...withStatus(best, 'accuracy-limit'), finding: 'accuracy-limit' };
  }
}

function backwardError(A: SparseMatrix, b: Float64Array, x: Float64Array): number {
  const residual = A.multiply(x).map((entry, k) => b[k] - entry);
  return largest(residual) / (largest(b) + matrixNorm(A, 'infinity') * largest(x));
}
