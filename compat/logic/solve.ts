/** The solvers that run to the end in one call: f11dc, de, dg, dq, ds, du, jc, je, jq and js. */
import type { NumberArray } from '../../src/kernels/bytes';
import type { CompressedRows } from '../../src/kernels/storage';
import type { Method } from '../../src/krylov/settings';
import { diagonalOf, reciprocals } from '../../src/matrix/diagonal';
import { joinBlocks } from '../../src/precond/schwarz';
import { ssorFactor } from '../../src/precond/ssor';
import { type Preconditioning, System } from '../../src/solve/system';
import type { Call } from '../call';
import { Failure } from '../failure';
import { readBlocks } from './blocks';
import { checkFactor, checkFactorArrays, factorSources, readFactor } from './factor';
import { oneCallWorkspace, readIteration } from './iteration';
import { withKept } from './kept';
import {
  checkedRows,
  checkLa,
  checkMatrixArrays,
  dividingByDiagonal,
  matrixSources,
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

interface Preconditioner {
  /** Its kind, and the scalars that it depends on. */
  readonly settings: readonly (string | number | undefined)[];
  /** All of the caller's data that it and A are made from. */
  arrays(): Record<string, NumberArray>;
  /** May rely on A being valid. */
  make(call: Call, A: CompressedRows): Preconditioning | undefined;
}

/** Checks what all of these solvers take, and then solves. */
function solve(call: Call, { method, shape, splitting = false }: Problem, M: Preconditioner): void {
  checkMatrixArrays(call);
  const iteration = readIteration(call, method, shape.n);
  const [b, x] = [call.floats('b'), call.floats('x')];
  const [rnorm, itn] = [call.ref('rnorm'), call.ref('itn')];
  call.checkScratch('work', oneCallWorkspace(call, iteration, splitting));

  const settings = {
    method,
    basisSize: iteration.m,
    criterion: { kind: 'backward', norm: 'infinity' },
    tolerance: iteration.tau,
    maxIterations: iteration.maxitn,
  } as const;
  const { n, nnz } = shape;
  const solution = withKept(
    call,
    { nnz, settings: [n, ...M.settings], arrays: M.arrays() },
    (source) => {
      const A = checkedRows(source, shape);
      return new System(A, M.make(source, A));
    },
    (system) => system.solve(b, x, settings, x),
  );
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
  const stages = { first: 0, n };
  checkFactorArrays(call);
  solve(call, problem, {
    settings: ['factor', call.integer('la')],
    arrays: () => factorSources(call, nnz, stages),
    make(source) {
      checkFactor(source, stages, nnz);
      return { kind: 'factor', factor: readFactor(source, stages) };
    },
  });
}

export function solveWithBlocks(call: Call): void {
  const problem = readFactoredProblem(call);
  const { n, nnz } = problem.shape;
  const blocks = readBlocks(call, n);
  const last = blocks.at(-1)!;
  checkFactorArrays(call);
  solve(call, problem, {
    settings: ['blocks', call.integer('la')],
    arrays: () => ({
      ...factorSources(call, nnz, last),
      istb: call.integers('istb'),
      indb: call.integers('indb').subarray(0, last.first + last.n),
    }),
    make(source) {
      const parts = blocks.map((block) => {
        checkFactor(source, block, nnz);
        return { block: block.members, factor: readFactor(source, block) };
      });
      return { kind: 'factor', factor: joinBlocks(parts) };
    },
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
  const splitting = precon !== 'none';
  const omega = precon === 'ssor' ? readOmega(call) : undefined;
  const rdiag = splitting && call.has('rdiag') ? call.floats('rdiag') : undefined;
  if (splitting) call.checkScratch('iwork');
  solve(
    call,
    { method, shape, splitting },
    {
      settings: [precon, omega],
      // rdiag is an output. Unless it still holds what was written to it, that is done again.
      arrays: () => ({ ...matrixSources(call, shape.nnz), ...(rdiag && { rdiag }) }),
      make(source, A) {
        if (!splitting) return undefined;
        const diagonal = diagonalOf(A);
        const inverseDiagonal = dividingByDiagonal(() => reciprocals(A.field, diagonal));
        if (rdiag) writeRealReciprocals(diagonal, rdiag);
        if (rdiag) source.floats('rdiag').set(rdiag);
        return omega === undefined
          ? { kind: 'jacobi', matrix: A, inverseDiagonal, sweeps: 1 }
          : { kind: 'factor', factor: ssorFactor(A, inverseDiagonal, omega) };
      },
    },
  );
}
