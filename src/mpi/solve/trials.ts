// Runs candidates on one right-hand side until one converges, within one budget of iterations. Every
// decision rests on figures that all ranks share.
import { Legs, withStatus } from '../../solve/legs';
import type { Leg, Run } from '../../solve/legs';
import { slownessWatch } from '../../solve/pace';
import type { SolveResult, Trial } from '../../solve/result';
import type { Settings } from '../../solve/system';
import { warningsFor } from '../../solve/warnings';
import type { Traffic } from '../world/traffic';
import type { Candidate } from './plan';
import { describeChoice } from './preconditioner';
import { nameOf } from './setup';
import type { Ready, Setup } from './setup';

/** All but `x` and `traffic` is the same on every rank. */
export interface DistributedResult extends Omit<SolveResult, 'nagEquivalent'> {
  /** What this rank sent while it iterated. */
  readonly traffic: Readonly<Traffic>;
}

type Attempt = Run & { readonly candidate: Candidate };

export class Trials {
  private readonly log: Trial[] = [];
  private readonly traffic: Traffic = { reductions: 0, messages: 0, bytes: 0 };
  private readonly tolerance: number;
  private remaining: number;
  private best?: Attempt;
  private stoppedByCaller = false;

  constructor(
    private readonly setup: Setup,
    private readonly b: Float64Array,
    private readonly x0: Float64Array | undefined,
  ) {
    ({ tolerance: this.tolerance, maxIterations: this.remaining } = setup.settingsFor(
      setup.candidates[0],
    ));
  }

  run(): DistributedResult {
    const { candidates } = this.setup;
    const statuses: Trial['status'][] = [];
    for (const candidate of candidates) {
      if (candidate.method === 'cg' && statuses.includes('indefinite-matrix')) continue;
      statuses.push(this.attempt(candidate, candidates.length > 1));
      // A poor preconditioner can limit the accuracy too, but hardly two.
      const atLimit = statuses.filter((status) => status === 'accuracy-limit').length > 1;
      const exhausted = this.best !== undefined && this.remaining === 0;
      if (statuses.includes('converged') || this.stoppedByCaller || atLimit || exhausted)
        return this.result();
    }
    // Nothing was quick. What remains of the budget goes to the run that was getting furthest.
    const { best } = this;
    if (candidates.length > 1 && best?.result.status === 'stagnated' && !best.acceptable)
      this.attempt(best.candidate, false, best.result.x);
    return this.result();
  }

  private attempt(candidate: Candidate, impatient: boolean, x0 = this.x0): Trial['status'] {
    const ready = this.setup.ready(candidate);
    const names = {
      method: candidate.method,
      preconditioner: describeChoice(candidate.preconditioner),
    };
    if (typeof ready === 'string') {
      this.log.push({ ...names, status: ready, iterations: 0, relativeResidual: NaN });
      return ready;
    }

    const run = this.execute(candidate, ready, impatient, x0);
    const { status, iterations, relativeResidual } = run.result;
    this.log.push({ ...names, status, iterations, relativeResidual });
    this.remaining -= iterations;
    if (!this.best || status === 'converged' || isBetter(run, this.best))
      this.best = { ...run, candidate };
    return status;
  }

  private execute(candidate: Candidate, ready: Ready, impatient: boolean, x0?: Float64Array): Run {
    const { setup } = this;
    const isSlow = slownessWatch(setup.A.n, this.tolerance, this.remaining);
    const legs = new Legs(
      (start, settings) => this.leg(candidate, ready, start, settings),
      { ...setup.settingsFor(candidate), maxIterations: this.remaining },
      (iteration, relativeResidual) => {
        this.stoppedByCaller ||= setup.callbacks.shouldStop({ iteration, relativeResidual });
        const leave = this.stoppedByCaller || (impatient && isSlow(iteration, relativeResidual));
        return leave ? 'stop' : undefined;
      },
    );
    const run = setup.judges ? legs.tightened(legs.iterate(x0)) : legs.iterate(x0);
    const left = run.result.status === 'stopped' && !this.stoppedByCaller;
    const acceptable = run.acceptable && setup.rowScales !== undefined;
    return { ...(left ? withStatus(run, 'stagnated') : run), acceptable };
  }

  private leg(
    candidate: Candidate,
    ready: Ready,
    x0: Float64Array | undefined,
    settings: Settings,
  ): Leg {
    const { communicator, callbacks } = this.setup;
    const before = { ...communicator.traffic };
    const solution = ready.system.solve(this.b, x0, settings);
    for (const key of ['reductions', 'messages', 'bytes'] as const)
      this.traffic[key] += communicator.traffic[key] - before[key];
    callbacks.rethrow();
    const preconditioner = describeChoice(candidate.preconditioner);
    return { ...solution, preconditioner, replacedPivots: ready.replacedPivots };
  }

  private result(): DistributedResult {
    const { setup, best, log, traffic } = this;
    if (!best) throw setup.tooLittleMemory();
    const status = this.statusOf(best);
    const converged = status === 'converged';
    if (converged) setup.prefer(best.candidate);
    const { errorEstimate, ...result } = best.result;
    const [first] = log;
    const firstChoice = `${first.method} with ${first.preconditioner}`;
    const fallback = `${firstChoice} was the first choice (${first.status}), and this did best of the rest`;
    return {
      ...result,
      status,
      ...(converged && errorEstimate !== undefined && { errorEstimate }),
      warnings: converged ? warningsFor(best, this.tolerance, false) : [],
      ...(!setup.single && {
        reason: firstChoice === nameOf(best.candidate) ? best.candidate.reason : fallback,
      }),
      trials: log,
      traffic,
    };
  }

  private statusOf({ result: { status }, acceptable }: Run): SolveResult['status'] {
    if (status === 'converged' || this.setup.single) return status;
    if (this.stoppedByCaller) return 'stopped';
    if (acceptable) return 'converged';
    return this.remaining === 0 ? 'iteration-limit' : status;
  }
}

function isBetter(run: Run, than: Run): boolean {
  if (run.acceptable !== than.acceptable) return run.acceptable;
  const size = ({ acceptable, residual, result }: Run): number =>
    acceptable ? residual : result.relativeResidual;
  return size(run) < size(than) || Number.isNaN(size(than));
}
