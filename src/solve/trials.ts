import { EPSILON } from '../kernels/scalar';
import type { Status } from '../krylov/settings';
import { SparseMatrix, vectorFor } from '../matrix/sparse-matrix';
import { Agenda, nameOf } from './agenda';
import { totalOf } from './costs';
import { withStatus } from './legs';
import type { Observer, Run } from './legs';
import { projection, slownessWatch } from './pace';
import type { Candidate } from './plan';
import { describe } from './preconditioner';
import type { SolveResult, Trial } from './result';
import { Runner } from './run';
import type { Setup } from './setup';
import { warningsFor } from './warnings';

type Attempt = Run & { readonly candidate: Candidate; readonly exact: boolean };

/** A second opinion on the limit of accuracy may cost this many times the first. */
const SECOND_OPINION = 10;

/** Runs candidates on one right-hand side until one converges, within one budget of iterations. */
export class Trials {
  private readonly agenda: Agenda;
  private readonly log: Trial[] = [];
  private readonly attempts: Attempt[] = [];
  private readonly tolerance: number;
  private readonly x0?: Float64Array;
  private remaining: number;
  private stoppedByCaller = false;

  constructor(
    private readonly setup: Setup,
    private readonly b: Float64Array,
    x0: ArrayLike<number> | undefined,
  ) {
    const { A, planner, favourite } = setup;
    this.x0 = x0 === undefined ? undefined : vectorFor(A, 'x0', x0);
    this.agenda = new Agenda(planner, favourite);
    const settings = setup.settingsFor(planner.candidates[0]);
    this.tolerance = settings.tolerance;
    this.remaining = settings.maxIterations;
  }

  run(): SolveResult {
    const { single } = this.setup;
    for (let candidate; (candidate = this.agenda.next());) {
      if (this.isOver(this.attempt(candidate, !single))) return this.result();
    }
    // Nothing was quick. What remains of the budget goes to the run that was getting furthest.
    const best = this.best();
    if (
      !single &&
      !this.obstacle() &&
      best?.result.status === 'stagnated' &&
      !best.acceptable &&
      !best.exact
    )
      this.attempt(best.candidate, false);
    return this.result();
  }

  private isOver(status: Trial['status']): boolean {
    const operatorFailed = status === 'non-finite' && !(this.setup.A instanceof SparseMatrix);
    if (status === 'converged' || this.stoppedByCaller || operatorFailed) return true;
    const exhausted = this.attempts.length > 0 && this.remaining === 0;
    const unbeatable = this.attempts.some(({ exact, acceptable }) => exact && acceptable);
    return exhausted || unbeatable || this.obstacle() === 'accuracy-limit';
  }

  private attempt(candidate: Candidate, impatient: boolean): Trial['status'] {
    const { setup, agenda } = this;
    const { method, cost } = candidate;
    const preconditioner = describe(candidate.preconditioner);
    const ready = setup.ready(candidate);
    if (typeof ready === 'string') {
      this.log.push({
        method,
        preconditioner,
        status: ready,
        iterations: 0,
        relativeResidual: NaN,
      });
      return ready;
    }

    const isSlow = slownessWatch(setup.A.n, this.tolerance, this.remaining);
    const project = projection(this.tolerance);
    let ahead = 0;
    const observe: Observer = (iteration, relativeResidual) => {
      this.stoppedByCaller ||= setup.options.monitor?.({ iteration, relativeResidual }) === 'stop';
      if (this.stoppedByCaller || !impatient || ready.exact)
        return this.stoppedByCaller ? 'stop' : undefined;
      ahead = project(iteration, relativeResidual);
      const leave =
        isSlow(iteration, relativeResidual) || agenda.offersBetter(candidate, iteration, ahead);
      return leave ? 'stop' : undefined;
    };
    const settings = { ...setup.settingsFor(candidate), maxIterations: this.remaining };
    const earlier = this.attempts.findLast(
      (other) => nameOf(other.candidate) === nameOf(candidate),
    );
    const run = new Runner(setup, ready, settings, this.b, observe).run(
      earlier?.result.x ?? this.x0,
    );

    const left = run.result.status === 'stopped' && !this.stoppedByCaller;
    const { result } = left ? withStatus(run, 'stagnated') : run;
    const { status, iterations, relativeResidual } = result;
    this.log.push({ method, preconditioner, status, iterations, relativeResidual });
    this.attempts.push({ ...run, result, candidate, exact: ready.exact !== undefined });
    this.remaining -= iterations;
    if (left) agenda.postpone(candidate, ahead);
    if (status === 'indefinite-matrix') setup.planner.learn({ indefinite: true });
    if (ready.exact || run.finding) agenda.keepToPlainMethods();
    if (cost && status === 'accuracy-limit' && isSmall(run))
      agenda.ceiling = SECOND_OPINION * totalOf({ ...cost, iterations });
    return status;
  }

