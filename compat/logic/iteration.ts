/** The arguments that govern an iteration, and the workspace that NAG would need for it. */
import { EPSILON } from '../../src/kernels/scalar';
import type { Method } from '../../src/krylov/settings';
import type { Call } from '../call';
import { headLength } from '../description';
import { violation } from '../failure';

export interface Iteration {
  readonly method: Method;
  readonly n: number;
  /** The length of a cycle; 0 for a method that has none. */
  readonly m: number;
  readonly tau: number;
  readonly maxitn: number;
}

const LONGEST_CYCLE: Partial<Record<Method, number>> = { gmres: 50, bicgstab: 10 };

function readCycleLength(call: Call, method: Method, n: number): number {
  const longest = LONGEST_CYCLE[method];
  if (!longest) return 0;
  const m = call.integer('m');
  const limit = Math.min(n, longest);
  if (m >= 1 && m <= limit) return m;
  throw violation('m', 'm', m, `be from 1 to min(n, ${longest}) = ${limit} for this method`);
}

export function readTolerance(call: Call, name: 'tol' | 'sigtol'): number {
  const tolerance = call.real(name);
  if (tolerance < 1) return tolerance;
  throw violation('tol', name, tolerance, 'be less than 1');
}

/** Reads m, tol and maxitn. */
export function readIteration(call: Call, method: Method, n: number): Iteration {
  const m = readCycleLength(call, method, n);
  const tol = readTolerance(call, 'tol');
  const tau = Math.max(tol > 0 ? tol : Math.sqrt(EPSILON), 10 * EPSILON, Math.sqrt(n) * EPSILON);
  return { method, n, m, tau, maxitn: call.integer('maxitn', 1) };
}

/** The method's share of lwreq, head included. */
export function basicWorkspace(call: Call, { method, n, m }: Iteration): number {
  const vectors = {
    gmres: 1 + n * (m + 3) + m * (m + 5),
    cgs: 7 * n,
    bicgstab: (2 * n + m) * (m + 2),
    tfqmr: 10 * n,
    cg: 5 * n,
    symmlq: 6 * n,
    minres: 9 * n,
  };
  return headLength(call) + vectors[method];
}

/** The least lwork known to satisfy a one-call solver. `splitting`: Jacobi or SSOR is in use. */
export function oneCallWorkspace(call: Call, iteration: Iteration, splitting: boolean): number {
  const { method, n, m } = iteration;
  const basic = basicWorkspace(call, iteration);
  const diagonal = splitting && !call.hermitian ? n : 0;
  const bicgstab = method === 'bicgstab';
  if (call.field === 'complex' && !call.hermitian) return basic + (bicgstab ? 2 * n : n) + diagonal;
  // Programs written for older releases of the other solvers allow nothing for the head.
  const older = basic - headLength(call) + n + diagonal;
  return bicgstab ? older + diagonal : older - m;
}
