import { InputError } from '../input-error';
import { bytesPerEntry } from '../kernels/storage';
import { vectorCount } from '../krylov/run';
import type { CriterionSettings, KrylovSettings, Status } from '../krylov/settings';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { FactorTooLarge } from '../precond/factor-store';
import { nagEquivalent } from './nag-equivalent';
import type { SolveOptions } from './options';
import type { Candidate } from './plan';
import { BuiltPreconditioner } from './preconditioner';
import { describeRecipe } from './recipes';
import type { Recipe } from './recipes';
import type { SolveResult, Trial } from './result';
import { diagnose, isAtRoundingLevel, slownessWatch } from './signs';
import { solveSystem } from './system';
import type { LinearOperator, Preconditioning } from './system';

export interface Problem {
  readonly A: SparseMatrix | LinearOperator;
  readonly b: Float64Array;
  readonly x0?: Float64Array;
  readonly criterion: CriterionSettings;
  readonly options: SolveOptions;
}

type Run = Omit<SolveResult, 'trials'>;

/** A factor is held while it grows, by the preconditioner, and by the kernels. */
const FACTOR_COPIES = 3;

/** Runs candidates until one converges, within one budget of iterations and one of memory. */
export class Trials {
  private readonly log: Trial[] = [];
  private remaining: number;
  private best?: { readonly run: Run; readonly candidate: Candidate };
  private lastBuilt?: BuiltPreconditioner;
  private stoppedByCaller = false;
  /** What a run has shown to stand in the way of every candidate. */
  private obstacle?: 'singular' | 'accuracy-limit';
  /** The solution by a complete factor, once that is known to be as good as rounding allows. */
  private directSolution?: Run;
  /** A kind of factor that has outgrown the budget, as its stronger forms would too. */
  private outgrown?: Recipe['kind'];
  /** Whether the caller has named the one run to make. */
  private readonly single: boolean;

  constructor(
    private readonly problem: Problem,
    private readonly candidates: readonly Candidate[],
  ) {
    this.remaining = problem.options.maxIterations ?? 10_000;
    this.single = candidates.length === 1;
  }

  run(): SolveResult {
    let indefinite = false;
    for (const candidate of this.candidates) {
      if (indefinite && candidate.needsDefinite) continue;
      const status = this.attempt(candidate, !this.single);
      indefinite ||= status === 'indefinite-matrix';
      if (this.isOver(status)) return this.result();
    }
    // Nothing was quick. What remains of the budget goes to the run that was getting furthest.
    if (!this.single && !this.obstacle && this.best?.run.status === 'stagnated') {
      this.outgrown = undefined; // Its factor did fit.
      this.attempt(this.best.candidate, false);
    }
    return this.result();
  }

  private isOver(status: Trial['status']): boolean {
    const operatorFailed = status === 'non-finite' && !(this.problem.A instanceof SparseMatrix);
    if (status === 'converged' || this.stoppedByCaller || operatorFailed) return true;
    return isAtRoundingLevel(this.log) || (this.best !== undefined && this.remaining === 0);
  }

  private result(): SolveResult {
    if (!this.best) {
      throw new InputError(
        `memoryBudget is ${this.budget} bytes, which is too little for this solve`,
      );
    }
    const status = this.statusOf(this.best.run);
    // Where the rows differ greatly in scale, the least residual may belong to an x with no right digit.
    const doubtful = status === 'accuracy-limit' && this.best.run.status !== status;
    const run = (doubtful && this.directSolution) || this.best.run;
    return { ...run, status, trials: this.log };
  }

  /** What the trials as a whole have shown goes before the way in which the best of them ended. */
  private statusOf({ status }: Run): Status {
    if (status === 'converged' || this.single) return status;
    if (this.stoppedByCaller) return 'stopped';
    if (isAtRoundingLevel(this.log)) return 'accuracy-limit';
    if (this.obstacle) return this.obstacle;
    return this.remaining === 0 ? 'iteration-limit' : status;
  }

