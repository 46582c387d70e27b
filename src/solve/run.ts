// One candidate on one right-hand side: its run, and whatever then makes x more accurate.
import type { DirectFactorization } from '../direct/factorization';
import { refine } from '../direct/refine';
import { EPSILON } from '../kernels/scalar';
import { NEAR } from '../krylov/rounding';
import type { KrylovSettings, Status } from '../krylov/settings';
import { largest, matrixNorm } from '../matrix/norms';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { nagEquivalent } from './nag-equivalent';
import { kindOf } from './planner';
import { BuiltPreconditioner, describe } from './preconditioner';
import type { SolveResult } from './result';
import type { Ready, Setup } from './setup';
import type { Settings, Solution } from './system';
import { tolerableError } from './warnings';

export interface Run {
  readonly result: Omit<SolveResult, 'trials' | 'warnings' | 'reason'>;
  /** The left side of the criterion over its size at x = 0: with row scales, the worse of two. */
  readonly residual: number;
  /** Whether the criterion holds, if only without the row scales. */
  readonly acceptable: boolean;
  /** A has been shown to be singular, or by a complete factor x to be as good as rounding allows. */
  readonly finding?: 'singular' | 'accuracy-limit';
}

export type Observer = NonNullable<KrylovSettings['observe']>;

/** With a complete factor, a smaller error is not worth refining. */
const REFINED = 2 ** -36;
/** The iterations that it may take before refinement and, should that fail, after. */
const FIRST_ITERATIONS = 3;
const LATER_ITERATIONS = 30;
/** A hidden error stays as it is until the rest of the residual has fallen below its own. */
const TIGHTENINGS = 3;

export class Runner {
  constructor(
    private readonly setup: Setup,
    private readonly ready: Ready,
    private readonly settings: Settings,
    private readonly b: Float64Array,
    private readonly observe: Observer,
  ) {}

  run(x0: Float64Array | undefined): Run {
    const { exact } = this.ready;
    if (!exact) return this.diagnosed(this.tightened(this.iterate(x0)));
    const run = this.refined(this.briefly(x0, FIRST_ITERATIONS), exact);
    const failed = run.result.status === 'stagnated' && !run.finding;
    const last = failed ? this.briefly(run.result.x, LATER_ITERATIONS, run) : run;
    return exact.singular ? { ...last, finding: 'singular' } : last;
  }

  /** A run that has stagnated if it needs more than these iterations. */
  private briefly(x0: Float64Array | undefined, count: number, before?: Run): Run {
    const left = this.settings.maxIterations - (before?.result.iterations ?? 0);
    const run = this.iterate(x0, { maxIterations: Math.min(count, left) }, before);
    return run.result.status === 'iteration-limit' && count < left
      ? withStatus(run, 'stagnated')
      : run;
  }

  /** @param before A run that this one continues. */
  private iterate(x0: Float64Array | undefined, changes?: Partial<Settings>, before?: Run): Run {
    const { setup, ready, settings } = this;
    const { method, basisSize } = settings;
    const done = before?.result.iterations ?? 0;
    const history = before?.result.history.slice() ?? [];
    const observe: Observer = (iteration, relativeResidual) => {
      if (before && iteration === 0) return undefined;
      history[done + iteration] = relativeResidual;
      return this.observe(done + iteration, relativeResidual);
    };
    const maxIterations = settings.maxIterations - done;
    const solution = ready.system.solve(this.b, x0, {
      ...settings,
      maxIterations,
      ...changes,
      observe,
    });
    const { status, x, euclidean, residualNorm, unscaledNorm = residualNorm } = solution;
    const built = ready.M instanceof BuiltPreconditioner ? ready.M : undefined;
    const known = built || ready.M === 'none';
    // The caller's tolerance is what counts, should this run have aimed lower.
    const bound = changes?.tolerance ? before!.result.criterion.bound : solution.bound;
    const result = {
      status: changes?.tolerance && residualNorm <= bound ? 'converged' : status,
      x,
      iterations: done + solution.iterations,
      residualNorm: euclidean.residual,
      relativeResidual: euclidean.residual === 0 ? 0 : euclidean.residual / euclidean.rhs,
      criterion: { kind: setup.criterion.kind, residual: unscaledNorm, bound },
      errorEstimate: this.errorOf(solution),
      history,
      method,
      preconditioner: describe(ready.M),
      replacedPivots: built?.replacedPivots ?? 0,
      nagEquivalent: known
        ? nagEquivalent(setup.A.field, method, basisSize, built?.recipe)
        : undefined,
      backend: solution.backend,
    };
    const residual = residualNorm === 0 ? 0 : residualNorm / solution.reference;
    return { result, residual, acceptable: unscaledNorm <= bound };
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
    if (run.acceptable || !setup.planner.judges) return run;
    return setup.floatingGroups.excludes(b, settings.tolerance)
      ? { ...run, finding: 'singular' }
      : run;
  }

  /** On an ill-conditioned matrix, the tolerance may be met while x is still far off. */
  private tightened(run: Run, rounds = TIGHTENINGS): Run {
    const { status, errorEstimate = 0, x } = run.result;
    const excess = errorEstimate / tolerableError(this.settings.tolerance);
    if (status !== 'converged' || excess <= 1 || !this.setup.planner.judges || rounds === 0)
      return run;
    const tolerance = Math.max(run.residual / (10 * excess), EPSILON);
    const further = this.iterate(x, { tolerance, keepBest: true }, run);
    const { iterations, history } = further.result;
    const better = further.result.status === 'converged' && further.residual <= run.residual;
    if (!better) return { ...run, result: { ...run.result, iterations, history } };
    return further.residual <= tolerance ? this.tightened(further, rounds - 1) : further;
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
    const judged = this.iterate(x, { maxIterations: 0 }, run);
    if (judged.result.status === 'converged') return judged;
    if (converged || factorization.singular || backwardError(matrix, this.b, x) > NEAR * EPSILON)
      return run;
    const best = run.acceptable && !judged.acceptable ? run : judged;
    return { ...withStatus(best, 'accuracy-limit'), finding: 'accuracy-limit' };
  }
}

export const withStatus = (run: Run, status: Status): Run => ({
  ...run,
  result: { ...run.result, status },
});

function backwardError(A: SparseMatrix, b: Float64Array, x: Float64Array): number {
  const residual = A.multiply(x).map((entry, k) => b[k] - entry);
  return largest(residual) / (largest(b) + matrixNorm(A, 'infinity') * largest(x));
}
