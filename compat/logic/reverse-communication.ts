/** f11be, bs, ge and gs, which hand the core's requests to the caller, and their diagnostics. */
import { portableSpace } from '../../src/kernels/portable/backend';
import { KrylovRun } from '../../src/krylov/run';
import type { CriterionSettings, KrylovSettings } from '../../src/krylov/settings';
import type { Call } from '../call';
import { headLength } from '../description';
import { Failure, violation } from '../failure';
import type { Ref } from '../types';
import { failureOf } from './status';
import { type Head, type Pause, releaseOriginal, Work } from './work';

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
  private readonly u: Float64Array;
  private readonly v: Float64Array;

  constructor(
    private readonly call: Call,
    private readonly work: Work,
    private readonly head: Head,
    private readonly irevcm: Ref<number>,
  ) {
    this.u = call.floats('u', head.n);
    this.v = call.floats('v', head.n);
  }

  start(): void | 'pending' {
    const { call, head } = this;
    const weights = head.weighted ? call.floats('wgt', head.n) : undefined;
    releaseOriginal(this.work);
    if (weights?.every((weight) => weight === 0)) {
      const failure = new Failure('weights', 'Every element of wgt is 0, but one must not be.');
      return this.end(undefined, failure);
    }
    const space = portableSpace(call.field, head.n);
    return this.advance(new KrylovRun(space, krylovSettings(head, weights), this.v, this.u));
  }

  resume({ run, request }: Pause): void | 'pending' {
    const { value } = this.irevcm;
    const serve = (): void => {
      if (request.kind !== 'monitor') request.output.set(this.v);
    };
    if (value === IREVCM.immediateStop) {
      // The first residual is b − v: true if the caller has formed Ax₀, and zero if v is still b.
      if (!run.hasResidual) {
        serve();
        run.steps.next();
      }
      const message = 'The solve was stopped at once, as requested.';
      return this.end(run, new Failure('immediateStop', message));
    }
    if (value === IREVCM.tidyStop) run.stop();
    serve();
    return this.advance(run);
  }

  private advance(run: KrylovRun): void | 'pending' {
    const step = run.steps.next();
    if (step.done) return this.end(run, failureOf(step.value, run.report()));
    const request = step.value;
    if (request.kind === 'monitor') this.show(run, 'monitoring');
    else {
      this.u.set(request.input);
      this.work.write({ ...this.head, phase: 'running' });
    }
    this.work.claim({ run, request });
    this.irevcm.value = IREVCM[request.kind];
    return 'pending';
  }

  private show(run: KrylovRun, phase: Head['phase']): void {
    run.solution(this.u);
    run.residual(this.v);
    this.work.write({ ...withReport(this.head, run), phase });
  }

  private end(run: KrylovRun | undefined, failure: Failure | undefined): void {
    if (run) this.show(run, 'ended');
    else this.work.write({ ...this.head, phase: 'ended' });
    if (!failure) return;
    if (zeroesResidual(this.call, this.head, failure)) this.v.fill(0);
    throw failure;
  }
}

function readWork(call: Call): Work {
  call.checkAtLeast('lwork', headLength(call));
  return new Work(call.floats('work'), call);
}

function step(call: Call, irevcm: Ref<number>): void | 'pending' {
  const work = readWork(call);
  const { head, state } = work;
  const pause = typeof state === 'object' ? state : undefined;
  if (
    !head ||
    state === 'refused' ||
    (head.phase !== 'ready' && head.phase !== 'ended' && !pause)
  ) {
    const message = 'work must be as a successful setup, or the last call on this array, left it.';
    throw new Failure('noSetup', message);
  }
  if (head.phase === 'ended') {
    throw new Failure('sequence', 'The solve has already ended. Another needs a new setup.');
  }

  const { start, tidyStop, immediateStop } = IREVCM;
  const allowed = pause ? [IREVCM[pause.request.kind], tidyStop, immediateStop] : [start];
  if (!allowed.includes(call.integer('irevcm'))) {
    const constraint = pause ? `stay ${allowed[0]} or become 5 or 6` : 'be 0 on the first call';
    throw violation('integer', 'irevcm', irevcm.value, constraint);
  }
  const lwork = call.integer('lwork');
  if (lwork < head.lwreq) {
    throw violation('integer', 'lwork', lwork, `be at least lwreq = ${head.lwreq}`);
  }
  const next = new Step(call, work, head, irevcm);
  return pause ? next.resume(pause) : next.start();
}

/** After any final exit the array is free for a new setup, and a solve that was cut short is over. */
function release(work: Work): void {
  const { head, state } = work;
  if (head && typeof state === 'object') {
    work.write({ ...withReport(head, state.run), phase: 'ended' });
  }
  if (state !== 'refused') work.claim('free');
}

export function iterate(call: Call): void | 'pending' {
  const irevcm = call.ref('irevcm');
  let exit: void | 'pending' = undefined;
  try {
    return (exit = step(call, irevcm));
  } finally {
    if (exit !== 'pending') {
      irevcm.value = IREVCM.finished;
      const array = call.peek('work');
      if (array) release(new Work(array, call));
    }
  }
}

const DIAGNOSTICS = ['itn', 'stplhs', 'stprhs', 'anorm', 'sigmax', 'its', 'sigerr'] as const;

/** f11bf, bt, gf and gt. */
export function diagnose(call: Call): void {
  const names = DIAGNOSTICS.filter((name) => call.has(name));
  const outputs = names.map((name) => call.ref(name));
  const { head, state } = readWork(call);
  if (state === 'refused' || (head?.phase !== 'monitoring' && head?.phase !== 'ended')) {
    const message = 'Diagnostics exist only at a monitoring step, or after the solve has ended.';
    throw new Failure('sequence', message);
  }
  names.forEach((name, k) => (outputs[k].value = head[name]));
}
