import type { Status } from '../krylov/settings';
import { SparseMatrix, vectorFor } from '../matrix/sparse-matrix';
import { nagEquivalent } from './nag-equivalent';
import type { Candidate } from './plan';
import { BuiltPreconditioner, describe } from './preconditioner';
import type { SolveResult, Trial } from './result';
import type { Ready, Setup } from './setup';
import { diagnose, isAtRoundingLevel, slownessWatch } from './signs';
import type { Settings } from './system';

type Run = Omit<SolveResult, 'trials'>;

/** Runs candidates on one right-hand side until one converges, within one budget of iterations. */
export class Trials {
  private readonly log: Trial[] = [];
  private remaining: number;
  private best?: { readonly run: Run; readonly candidate: Candidate };
  private stoppedByCaller = false;
  /** What a run has shown to stand in the way of every candidate. */
  private obstacle?: 'singular' | 'accuracy-limit';
  /** The solution by a complete factor, once that is known to be as good as rounding allows. */
  private directSolution?: Run;
  private readonly x0?: Float64Array;

  constructor(
    private readonly setup: Setup,
    private readonly b: Float64Array,
    x0: ArrayLike<number> | undefined,
  ) {
    this.x0 = x0 === undefined ? undefined : vectorFor(setup.A, 'x0', x0);
    this.remaining = setup.settingsFor(setup.candidates[0]).maxIterations;
  }

  run(): SolveResult {
    const { candidates, single } = this.setup;
    let indefinite = false;
    for (const candidate of candidates) {
      if (indefinite && candidate.needsDefinite) continue;
      const status = this.attempt(candidate, !single);
      indefinite ||= status === 'indefinite-matrix';
      if (this.isOver(status)) return this.result();
    }
    // Nothing was quick. What remains of the budget goes to the run that was getting furthest.
    if (!single && !this.obstacle && this.best?.run.status === 'stagnated') {
      this.attempt(this.best.candidate, false);
    }
    return this.result();
  }

  private isOver(status: Trial['status']): boolean {
    const operatorFailed = status === 'non-finite' && !(this.setup.A instanceof SparseMatrix);
    if (status === 'converged' || this.stoppedByCaller || operatorFailed) return true;
    return isAtRoundingLevel(this.log) || (this.best !== undefined && this.remaining === 0);
  }

  private result(): SolveResult {
    if (!this.best) throw this.setup.tooLittleMemory();
    const status = this.statusOf(this.best.run);
    if (status === 'converged') this.setup.prefer(this.best.candidate);
    // Where the rows differ greatly in scale, the least residual may belong to an x with no right digit.
    const doubtful = status === 'accuracy-limit' && this.best.run.status !== status;
    const run = (doubtful && this.directSolution) || this.best.run;
    return { ...run, status, trials: this.log };
  }

  /** What the trials as a whole have shown goes before the way in which the best of them ended. */
  private statusOf({ status }: Run): Status {
    if (status === 'converged' || this.setup.single) return status;
    if (this.stoppedByCaller) return 'stopped';
    if (isAtRoundingLevel(this.log)) return 'accuracy-limit';
    if (this.obstacle) return this.obstacle;
    return this.remaining === 0 ? 'iteration-limit' : status;
  }

  private attempt(candidate: Candidate, impatient: boolean): Trial['status'] {
    const ready = this.setup.ready(candidate);
    const { method } = candidate;
    if (typeof ready === 'string') {
      const preconditioner = describe(candidate.preconditioner);
      this.log.push({
        method,
        preconditioner,
        status: ready,
        iterations: 0,
        relativeResidual: NaN,
      });
      return ready;
    }

    const settings = { ...this.setup.settingsFor(candidate), maxIterations: this.remaining };
    let run = this.execute(ready, settings, impatient);
    if (candidate.direct) run = this.examine(run, ready, settings);
    const { preconditioner, status, iterations, relativeResidual } = run;
    this.log.push({ method, preconditioner, status, iterations, relativeResidual });
    this.remaining -= iterations;
    // With an incomplete factor this status shows nothing: the factor may be the singular one.
    if (ready.M === 'none' && status === 'singular') this.obstacle ??= status;
    const record = this.best?.run.relativeResidual ?? NaN;
    if (status === 'converged' || relativeResidual < record || Number.isNaN(record))
      this.best = { run, candidate };
    return status;
  }

  /** Learns what it can from a run with a complete factor, whose own solution may do better. */
  private examine(run: Run, ready: Ready, settings: Settings): Run {
    const lu = ready.M as BuiltPreconditioner;
    const diagnosis = diagnose(this.setup.A as SparseMatrix, this.b, lu, run);
    this.obstacle = diagnosis?.cause;
    if (diagnosis?.cause !== 'accuracy-limit') return run;
    const judged = this.execute(ready, { ...settings, maxIterations: 0 }, false, diagnosis.x);
    this.directSolution = { ...judged, iterations: run.iterations, history: run.history };
    return judged.status === 'converged' ? this.directSolution : run;
  }

  private execute({ M, system }: Ready, settings: Settings, impatient: boolean, x0 = this.x0): Run {
    const { A, criterion, options } = this.setup;
    const { method, basisSize } = settings;
    const history: number[] = [];
    const isSlow = slownessWatch(A.n, settings.tolerance, this.remaining);
    const observe = (iteration: number, relativeResidual: number): void | 'stop' => {
      history[iteration] = relativeResidual;
      this.stoppedByCaller ||= options.monitor?.({ iteration, relativeResidual }) === 'stop';
      return this.stoppedByCaller || (impatient && isSlow(iteration, relativeResidual))
        ? 'stop'
        : undefined;
    };

    const solution = system.solve(this.b, x0, { ...settings, observe });
    const { status, x, iterations, euclidean, backend } = solution;
    const built = M instanceof BuiltPreconditioner ? M : undefined;
    return {
      status: status === 'stopped' && !this.stoppedByCaller ? 'stagnated' : status,
      x,
      iterations,
      residualNorm: euclidean.residual,
      relativeResidual: euclidean.residual === 0 ? 0 : euclidean.residual / euclidean.rhs,
      criterion: { kind: criterion.kind, residual: solution.residualNorm, bound: solution.bound },
      history,
      method,
      preconditioner: describe(M),
      replacedPivots: built?.replacedPivots ?? 0,
      nagEquivalent:
        built || M === 'none'
          ? nagEquivalent(A.field, method, basisSize, built?.recipe)
          : undefined,
      backend,
    };
  }
}
