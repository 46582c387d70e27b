// A run of one method in legs, each of which goes on where the last has ended.
import { EPSILON } from '../kernels/scalar';
import type { KrylovSettings, Status } from '../krylov/settings';
import type { SolveResult } from './result';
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

/** A solution, with what only the owner of its preconditioner can tell. */
export type Leg = Solution &
  Pick<SolveResult, 'preconditioner' | 'replacedPivots' | 'nagEquivalent'>;

/** A hidden error stays as it is until the rest of the residual has fallen below its own. */
const TIGHTENINGS = 3;

export class Legs {
  constructor(
    private readonly solve: (x0: Float64Array | undefined, settings: Settings) => Leg,
    private readonly settings: Settings,
    private readonly observe: Observer,
  ) {}

  /** @param before A run that this one continues. */
  iterate(x0: Float64Array | undefined, changes?: Partial<Settings>, before?: Run): Run {
    const { settings } = this;
    const done = before?.result.iterations ?? 0;
    const history = before?.result.history.slice() ?? [];
    const observe: Observer = (iteration, relativeResidual) => {
      if (before && iteration === 0) return undefined;
      history[done + iteration] = relativeResidual;
      return this.observe(done + iteration, relativeResidual);
    };
    const maxIterations = settings.maxIterations - done;
    const leg = this.solve(x0, { ...settings, maxIterations, ...changes, observe });
    const { status, x, euclidean, residualNorm, unscaledNorm = residualNorm } = leg;
    // The caller's tolerance is what counts, should this run have aimed lower.
    const bound = changes?.tolerance ? before!.result.criterion.bound : leg.bound;
    const result = {
      status: changes?.tolerance && residualNorm <= bound ? 'converged' : status,
      x,
      iterations: done + leg.iterations,
      residualNorm: euclidean.residual,
      relativeResidual: euclidean.residual === 0 ? 0 : euclidean.residual / euclidean.rhs,
      criterion: { kind: settings.criterion.kind, residual: unscaledNorm, bound },
      errorEstimate: leg.errorEstimate,
      history,
      method: settings.method,
      preconditioner: leg.preconditioner,
      replacedPivots: leg.replacedPivots,
      ...('nagEquivalent' in leg && { nagEquivalent: leg.nagEquivalent }),
      backend: leg.backend,
    };
    const residual = residualNorm === 0 ? 0 : residualNorm / leg.reference;
    return { result, residual, acceptable: unscaledNorm <= bound };
  }

  /** On an ill-conditioned matrix, the tolerance may be met while x is still far off. */
  tightened(run: Run, rounds = TIGHTENINGS): Run {
    const { status, errorEstimate = 0, x } = run.result;
    const excess = errorEstimate / tolerableError(this.settings.tolerance);
    if (status !== 'converged' || excess <= 1 || rounds === 0) return run;
    const tolerance = Math.max(run.residual / (10 * excess), EPSILON);
    const further = this.iterate(x, { tolerance, keepBest: true }, run);
    const { iterations, history } = further.result;
    const better = further.result.status === 'converged' && further.residual <= run.residual;
    if (!better) return { ...run, result: { ...run.result, iterations, history } };
    return further.residual <= tolerance ? this.tightened(further, rounds - 1) : further;
  }
}

export const withStatus = (run: Run, status: Status): Run => ({
  ...run,
  result: { ...run.result, status },
});
