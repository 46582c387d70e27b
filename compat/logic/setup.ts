/** f11bd, br, gd and gr. Arguments are checked in their order, which decides IFAIL. */
import type { Norm } from '../../src/kernels/space';
import type { Method } from '../../src/krylov/settings';
import type { Call } from '../call';
import { headLength } from '../description';
import { Failure, violation } from '../failure';
import { basicWorkspace, type Iteration, readIteration, readTolerance } from './iteration';
import { overwrite, reserve, reservedLength, type Ticket } from './solves';
import { type Head, Work } from './work';

const NORMS: Record<string, Norm> = { one: 1, two: 2, infinity: 'infinity' };

/** The values of iterm that each method takes. */
const CRITERIA: Record<Method, number[]> = {
  gmres: [1, 2],
  cgs: [1, 2],
  bicgstab: [1, 2],
  tfqmr: [1],
  cg: [1],
  symmlq: [1, 2],
  minres: [3],
};

type Criterion = Pick<Head, 'norm' | 'weighted' | 'iterm'>;

function readCriterion(call: Call, method: Method): Criterion {
  const norm = method === 'minres' ? 2 : NORMS[call.option('norm')];
  const weighted = method !== 'minres' && call.flag('weight');
  const iterm = call.integer('iterm');
  const highest = call.hermitian && call.field === 'real' ? 3 : 2;
  if (iterm < 1 || iterm > highest) {
    throw violation('integer', 'iterm', iterm, `be from 1 to ${highest}`);
  }
  const unsuitable = (constraint: string): Failure =>
    violation('criterion', 'iterm', iterm, constraint);
  if (!CRITERIA[method].includes(iterm)) {
    throw unsuitable(`be ${CRITERIA[method].join(' or ')} for this method`);
  }
  if (iterm === 2 && weighted) throw unsuitable('be 1 when weight asks for weights');
  if (iterm === 2 && norm !== 2) throw unsuitable('be 1 unless norm is the 2-norm');
  return { norm, weighted, iterm };
}

/** A norm as given, or 0 to have it estimated. `obstacle` is why it cannot be, if it cannot. */
function readNorm(call: Call, name: 'anorm' | 'sigmax', obstacle: string | false): number {
  const value = call.real(name);
  if (!(value < Infinity)) throw violation('estimate', name, value, 'be finite');
  if (value <= 0 && obstacle)
    throw violation('estimate', name, value, `be positive, as ${obstacle}`);
  return Math.max(value, 0);
}

function readUpToMaxitn(call: Call, name: string, least: number, maxitn: number): number {
  const count = call.integer(name, least, 'integers');
  if (count > maxitn) throw violation('integers', name, count, `be at most maxitn = ${maxitn}`);
  return count;
}

/** Bi-CGSTAB's extra vectors. The complex routine's manual asks for one even when ℓ is 1. */
function extraVectors(
  call: Call,
  { m }: Iteration,
  iterm: number,
  preconditioned: boolean,
): number {
  if (m === 1) return iterm === 2 && call.field === 'complex' ? 1 : 0;
  return iterm === 2 ? 2 : Number(preconditioned);
}

function readSettings(call: Call): Omit<Head, keyof Ticket> {
  const method = call.option<Method>('method');
  const preconditioned = call.option('precon') === 'own';
  const bisection = call.hermitian && method !== 'minres' && call.flag('sigcmp');
  const criterion = readCriterion(call, method);
  const { iterm, norm } = criterion;
  const iteration = readIteration(call, method, call.integer('n', 1));
  const { n, maxitn } = iteration;

  const noNorm = norm === 2 && 'the 2-norm of A cannot be estimated';
  const noSigma = !call.hermitian && method !== 'gmres' && 'only RGMRES can estimate it';
  const anorm = iterm === 1 ? readNorm(call, 'anorm', noNorm) : 0;
  const sigmax = iterm === 2 || bisection ? readNorm(call, 'sigmax', noSigma) : 0;
  const bisects = bisection && sigmax === 0;
  const sigtol = bisects ? Math.max(readTolerance(call, 'sigtol'), 0) || 0.01 : 0;
  const maxits = bisects ? readUpToMaxitn(call, 'maxits', 1, maxitn) : 0;
  const monit = readUpToMaxitn(call, 'monit', -Infinity, maxitn);

  let lwreq = basicWorkspace(call, iteration);
  if (method === 'bicgstab') lwreq += n * extraVectors(call, iteration, iterm, preconditioned);
  if (bisects) lwreq += 2 * (maxits + 1);
  const settings = { preconditioned, anorm, sigmax, sigtol, maxits, monit, lwreq };
  // A solve that ends before it has a residual must not look converged.
  const diagnostics = { itn: 0, stplhs: Infinity, stprhs: 0, its: 0, sigerr: 0 };
  return { phase: 'ready', ...iteration, ...criterion, ...settings, ...diagnostics };
}

/** Whether `head` is from a setup with the same lwork, which was no size query and is still unused. */
function isRepeated(call: Call, head: Head): boolean {
  const lwork = reservedLength(head);
  return lwork !== undefined && lwork >= head.lwreq && lwork === call.integer('lwork');
}

/** Should this setup fail, the solver must not take an earlier head for its result. */
function clear(call: Call, work: Work): void {
  const { head } = work;
  if (!head) return;
  work.erase();
  overwrite(head);
  if (isRepeated(call, head)) {
    const message = 'work was already set up, and the solver has not been called. Set it up again.';
    throw new Failure('sequence', message);
  }
}

export function setUp(call: Call): void {
  const array = call.peek('work');
  if (array) clear(call, new Work(array, call));

  const settings = readSettings(call);
  const lwreq = call.ref('lwreq');
  const lwork = call.integer('lwork', headLength(call));
  new Work(call.floats('work'), call).write({ ...settings, ...reserve(lwork) });
  lwreq.value = settings.lwreq;
}
