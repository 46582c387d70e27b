// `solve` left to choose for itself.
import { describe, expect, it } from 'vitest';
import { ilu, solve } from '../../src';
import type { SolveOptions, SolveResult, SparseMatrix } from '../../src';
import { readMatrix } from '../../src/io';
import { distance, range, z } from '../support/dense';
import { assembled, FAMILIES, grid, stencil } from '../support/families';
import { lacks } from '../support/needs';
import { hasPublicMatrices, publicPath } from '../support/public';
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

describe.skipIf(lacks('the public matrices', hasPublicMatrices))('a public matrix', () => {
  it.each([
    ...['young1c', 'mhd1280b', 'w156', '1138_bus', 'bcsstk13', 'tumorAntiAngiogenesis_2'],
    ...['sherman5', 'west0479', 'plskz362'],
  ])('%s is solved with no options', async (name) => {
    const A = await readMatrix(publicPath(`${name}.mtx`));
    for (const x of [onesFor(A), randomFor(A)]) {
      expect(totalIterations(expectSolved(A, x))).toBeLessThan(1000);
    }
  });
});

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

  it('sees the symmetry and starts cheap', () => {
    const first = (A: SparseMatrix) => expectSolved(A, onesFor(A)).trials;
    expect(first(grid(10, 4))).toMatchObject([{ method: 'cg', preconditioner: 'IC(0)' }]);
    expect(first(grid(10, 4, 0.5))).toMatchObject([
      { method: 'bicgstab', preconditioner: 'ILU(0)' },
    ]);
  });

  it('gives up CG at the first sign that A is indefinite', () => {
    const A = FAMILIES['indefinite Helmholtz'](20);
    const { trials } = expectSolved(A, randomFor(A));
    expect(trials.filter(({ method }) => method === 'cg')).toMatchObject([
      { status: 'indefinite-matrix' },
    ]);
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

  it('pass over factors that would not fit in memory', () => {
    const memoryBudget = 500_000;
    const roomy = solve(A, b);
    expect(roomy.preconditioner).toBe('ILU(drop 0.001), complete pivoting');
    expect(3 * 12 * ilu(A, { dropTolerance: 1e-3, pivoting: 'complete' }).nnz).toBeGreaterThan(
      memoryBudget,
    );

    const tight = expectSolved(A, randomFor(A), { memoryBudget });
    expect(tight.preconditioner).toBe('none');
    expect(tight.trials.filter(({ status }) => status === 'over-budget')).toHaveLength(3);
  });

  it('count the iterations of all trials together', () => {
    const result = solve(A, b, { maxIterations: solve(A, b).trials[0].iterations + 1 });
    expect(result.status).toBe('iteration-limit');
    expect(result.trials.map(({ iterations }) => iterations)).toEqual([expect.anything(), 1]);
  });

  it('end with the trial in which the monitor says stop', () => {
    const seen: number[] = [];
    const result = solve(A, b, {
      monitor: ({ iteration }) => (seen.push(iteration) > 6 ? 'stop' : undefined),
    });
    expect(result).toMatchObject({ status: 'stopped', trials: [{ iterations: 6 }] });
    expect(seen).toEqual(range(7));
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

  it('to reach a tolerance below rounding does not climb the whole ladder', () => {
    for (const A of [grid(20, 4), grid(20, 4, 0.5)]) {
      const result = solve(A, randomFor(A), { tolerance: 1e-18 });
      expect(result).toMatchObject({ status: 'accuracy-limit', trials: { length: 2 } });
      expect(result.relativeResidual).toBeLessThan(1e-13);
    }
  });
});

describe.each(FIELDS)('nagEquivalent, %s', (field) => {
  // prettier-ignore
  it.each<[hermitian: boolean, SolveOptions]>([
    [false, {}],
    [true, {}],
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