  /** What the runs have shown to stand in the way of every candidate. */
  private obstacle(): 'singular' | 'accuracy-limit' | undefined {
    const { attempts } = this;
    const finding = attempts.find((attempt) => attempt.finding)?.finding;
    if (finding === 'accuracy-limit' || isAtRoundingLevel(attempts)) return 'accuracy-limit';
    // With an incomplete factor this status shows nothing: the factor may be the singular one.
    const plainlySingular = ({ result }: Run): boolean =>
      result.preconditioner === 'none' && result.status === 'singular';
    return finding ?? (attempts.some(plainlySingular) ? 'singular' : undefined);
  }

  private best(): Attempt | undefined {
    const { attempts } = this;
    const least = (among: Attempt[], size: (run: Run) => number): Attempt | undefined =>
      among.filter((run) => !Number.isNaN(size(run))).sort((a, b) => size(a) - size(b))[0];
    const acceptable = attempts.filter((attempt) => attempt.acceptable);
    return (
      attempts.find(({ result }) => result.status === 'converged') ??
      least(acceptable, (run) => run.residual) ??
      // Where the rows differ greatly in scale, the least residual may belong to an x with no right digit.
      attempts.find(({ finding }) => finding === 'accuracy-limit') ??
      least(attempts, (run) => run.result.relativeResidual) ??
      attempts.at(-1)
    );
  }

  private result(): SolveResult {
    const { setup, log } = this;
    const best = this.best();
    if (!best) throw setup.tooLittleMemory();
    const status = this.statusOf(best);
    const converged = status === 'converged';
    if (converged) setup.favourite = nameOf(best.candidate);
    const singular = this.attempts.some(({ finding }) => finding === 'singular');
    const { errorEstimate, ...result } = best.result;
    // Short of convergence, only a complete factor can tell the error.
    const estimated = errorEstimate !== undefined && !singular && (converged || best.finding);
    const chosen = !setup.options.method || !setup.options.preconditioner;
    return {
      ...result,
      status,
      ...(estimated && { errorEstimate }),
      warnings: converged ? warningsFor(best, this.tolerance, singular) : [],
      ...(chosen && !setup.single && { reason: this.reasonFor(best) }),
      trials: log,
    };
  }

  /** What the trials as a whole have shown goes before the way in which the best of them ended. */
  private statusOf({ result: { status }, acceptable, finding }: Run): Status {
    if (status === 'converged') return status;
    if (this.stoppedByCaller && !this.setup.single) return 'stopped';
    if (acceptable && this.setup.planner.rowScales && status !== 'stopped') return 'converged';
    if (this.setup.single) return status === 'stopped' ? status : (finding ?? status);
    return this.obstacle() ?? (this.remaining === 0 ? 'iteration-limit' : status);
  }

  private reasonFor(best: Attempt): string {
    const place = this.log.findIndex(
      ({ method, preconditioner }) => `${method} with ${preconditioner}` === nameOf(best.candidate),
    );
    if (place === 0) return best.candidate.reason;
    const { method, preconditioner, status } = this.log[0];
    return `${method} with ${preconditioner} was the first choice (${status}), and this did best of the rest`;
  }
}

const isSmall = ({ residual }: Run): boolean => residual < Math.sqrt(EPSILON);

/** A poor preconditioner can limit the accuracy too, but not two runs to the same small residual. */
function isAtRoundingLevel(runs: readonly Run[]): boolean {
  const small = runs.filter(isSmall);
  const least = Math.min(...small.map((run) => run.residual));
  const near = small.filter((run) => run.residual <= 10 * least);
  return near.length > 1 && near.some((run) => run.result.status === 'accuracy-limit');
}