  private attempt(candidate: Candidate, impatient: boolean): Trial['status'] {
    const settings = this.settingsFor(candidate);
    const M = this.prepare(candidate, settings);
    const { method } = candidate;
    if (M === 'over-budget' || M === 'too-many-replaced-pivots') {
      const preconditioner = describe(candidate.preconditioner);
      this.log.push({ method, preconditioner, status: M, iterations: 0, relativeResidual: NaN });
      return M;
    }

    let run = this.execute(M, settings, impatient);
    if (candidate.direct) run = this.examine(run, settings);
    const { preconditioner, status, iterations, relativeResidual } = run;
    this.log.push({ method, preconditioner, status, iterations, relativeResidual });
    this.remaining -= iterations;
    // With an incomplete factor this status shows nothing: the factor may be the singular one.
    if (M === 'none' && status === 'singular') this.obstacle ??= status;
    const record = this.best?.run.relativeResidual ?? NaN;
    if (status === 'converged' || relativeResidual < record || Number.isNaN(record))
      this.best = { run, candidate };
    return status;
  }

  /** Learns what it can from a run with a complete factor, whose own solution may do better. */
  private examine(run: Run, settings: KrylovSettings): Run {
    const { A, b } = this.problem;
    const lu = this.lastBuilt!;
    const diagnosis = diagnose(A as SparseMatrix, b, lu, run);
    this.obstacle = diagnosis?.cause;
    if (diagnosis?.cause !== 'accuracy-limit') return run;
    const judged = this.execute(lu, { ...settings, maxIterations: 0 }, false, diagnosis.x);
    this.directSolution = { ...judged, iterations: run.iterations, history: run.history };
    return judged.status === 'converged' ? this.directSolution : run;
  }

  private settingsFor({ method }: Candidate): KrylovSettings {
    const { A, criterion, options } = this.problem;
    const basisSize = method === 'gmres' ? (options.restart ?? 30) : (options.degree ?? 2);
    return {
      method,
      basisSize: Math.min(basisSize, A.n),
      preconditioned: true,
      criterion,
      tolerance: options.tolerance ?? 1e-8,
      maxIterations: this.remaining,
      detectStagnation: true,
      keepBest: !this.single,
    };
  }

  private get matrixBytes(): number {
    const { A } = this.problem;
    return A instanceof SparseMatrix ? (A.hermitian ? 2 : 1) * A.nnz * this.entryBytes : 0;
  }

  private get entryBytes(): number {
    return bytesPerEntry(this.problem.A.field);
  }

  private get budget(): number {
    const { A, options } = this.problem;
    const unlimited = this.single || !(A instanceof SparseMatrix);
    return options.memoryBudget ?? (unlimited ? Infinity : 2 ** 30 + 20 * this.matrixBytes);
  }

  private prepare(
    { preconditioner, direct }: Candidate,
    settings: KrylovSettings,
  ): LinearOperator | 'none' | 'over-budget' | 'too-many-replaced-pivots' {
    const { A, b, options } = this.problem;
    const room = this.budget - this.matrixBytes - vectorCount(settings) * b.byteLength;
    if (room < 0) return 'over-budget';
    if (preconditioner === 'none' || 'apply' in preconditioner) return preconditioner;
    if (this.lastBuilt?.recipe === preconditioner) return this.lastBuilt;
    if (preconditioner.kind === this.outgrown) return 'over-budget';

    this.lastBuilt = undefined;
    try {
      const maxEntries = Math.floor(room / (FACTOR_COPIES * this.entryBytes));
      this.lastBuilt = new BuiltPreconditioner(A as SparseMatrix, preconditioner, {
        maxEntries,
        backend: options.backend,
      });
    } catch (error) {
      if (!(error instanceof FactorTooLarge)) throw error;
      this.outgrown = preconditioner.kind;
      return 'over-budget';
    }
    // Each replaced pivot costs an iteration or more, and many are a sign of worse.
    const poor = !direct && this.lastBuilt.replacedPivots > 10 + A.n / 100;
    return poor && options.preconditioner === undefined
      ? 'too-many-replaced-pivots'
      : this.lastBuilt;
  }

  private execute(
    M: LinearOperator | 'none',
    settings: KrylovSettings,
    impatient: boolean,
    x0 = this.problem.x0,
  ): Run {
    const { A, b, criterion, options } = this.problem;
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

    const solution = solveSystem({ A, M: formOf(M), b, x0 }, { ...settings, observe }, options);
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

function formOf(M: LinearOperator | 'none'): Preconditioning | undefined {
  if (M === 'none') return undefined;
  return M instanceof BuiltPreconditioner
    ? M.form
    : { kind: 'function', apply: (r, z) => M.apply(r, z) };
}

function describe(M: Candidate['preconditioner']): string {
  if (M === 'none') return M;
  if (M instanceof BuiltPreconditioner) return M.description;
  return 'apply' in M ? "the caller's operator" : describeRecipe(M);
}
