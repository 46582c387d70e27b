/** The solvers that run to the end in one call: f11dc, de, dg, dq, ds, du, jc, je, jq and js. */
import type { CompressedRows } from '../../src/kernels/storage';
import type { Method } from '../../src/krylov/settings';
import { diagonalOf, reciprocals } from '../../src/matrix/diagonal';
import { joinBlocks } from '../../src/precond/schwarz';
import { ssorFactor } from '../../src/precond/ssor';
import { type Preconditioning, solveSystem } from '../../src/solve/system';
import type { Call } from '../call';
import { Failure } from '../failure';
import { readBlocks } from './blocks';
import { checkFactor, checkFactorArrays, readFactor } from './factor';
import { oneCallWorkspace, readIteration } from './iteration';
import {
  checkedRows,
  checkLa,
  checkMatrixArrays,
  dividingByDiagonal,
  readOmega,
  readShape,
  type Shape,
} from './matrix';
import { failureOf } from './status';

interface Problem {
  readonly method: Method;
  readonly shape: Shape;
  /** Jacobi or SSOR is in use, for which NAG needs more workspace. */
  readonly splitting?: boolean;
}

/** Checks what all of these solvers take, then makes M, which may rely on A being valid. */
function solve(
  call: Call,
  { method, shape, splitting = false }: Problem,
  precondition: (A: CompressedRows) => Preconditioning | undefined,
): void {
  checkMatrixArrays(call);
  const iteration = readIteration(call, method, shape.n);
  const [b, x] = [call.floats('b'), call.floats('x')];
  const [rnorm, itn] = [call.ref('rnorm'), call.ref('itn')];
  call.checkScratch('work', oneCallWorkspace(call, iteration, splitting));
  const A = checkedRows(call, shape);

  const system = { A, M: precondition(A), b, x0: x };
  const settings = {
    method,
    basisSize: iteration.m,
    criterion: { kind: 'backward', norm: 'infinity' },
    tolerance: iteration.tau,
    maxIterations: iteration.maxitn,
  } as const;
  const solution = solveSystem(system, settings, {}, x);
  rnorm.value = solution.residualNorm;
  itn.value = solution.iterations;
  const failure = failureOf(solution.status, solution);
  if (failure) throw failure;
}

function readFactoredProblem(call: Call): Problem {
  const method = call.option<Method>('method');
  const shape = readShape(call);
  checkLa(call, shape.nnz);
  return { method, shape };
}

export function solveWithFactor(call: Call): void {
  const problem = readFactoredProblem(call);
  const { n, nnz } = problem.shape;
  checkFactorArrays(call);
  solve(call, problem, () => {
    checkFactor(call, { first: 0, n }, nnz);
    return { kind: 'factor', factor: readFactor(call, { first: 0, n }) };
  });
}

export function solveWithBlocks(call: Call): void {
  const problem = readFactoredProblem(call);
  const blocks = readBlocks(call, problem.shape.n);
  checkFactorArrays(call);
  solve(call, problem, () => {
    const parts = blocks.map((block) => {
      checkFactor(call, block, problem.shape.nnz);
      const factor = readFactor(call, block);
      return { block: block.members, factor: { ...factor, diagonal: factor.diagonal! } };
    });
    return { kind: 'factor', factor: joinBlocks(parts) };
  });
}

/** Checks that a complex Hermitian diagonal is real, and copies its reciprocals to rdiag. */
function writeRealReciprocals(diagonal: Float64Array, rdiag: Float64Array): void {
  const i = rdiag.findIndex((_, k) => diagonal[2 * k + 1] !== 0);
  if (i >= 0) {
    const fault = `Diagonal entry ${i + 1} of A has imaginary part ${diagonal[2 * i + 1]}`;
    throw new Failure('complexDiagonal', `${fault}, but it must be real.`);
  }
  for (let k = 0; k < rdiag.length; k++) rdiag[k] = 1 / diagonal[2 * k];
}

export function solveWithSplitting(call: Call): void {
  const method = call.option<Method>('method');
  const precon = call.option<'none' | 'jacobi' | 'ssor'>('precon');
  const shape = readShape(call);
  if (precon === 'none') return solve(call, { method, shape }, () => undefined);

  const omega = precon === 'ssor' ? readOmega(call) : undefined;
  const rdiag = call.has('rdiag') ? call.floats('rdiag') : undefined;
  call.checkScratch('iwork');
  solve(call, { method, shape, splitting: true }, (A) => {
    const diagonal = diagonalOf(A);
    const inverseDiagonal = dividingByDiagonal(() => reciprocals(A.field, diagonal));
    if (rdiag) writeRealReciprocals(diagonal, rdiag);
    return omega === undefined
      ? { kind: 'jacobi', matrix: A, inverseDiagonal, sweeps: 1 }
      : { kind: 'factor', factor: ssorFactor(A, inverseDiagonal, omega) };
  });
}
