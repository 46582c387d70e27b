import { describe, expect, it } from 'vitest';
import { InputError, multigrid, prepare, solve, SparseMatrix } from '../../src';
import { MultigridOperator, UnfitForMultigrid } from '../../src/solve/multigrid';
import { range } from '../support/dense';
import { assembled, grid } from '../support/families';
import { BACKENDS, seeded } from '../support/systems';
import { randomFor, relativeResidual } from './measures';
import { PROBLEMS, rescaled } from './problems';

const recipe = { kind: 'multigrid' } as const;
const { A } = PROBLEMS.smooth(40);
const b = randomFor(A, 1);

function obstacleOf(matrix: SparseMatrix, means = {}): UnfitForMultigrid {
  try {
    new MultigridOperator(matrix, {}, means).dispose();
  } catch (error) {
    if (error instanceof UnfitForMultigrid) return error;
    throw error;
  }
  throw new Error('it was accepted');
}

describe('multigrid as a preconditioner', () => {
  it('is the same by recipe and ready made, whichever back end either is on', () => {
    const expected = solve(A, b, { preconditioner: recipe, backend: 'portable' });
    expect(expected).toMatchObject({
      status: 'converged',
      method: 'cg',
      preconditioner: 'multigrid',
    });
    expect(expected.nagEquivalent).toBeUndefined();
    for (const own of BACKENDS) {
      const preconditioner = multigrid(A, { backend: own });
      for (const backend of BACKENDS) {
        const { x, iterations } = solve(A, b, { preconditioner, backend });
        expect(iterations).toBe(expected.iterations);
        expect(relativeResidual(A, b, x)).toBeLessThan(1e-8);
      }
      preconditioner.dispose();
      expect(() => preconditioner.apply(b)).toThrow(/disposed of/);
    }
  });

  it('follows an update', () => {
    const solver = prepare(A, { method: 'cg', preconditioner: recipe });
    const stiffer = rescaled(A, (i, j) => (i === j ? 1000.1 : 1000));
    solver.update(stiffer);
    expect(solver.solve(b).x).toEqual(
      solve(stiffer, b, { method: 'cg', preconditioner: recipe }).x,
    );
    solver.dispose();
  });

  it('is the same for one triangle as for both', () => {
    const rows = range(A.n).flatMap((i) => range(A.rowStart[i + 1] - A.rowStart[i]).map(() => i));
    const lower = (_: number, p: number): boolean => A.columns[p] <= rows[p];
    const triangle = SparseMatrix.fromTriplets({
      ...{ n: A.n, hermitian: true, rows: rows.filter(lower) },
      ...{ columns: A.columns.filter(lower), values: A.values.filter(lower) },
    });
    const [z, expected] = [triangle, A].map((matrix) => multigrid(matrix).apply(b));
    z.forEach((x, i) => expect(x).toBeCloseTo(expected[i], 4));
  });

  it.each([1, 2, 17])('solves a grid of side %i at once', (m) => {
    const small = grid(m, 4);
    const r = randomFor(small, 2);
    expect(relativeResidual(small, r, multigrid(small).apply(r))).toBeLessThan(1e-8);
  });

  it('only smooths where that is enough', () => {
    const dominant = grid(40, 100);
    const M = multigrid(dominant);
    const r = randomFor(dominant, 3);
    expect(M.levels).toEqual([{ n: 1600, nnz: dominant.nnz }]);
    expect(relativeResidual(dominant, r, M.apply(r))).toBeLessThan(0.01);
  });

  it.each([
    [{ blockSize: 0 }, /^blockSize is 0/],
    [{ blockSize: 7 }, /^blockSize is 7, but must be a divisor of n/],
    [{ nullSpace: [[1, 2]] }, /^nullSpace\[0\]\.length is 2/],
    [{ nullSpace: b }, /^nullSpace is of type Float64Array/],
    [{ nullSpace: [b, b.map(() => 0)] }, /^nullSpace\[1\] is zero/],
    [{ nullSpace: [b.map(() => NaN)] }, /^nullSpace\[0\]\[0\] is NaN/],
    [{ memoryBudget: -1 }, /^memoryBudget is -1/],
    [{ levels: 3 }, /unknown key 'levels'/],
  ])('refuses bad options (%#)', (options, message) => {
    expect(() => multigrid(A, options as never)).toThrow(message);
  });
});

describe('an unfit matrix', () => {
  it('has a zero on its diagonal', () => {
    const error = obstacleOf(rescaled(A, (i, j) => +(i !== 5 || j !== 5)));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toBe('A does not suit multigrid: its diagonal is zero in row 5');
    expect(error.work).toBeLessThan(5 * A.nnz);
  });

  it('is Hermitian with both signs on its diagonal', () => {
    expect(obstacleOf(rescaled(A, (i, j) => (i === j && i > 99 ? -1 : 1))).obstacle).toBe('sign');
  });

  it('needs more than it is allowed', () => {
    expect(obstacleOf(A, { maxBytes: 12 * A.nnz }).obstacle).toBe('memory');
    const { obstacle, work } = obstacleOf(A, { maxWork: 10 * A.nnz });
    expect(obstacle).toBe('work');
    expect(work).toBeLessThanOrEqual(10 * A.nnz);
  });

  it('fills in, as a random graph does, and is refused before it has', () => {
    const [n, random] = [20_000, seeded(4)];
    const graph = assembled(n, (put) => {
      for (let k = 0; k < 5 * n; k++) {
        const [i, j] = [k % n, Math.floor(n * Math.abs(random()))];
        for (const p of [i, j]) for (const q of [i, j]) put(p, q, p === q ? 1.001 : -1);
      }
    });
    expect(obstacleOf(graph, { maxWork: 30 * graph.nnz }).obstacle).toBe('work');
  });
});
