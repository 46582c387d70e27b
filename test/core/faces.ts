// One small dense problem, put to each way in: `solve`, NAG's one-call solvers and its
// reverse communication.
import { solve } from '../../src';
import type { Field, Method, Status } from '../../src';
import { Program } from '../nag/program';
import type { Entry } from '../nag/program';
import { apply, isZero, matrixNorm, norm, residual } from '../support/dense';
import type { Mat, Vec } from '../support/dense';
import { HERMITIAN_METHODS, operator, pack, sparse, unpack } from '../support/systems';

export const FACES = ['portable', 'simd', 'one call', 'reverse'] as const;

export interface Task {
  readonly face: (typeof FACES)[number];
  readonly field: Field;
  readonly method: Method;
  readonly A: Mat;
  readonly b: Vec;
  readonly x0?: Vec;
  /** 'factor' is ILU(0), or IC(0) for a Hermitian method. A matrix is M⁻¹, which one call cannot take. */
  readonly M?: 'factor' | Mat;
  readonly pivoted?: boolean;
  /** The restart length or the degree. */
  readonly m?: number;
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

export interface Answer {
  /** NAG's codes tell fewer endings apart; those without a status of their own are 'breakdown'. */
  readonly status: Status;
  readonly x: Vec;
  readonly iterations: number;
  readonly replacedPivots: number;
  /** The left side of the face's criterion, as reported. */
  readonly reported: number;
  /** Both sides, as recomputed here. */
  readonly residual: number;
  readonly bound: number;
}

export const isNag = ({ face }: Pick<Task, 'face'>): boolean =>
  face === 'one call' || face === 'reverse';

/** NAG has MINRES only for real matrices, by reverse communication. */
export const exists = ({ face, field, method }: Pick<Task, 'face' | 'field' | 'method'>): boolean =>
  method !== 'minres' || !isNag({ face }) || (face === 'reverse' && field === 'real');

export function ask(given: Task): Answer {
  const m = Math.min(given.A.length, given.m ?? (given.method === 'gmres' ? 30 : 2));
  const task = { tolerance: 1e-10, maxIterations: 200, ...given, m };
  const { A, b, tolerance } = task;
  const answer = isNag(task) ? askNag(task) : askSolve(task);
  const kind = isNag(task) ? 'infinity' : 2;
  const allowance = isNag(task) ? matrixNorm(A, 'infinity') * norm(answer.x, kind) : 0;
  const bound = tolerance * (norm(b, kind) + allowance);
  return { ...answer, residual: norm(residual(A, b, answer.x), kind), bound };
}

function askSolve({ face, field, method, A, b, x0, M, pivoted, m, ...limits }: Task) {
  const recipe = HERMITIAN_METHODS.includes(method)
    ? ({ kind: 'cholesky' } as const)
    : ({ kind: 'ilu', pivoting: pivoted ? 'complete' : 'none' } as const);
  const result = solve(sparse(field, A), pack(field, b), {
    method,
    backend: face === 'simd' ? face : 'portable',
    preconditioner: M === 'factor' ? recipe : M ? operator(field, M) : 'none',
    x0: x0 && pack(field, x0),
    restart: method === 'gmres' ? m : undefined,
    degree: method === 'bicgstab' ? m : undefined,
    tolerance: limits.tolerance,
    maxIterations: limits.maxIterations,
  });
  return { ...result, x: unpack(field, result.x), reported: result.residualNorm };
}

/** A caller of the CL routines, with the task in its variables. */
export function programFor(task: Omit<Task, 'face'>): Program {
  const { field, method, A, b, x0, M, pivoted } = task;
  const hermitian = HERMITIAN_METHODS.includes(method);
  const entries = A.flatMap((row, i) =>
    row.flatMap((a, j): Entry[] =>
      isZero(a) || (hermitian && j > i) ? [] : [[i + 1, j + 1, ...a]],
    ),
  );
  const anorm = matrixNorm(A, 'infinity');
  const program = new Program({ api: 'CL', field, hermitian }, entries, A.length);
  Object.assign(program.v, {
    method: method === 'gmres' ? 'RGMRES' : method.toUpperCase(),
    precon: M ? 'P' : 'N',
    pstrat: pivoted && !hermitian ? 'C' : 'N',
    m: task.m ?? 2,
    tol: task.tolerance ?? 1e-10,
    maxitn: task.maxIterations ?? 200,
    iterm: method === 'minres' ? 3 : 1,
    anorm: Number.isFinite(anorm) ? anorm : 0,
    b: pack(field, b),
    v: pack(field, b),
  });
  if (x0) for (const name of ['x', 'u']) program.v[name] = pack(field, x0);
  return program;
}

const STATUS_OF_CODE: Record<string, Status> = {
  0: 'converged',
  NE_ACCURACY: 'accuracy-limit',
  NE_ACC_LIMIT: 'accuracy-limit',
  NE_CONVERGENCE: 'iteration-limit',
  NE_NOT_REQ_ACC: 'iteration-limit',
  NE_COEFF_NOT_POS_DEF: 'indefinite-matrix',
  NE_PRECOND_NOT_POS_DEF: 'indefinite-preconditioner',
};

function askNag(task: Task) {
  const { face, field, M } = task;
  const program = programFor(task);
  const { v } = program;
  if (M === 'factor') succeed(program, 'factorize');
  if (typeof M === 'object') {
    const serve = program.serve.bind(program);
    program.serve = () =>
      v.irevcm.value === 2 ? v.v.set(pack(field, apply(M, unpack(field, v.u)))) : serve();
  }

  if (face === 'reverse') succeed(program, 'setUp');
  const oneCall = M ? 'solveWithFactor' : 'solveWithSplitting';
  const code = face === 'reverse' ? program.loop() : program.call(oneCall);
  const { message } = program.fail;
  if (code !== 0 && !message.includes('iterations')) throw new Error(message);
  if (face === 'reverse') succeed(program, 'diagnose');
  return {
    status: message.includes('NaN or') ? 'non-finite' : (STATUS_OF_CODE[code] ?? 'breakdown'),
    x: unpack(field, face === 'reverse' ? v.u : v.x),
    iterations: v.itn.value,
    replacedPivots: Math.max(0, v.npivm.value),
    reported: face === 'reverse' ? v.stplhs.value : v.rnorm.value,
  };
}

export function succeed(program: Program, job: Parameters<Program['call']>[0]): void {
  if (program.call(job) !== 0) throw new Error(program.fail.message);
}
