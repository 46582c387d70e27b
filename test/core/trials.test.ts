// `solve` left to choose for itself.
import { describe, expect, it } from 'vitest';
import { ilu, solve } from '../../src';
import type { SolveOptions, SolveResult, SparseMatrix } from '../../src';
import { distance, range, z } from '../support/dense';
import { assembled, FAMILIES, grid, stencil } from '../support/families';
import { FIELDS, pack, randomMatrix, randomVector } from '../support/systems';
import { seeded, sparse, unpack } from '../support/systems';
import { programFor, succeed } from './faces';

const randomFor = (A: SparseMatrix) => pack(A.field, randomVector(seeded(8), A.field, A.n));

function onesFor({ field, n }: SparseMatrix): Float64Array {
  const ones = range(n).map(() => z(1));
  return pack(field, ones);
}

function relativeResidual(A: SparseMatrix, b: Float64Array, x: Float64Array): number {
  const squares = (v: Float64Array) => v.reduce((sum, entry) => sum + entry ** 2, 0);
  return Math.sqrt(squares(A.multiply(x).map((entry, k) => b[k] - entry)) / squares(b));
}

function expectSolved(A: SparseMatrix, x: Float64Array, options?: SolveOptions): SolveResult {
  const b = A.multiply(x);
  const result = solve(A, b, options);
  expect(result.status).toBe('converged');
  expect(relativeResidual(A, b, result.x)).toBeLessThanOrEqual(1e-8);
  expect(result).toMatchObject(result.trials.at(-1)!);
  return result;
}

const totalIterations = ({ trials }: SolveResult) =>
  trials.reduce((sum, { iterations }) => sum + iterations, 0);

describe('the choice', () => {
  it.each(Object.keys(FAMILIES))('solves %s', (name) => {
    const A = FAMILIES[name](30);
    expect(totalIterations(expectSolved(A, randomFor(A)))).toBeLessThan(1000);
  });

  it.each([1e-150, 1e150])('is the same when A is scaled by %s', (unit) => {
    const course = (scale: number) => {
      const A = grid(20, 4 * scale, 20 * scale, scale);
      const { trials } = solve(A, randomFor(A));
      return trials.map(({ preconditioner, status }) => [preconditioner, status]);
    };
    expect(course(unit)).toEqual(course(1));
  });

  it('sees the symmetry of both triangles, and says why it chose', () => {
    const chosen = (A: SparseMatrix) => {
      const { trials, reason } = expectSolved(A, onesFor(A));
      return [...trials.map((trial) => `${trial.method} ${trial.preconditioner}`), reason];
    };
    expect(chosen(grid(10, 4))).toEqual([
      'gmres direct',
      expect.stringMatching('complete factor of'),
    ]);
    expect(chosen(grid(200, 4))).toEqual(['cg multigrid', expect.stringMatching('elliptic')]);
    expect(chosen(grid(200, 6, 0.5))).toEqual([
      'bicgstab ILU(0)',
      expect.stringMatching('incomplete'),
    ]);
  });

  it('gives up CG at the first sign that A is indefinite', () => {
    // Most rows are those of a short time step, but a corner carries waves.
    const A = assembled(200 ** 2, (put) =>
      stencil((i, j, a) => put(i, j, i === j && i % 200 < 30 && i < 6000 ? 3 : a), 200, 6),
    );
    const { trials, reason } = expectSolved(A, randomFor(A));
    expect(trials.filter(({ method }) => method === 'cg')).toMatchObject([
      { status: 'indefinite-matrix' },
    ]);
    expect(reason).toMatch('cg with IC(0) was the first choice (indefinite-matrix)');
  });

  it('leaves a wrong guess early', () => {
    // The rows are those of a short time step, but with the signs changed as on a chessboard it is Poisson's problem.
    const A = assembled(200 ** 2, (put) => stencil(put, 200, 4, 0, -1));
    const { trials } = solve(A, randomFor(A));
    expect(trials[0]).toMatchObject({ preconditioner: 'IC(0)', status: 'stagnated' });
    expect(trials[0].iterations).toBeLessThan(40);
    expect(trials.at(-1)!.status).toBe('converged');
    expect(totalIterations({ trials })).toBeLessThan(100);
  });

  it('keeps what the caller has settled', () => {
    const A = FAMILIES['strong convection'](20);
    const { trials } = expectSolved(A, randomFor(A), { method: 'tfqmr' });
    expect(new Set(trials.map(({ method }) => method))).toEqual(new Set(['tfqmr']));
    const preconditioner = ilu(A, { fill: 8 });
    for (const x of [randomFor(A), onesFor(A)]) {
      expect(expectSolved(A, x, { preconditioner }).preconditioner).toBe('ILU(8)');
    }
  });
});

describe('the budgets', () => {
  const A = FAMILIES['strong convection'](30);
  const b = A.multiply(randomFor(A));

  const tight = { memoryBudget: 450_000 };

  it('pass over factors that would not fit in memory', () => {
    expect(solve(A, b).preconditioner).toBe('direct');
    const { preconditioner, trials } = expectSolved(A, randomFor(A), tight);
    expect(trials[0]).toMatchObject({ preconditioner: 'direct', status: 'over-budget' });
    expect(preconditioner).toBe('none');
  });

  it('count the iterations of all trials together', () => {
    const runs = ({ trials }: SolveResult) =>
      trials.map((trial) => trial.iterations).filter(Boolean);
    const [first] = runs(solve(A, b, tight));
    const result = solve(A, b, { ...tight, maxIterations: first + 1 });
    expect([result.status, ...runs(result)]).toEqual(['iteration-limit', first, 1]);
    expect(solve(A, b, { maxIterations: 0 })).toMatchObject({
      status: 'iteration-limit',
      relativeResidual: 1,
    });
  });

  it.each([
    [0, {}],
    [6, { preconditioner: 'none' }],
  ])('end where the monitor says stop: %s', (last, options) => {
    const seen: number[] = [];
    const monitor = ({ iteration }) => (seen.push(iteration) > last ? 'stop' : undefined);
    const result = solve(A, b, { ...options, monitor });
    expect(result).toMatchObject({ status: 'stopped', trials: [{ iterations: last }] });
    expect(seen).toEqual(range(last + 1));
  });
});

