/** f11be, bs, ge and gs, which hand the core's requests to the caller, and their diagnostics. */
import { copy } from '../../src/kernels/bytes';
import { lastingSpace } from '../../src/kernels/resident';
import { KrylovRun, vectorCount } from '../../src/krylov/run';
import type { CriterionSettings, KrylovSettings } from '../../src/krylov/settings';
import type { Call } from '../call';
import { headLength } from '../description';
import { Failure, violation } from '../failure';
import { drop, find, isRedeemed, open, pause, redeem, type Solve, whyLost } from './solves';
import { failureOf } from './status';
import { type Head, Work } from './work';

const IREVCM = {
  adjoint: -1,
  start: 0,
  multiply: 1,
  precondition: 2,
  monitor: 3,
  finished: 4,
  tidyStop: 5,
  immediateStop: 6,
};

const RESUMING = new Set<unknown>(
  Object.values(IREVCM).filter((code) => code !== IREVCM.start && code !== IREVCM.finished),
);

function krylovSettings(head: Head, weights?: Float64Array): KrylovSettings {
  const { method, preconditioned, norm, sigtol, maxits, monit } = head;
  const criterion: CriterionSettings =
    head.iterm === 1
      ? { kind: 'backward', norm, weights, matrixNorm: head.anorm || undefined }
      : { kind: 'preconditioned', sigmaMax: head.sigmax || undefined };
  return {
    method,
    preconditioned,
    criterion,
    basisSize: head.m,
    tolerance: head.tau,
    maxIterations: head.maxitn,
    sigmaEstimate: maxits ? { kind: 'bisection', tolerance: sigtol, maxSteps: maxits } : undefined,
    monitorEvery: monit > 0 ? monit : undefined,
  };
}

/** The head with the diagnostics of `run`. For MINRES, NAG puts other figures in two of them. */
function withReport(head: Head, run: KrylovRun): Head {
  const report = run.report();
  const minres = head.method === 'minres';
  return {
    ...head,
    itn: report.iterations,
    stplhs: report.residualNorm,
    stprhs: report.bound,
    anorm: minres ? report.sigmaMax : report.matrixNorm,
    sigmax: minres ? report.residualNorm : report.sigmaMax || head.sigmax,
    its: report.sigmaSteps,
    sigerr: report.sigmaChange,
  };
}

/** The manual promises no residual from SYMMLQ at IFAIL 5 and up, and CL counts a tidy stop as 5. */
function zeroesResidual(call: Call, { method }: Head, { cause }: Failure): boolean {
  if (method !== 'symmlq' || cause === 'accuracy') return false;
  return cause !== 'tidyStop' || call.api === 'CL';
}

/** One call of the solver, once `work` is known to hold a solve that can start or go on. */
class Step {
  constructor(
    private readonly call: Call,
    private readonly work: Work,
    private readonly head: Head,
    private solve: Solve | undefined,
  ) {}

  private get u(): Float64Array {
    return this.call.floats('u', this.head.n);
  }

  private get v(): Float64Array {
    return this.call.floats('v', this.head.n);
  }

  /** Any exit but a request ends the solve, be it for a bad argument or for lack of memory. */
  take(): void | 'pending' {
    let exit: void | 'pending' = undefined;
    try {
      this.checkArguments();
      return (exit = this.solve ? this.resume(this.solve) : this.start());
    } finally {
      if (exit !== 'pending') this.close();
    }
  }

  private checkArguments(): void {
    const { call, head } = this;
    const request = this.solve?.request;
    const { start, tidyStop, immediateStop } = IREVCM;
    const allowed = request ? [IREVCM[request.kind], tidyStop, immediateStop] : [start];
    const irevcm = call.integer('irevcm');
    if (!allowed.includes(irevcm)) {
      const constraint = request ? `stay ${allowed[0]} or become 5 or 6` : 'be 0 on the first call';
      throw violation('integer', 'irevcm', irevcm, constraint);
    }
    const lwork = call.integer('lwork');
    if (lwork < head.lwreq) {
      throw violation('integer', 'lwork', lwork, `be at least lwreq = ${head.lwreq}`);
    }
    for (const name of ['u', 'v']) call.floats(name, head.n);
    call.floats('work');
  }

