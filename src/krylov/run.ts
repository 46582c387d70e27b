import type { Space } from '../kernels/space';
import { bicgstab } from './bicgstab';
import { Breakdown } from './breakdown';
import { cg } from './cg';
import { cgs } from './cgs';
import { gmres } from './gmres';
import { Iteration, UNJUDGED } from './iteration';
import type { MethodSpec } from './iteration';
import { minres } from './minres';
import { isRoundingError } from './rounding';
import type { KrylovSettings, Method, Outcome, Status, Steps } from './settings';
import { symmlq } from './symmlq';
import { tfqmr } from './tfqmr';

export const methods: Record<Method, MethodSpec> = {
  gmres,
  cgs,
  bicgstab,
  tfqmr,
  cg,
  symmlq,
  minres,
};

/** The most vectors that a run makes. */
export function vectorCount(settings: Omit<KrylovSettings, 'preconditioned'>): number {
  const { method, basisSize, criterion, rowScales, keepBest, estimateError } = settings;
  const forCriterion =
    criterion.kind === 'preconditioned' || criterion.weights || rowScales ? 2 : 0;
  const iterates = (keepBest ? 1 : 0) + (estimateError ? 1 : 0);
  // b, x, r, and the one in which the space rescales a vector whose squares are out of range
  return 4 + methods[method].vectorCount(basisSize) + forCriterion + iterates;
}

export interface Report {
  readonly iterations: number;
  /** The left side of the criterion. */
  readonly residualNorm: number;
  /** With row scales: the same without them, which is no larger. */
  readonly unscaledNorm?: number;
  /** What the left side would be at x = 0. */
  readonly reference: number;
  /** Its right side. */
  readonly bound: number;
  /** ‖A‖ as given or estimated; 0 if the criterion does not use it. */
  readonly matrixNorm: number;
  /** σ as given or estimated; else 0. */
  readonly sigmaMax: number;
  /** The steps and the last relative change of σ's estimate by bisection; else 0. */
  readonly sigmaSteps: number;
  readonly sigmaChange: number;
  readonly stopRequested: boolean;
  /** Of ‖x − x*‖∞ / ‖x‖∞, if the settings ask for it. */
  readonly errorEstimate?: number;
}

/** Restarts in a row that may fail to improve the true residual before the run gives up. */
const PATIENCE = 3;

/**
 * One solve. Whoever owns it serves the requests of `steps` until that returns, and may read x, r
 * and the report at any pause, or simply walk away.
 */
export class KrylovRun {
  readonly steps: Steps<Status>;
  private readonly iteration: Iteration;

  /** b and x0 are copied. */
  constructor(space: Space, settings: KrylovSettings, b: Float64Array, x0?: Float64Array) {
    const method = methods[settings.method];
    this.iteration = new Iteration(space, settings, method, b, x0);
    this.steps = solve(this.iteration, method);
  }

  /** Ends the run, tidily, after the current iteration. */
  stop(): void {
    this.iteration.stopRequested = true;
  }

  /**
   * Ends the run at once, with a report that fits x and r. If it is waiting for Ax₀, it takes the
   * output of that request for the product, but does not vouch for it.
   */
  interrupt(): void {
    const { iteration } = this;
    if (iteration.begun) return iteration.judgeAsItStands();
    this.steps.next();
    iteration.sides = UNJUDGED;
  }

  /** False while the run waits for Ax₀. */
  get hasResidual(): boolean {
    return this.iteration.begun;
  }

  solution(target?: Float64Array): Float64Array {
    return this.iteration.space.store(this.iteration.x, target);
  }

  /** b − Ax: recomputed once the run has returned, unless it met NaN; before that, by recurrence. */
  residual(target?: Float64Array): Float64Array {
    const { space, r, residualUnit } = this.iteration;
    const residual = space.store(r, target);
    for (let k = 0; k < space.length; k++) residual[k] *= residualUnit;
    return residual;
  }

  /** The 2-norms of that residual, NaN if it could not be recomputed, and of b. */
  euclideanNorms(): { residual: number; rhs: number } {
    const { space, r, b, residualUnit, verified } = this.iteration;
    return { residual: verified ? residualUnit * space.norm(r) : NaN, rhs: space.norm(b) };
  }

  report(): Report {
    const { count, sides, criterion, sigmaMax, spectrum, stopRequested, errorGauge } =
      this.iteration;
    return {
      iterations: count,
      residualNorm: sides.residual,
      unscaledNorm: sides.unscaled,
      reference: criterion.reference,
      bound: sides.bound,
      matrixNorm: criterion.matrixNorm,
      sigmaMax,
      sigmaSteps: spectrum?.steps ?? 0,
      sigmaChange: spectrum?.change ?? 0,
      stopRequested,
      errorEstimate: errorGauge?.estimate,
    };
  }
}

function* solve(iteration: Iteration, method: MethodSpec): Steps<Status> {
  const outcome = yield* caught(restarted(iteration, method));
  if (outcome === 'non-finite') iteration.forgetResidual();
  if (outcome !== 'converged') yield* caught(iteration.restoreBest());
  const status = yield* explained(iteration, outcome);
  const { errorGauge, verified, sides, vectors } = iteration;
  if (errorGauge && verified) yield* errorGauge.measure(sides, vectors);

  // Whatever the status: an unknown that no equation involves can overflow unseen.
  const { space, x } = iteration;
  if (Number.isFinite(space.norm(x, 'infinity'))) return status;
  space.zero(x);
  iteration.forgetResidual();
  return 'non-finite';
}

/** A recurrence also fails for an unstable M or a singular A, so only the residual can blame rounding. */
function* explained(iteration: Iteration, outcome: Outcome): Steps<Status> {
  if (outcome !== 'drifted' && outcome !== 'breakdown') return outcome;
  const { criterion, vectors, stopRequested } = iteration;
  if (yield* isRoundingError(iteration, criterion.matrixNorm, vectors)) return 'accuracy-limit';
  if (outcome === 'breakdown') return outcome;
  return stopRequested ? 'stopped' : 'stagnated';
}

/** Runs the method, and again from the true residual for as long as that repairs its failures. */
function* restarted(iteration: Iteration, method: MethodSpec): Steps<Outcome> {
  yield* iteration.begin();
  let smallest = iteration.sides.residual;
  for (let failures = 0; ; iteration.restart()) {
    const { verdict } = iteration;
    if (verdict) return verdict;
    const countBefore = iteration.count;
    iteration.verified = false;
    const outcome: Outcome = yield* caught(method.iterate(iteration));
    if (outcome === 'non-finite') return outcome;
    if (!iteration.verified) yield* iteration.verify();
    if (iteration.verdict === 'converged') return 'converged';
    if (outcome === 'stopped' && iteration.refuted) return 'drifted';
    if (outcome !== 'drifted' && outcome !== 'breakdown') return outcome;

    failures = iteration.sides.residual < 0.9 * smallest ? 0 : failures + 1;
    smallest = Math.min(smallest, iteration.sides.residual);
    if (failures === PATIENCE || iteration.count === countBefore) return outcome;
  }
}

function* caught<Result>(steps: Steps<Result>): Steps<Result | Status> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof Breakdown) return error.status;
    throw error;
  }
}