describe('a failure', () => {
  /** Its rows sum to zero. */
  const floating = (drift: number) =>
    assembled(400, (put) =>
      stencil(
        (i, j, a) => {
          put(i, j, a);
          put(i, i, -a);
        },
        20,
        0,
        drift,
      ),
    );
  const hollow = assembled(400, (put) => stencil((i, j, a) => i % 7 && put(i, j, a), 20, 4));

  it.each([
    { name: 'a floating Laplacian', A: floating(0) },
    { name: 'the same with drift', A: floating(0.1) },
    { name: 'empty rows', A: hollow },
  ])('names $name singular, and holds the best iterate', ({ A }) => {
    const b = randomFor(A).map((entry) => entry + 0.1);
    const result = solve(A, b);
    const reached = result.trials.map((trial) => trial.relativeResidual).filter(Number.isFinite);
    expect(result.status).toBe('singular');
    expect(result.relativeResidual).toBe(Math.min(...reached));
    expect(relativeResidual(A, b, result.x)).toBeCloseTo(result.relativeResidual, 3);
    expect(result.relativeResidual).toBeLessThan(1);
    expect(totalIterations(result)).toBeLessThan(3000);
  });

  it('is none for a singular system that is consistent', () => {
    for (const A of [floating(0), floating(0.1), hollow]) expectSolved(A, randomFor(A));
  });

  it('to reach a tolerance below rounding does not try every candidate', () => {
    for (const A of [grid(20, 4), grid(20, 4, 0.5)]) {
      const result = solve(A, randomFor(A), { tolerance: 1e-18 });
      expect(result).toMatchObject({ status: 'accuracy-limit', trials: { length: 1 } });
      expect(result.relativeResidual).toBeLessThan(1e-13);
    }
  });
});

describe.each(FIELDS)('nagEquivalent, %s', (field) => {
  // prettier-ignore
  it.each<[hermitian: boolean, SolveOptions]>([
    [false, { preconditioner: { kind: 'ilu' } }],
    [true, { preconditioner: { kind: 'cholesky' } }],
    [false, { method: 'gmres', restart: 7, preconditioner: { kind: 'ilu', dropTolerance: 0.03, pivoting: 'complete' } }],
    [false, { method: 'bicgstab', degree: 3, preconditioner: { kind: 'ilu', fill: 1, modified: true, pivoting: 'partial' } }],
    [false, { method: 'tfqmr', preconditioner: { kind: 'ssor', omega: 1.3 } }],
    [false, { method: 'cgs', preconditioner: 'none' }],
    [true, { method: 'cg', preconditioner: { kind: 'jacobi' } }],
    [true, { method: 'symmlq', preconditioner: { kind: 'cholesky', dropTolerance: 0.01, pivoting: 'markowitz', diagonalShift: 0.2 } }],
  ])('names the calls that repeat the solve: Hermitian %s, %j', (hermitian, options) => {
    const random = seeded(9);
    const A = randomMatrix(random, field, 30, { hermitian, density: 0.15 });
    const b = randomVector(random, field, 30);
    const tolerance = 1e-4;
    const result = solve(sparse(field, A), pack(field, b), { ...options, tolerance, criterion: 'backward' });

    const program = programFor({ field, A, b, tolerance, method: hermitian ? 'cg' : 'cgs' });
    program.kind.api = 'FL';
    for (const [, name, list] of result.nagEquivalent!.matchAll(/(\w+)\((.*?)\)/g)) {
      for (const [, key, text, number] of list.matchAll(/(\w+)=(?:'(\w+)'|([^,]+))/g)) {
        program.v[key] = text ?? Number(number);
      }
      const jobs = ['factorize', 'solveWithFactor', 'solveWithSplitting'] as const;
      succeed(program, jobs.find((job) => program.name(job) === name)!);
    }
    expect(program.v.itn.value).toBe(result.iterations);
    expect(distance(unpack(field, program.v.x), unpack(field, result.x))).toBeLessThan(1e-12);
  });
});

it('nagEquivalent names the direct routines, or for complex data a complete LU', () => {
  const calls = (A: SparseMatrix) => solve(A, randomFor(A)).nagEquivalent!.match(/f11\w+/g);
  expect(calls(grid(5, 4))).toEqual(['f11mdf', 'f11mef', 'f11mff']);
  expect(calls(grid(5, 4).toComplex())).toEqual(['f11dnf', 'f11dqf']);
});

it.each(FIELDS)(
  'an equilibrated ILU is a factor of A itself, and keeps the fill of small rows: %s',
  (field) => {
    const real = assembled(144, (put) =>
      stencil((i, j, a) => put(i, j, i < 12 ? 1e9 * a : a), 12, 4, 0.5),
    );
    const A = field === 'real' ? real : real.toComplex();
    const x = randomFor(A);
    function error(dropTolerance: number, equilibrate: boolean): number {
      const back = ilu(A, { pivoting: 'complete', dropTolerance, equilibrate }).apply(
        A.multiply(x),
      );
      return Math.max(...back.map((entry, k) => Math.abs(entry - x[k])));
    }
    expect(error(0, true)).toBeLessThan(1e-12);
    expect(error(1e-6, true)).toBeLessThan(error(1e-6, false) / 100);
  },
);