  private start(): void | 'pending' {
    const { call, head, u, v } = this;
    const weights = head.weighted ? call.floats('wgt', head.n) : undefined;
    if (weights?.every((weight) => weight === 0)) {
      this.fail(new Failure('weights', 'Every element of wgt is 0, but one must not be.'));
    }
    const settings = krylovSettings(head, weights);
    const count = vectorCount(settings);
    const vectors = lastingSpace(call.field, head.n, count);
    const run = vectors.guard(() => new KrylovRun(vectors.space, settings, v, u));
    this.solve = open(run, vectors, count * v.byteLength);
    return this.advance(this.solve);
  }

  private resume(solve: Solve): void | 'pending' {
    const { run, request } = solve;
    const irevcm = this.call.integer('irevcm');
    const serve = (): void => {
      if (request && request.kind !== 'monitor') copy(this.v, request.output);
    };
    if (irevcm === IREVCM.immediateStop) {
      // The first residual is b − v: true if the caller has formed Ax₀, and zero if v is still b.
      if (!run.hasResidual) serve();
      solve.vectors.guard(() => run.interrupt());
      this.show(run);
      this.fail(new Failure('immediateStop', 'The solve was stopped at once, as requested.'));
    }
    if (irevcm === IREVCM.tidyStop) run.stop();
    serve();
    return this.advance(solve);
  }

  private advance(solve: Solve): void | 'pending' {
    const { run } = solve;
    const step = solve.vectors.guard(() => run.steps.next());
    if (step.done) {
      this.show(run);
      const failure = failureOf(step.value, run.report());
      return failure && this.fail(failure);
    }
    const request = step.value;
    const ticket = pause(solve, request);
    if (request.kind === 'monitor') {
      this.show(run);
      this.work.write({ ...withReport(this.head, run), ...ticket, phase: 'monitoring' });
    } else {
      copy(request.input, this.u);
      this.work.write({ ...this.head, ...ticket, phase: 'running' });
    }
    this.call.ref('irevcm').value = IREVCM[request.kind];
    return 'pending';
  }

  private show(run: KrylovRun): void {
    run.solution(this.u);
    run.residual(this.v);
  }

  private fail(failure: Failure): never {
    if (zeroesResidual(this.call, this.head, failure)) this.v.fill(0);
    throw failure;
  }

  private close(): void {
    const { head, solve } = this;
    this.work.write({ ...(solve ? withReport(head, solve.run) : head), phase: 'ended' });
    if (solve) drop(solve);
  }
}

function readWork(call: Call): Work {
  call.checkAtLeast('lwork', headLength(call));
  return new Work(call.floats('work'), call);
}

/** A `work` that is not current is refused untouched, and so is the solve that it names. */
function step(call: Call, irevcm: unknown): void | 'pending' {
  const array = call.peek('work');
  const work = array && new Work(array, call);
  const head = work?.head;
  if (!work || !head) {
    readWork(call);
    const message = 'work must be as a successful setup, or the last call of the solver, left it.';
    throw new Failure('noSetup', message);
  }
  if (head.phase === 'ended') {
    throw new Failure('sequence', 'The solve has already ended. Another needs a new setup.');
  }
  const solve = find(head);
  const resuming = RESUMING.has(irevcm);
  if (head.phase === 'ready' ? resuming && isRedeemed(head) : !solve) {
    throw new Failure('noSetup', whyLost(head));
  }
  redeem(head);
  return new Step(call, work, head, solve).take();
}

export function iterate(call: Call): void | 'pending' {
  const irevcm = call.ref('irevcm');
  let exit: void | 'pending' = undefined;
  try {
    return (exit = step(call, irevcm.value));
  } finally {
    if (exit !== 'pending') irevcm.value = IREVCM.finished;
  }
}

const DIAGNOSTICS = ['itn', 'stplhs', 'stprhs', 'anorm', 'sigmax', 'its', 'sigerr'] as const;

/** f11bf, bt, gf and gt. */
export function diagnose(call: Call): void {
  const names = DIAGNOSTICS.filter((name) => call.has(name));
  const outputs = names.map((name) => call.ref(name));
  const { head } = readWork(call);
  if (head?.phase !== 'monitoring' && head?.phase !== 'ended') {
    const message = 'Diagnostics exist only at a monitoring step, or after the solve has ended.';
    throw new Failure('sequence', message);
  }
  names.forEach((name, k) => (outputs[k].value = head[name]));
}
