// How `solve` judges a run that is slow or fails, and the cause that it names.
import { describe, expect, it } from 'vitest';
import { ilu, solve, ssor } from '../../src';
import { slownessWatch } from '../../src/solve/pace';
import { assembled, stencil } from '../support/families';
import { seeded } from '../support/systems';

const m = 15;
const n = m * m;

function draw(seed: number, shape = (u: number) => u): number[] {
  const random = seeded(seed);
  return Array.from({ length: n }, () => shape(random()));
}

describe('a regular matrix is not called singular', () => {
  it.each([
    { rowDecades: 12, columnDecades: 0, centre: 4 },
    { rowDecades: 40, columnDecades: 0, centre: 4 },
    { rowDecades: 20, columnDecades: 0, centre: 2.5 },
    { rowDecades: 20, columnDecades: 20, centre: 4 },
  ])('when it is badly scaled: %j', ({ rowDecades, columnDecades, centre }) => {
    const rows = draw(1, (u) => 10 ** (rowDecades * u));
    const columns = draw(2, (u) => 10 ** (columnDecades * u));
    const A = assembled(n, (put) =>
      stencil((i, j, a) => put(i, j, rows[i] * a * columns[j]), m, centre, 0.3),
    );
    const { status, x } = solve(A, draw(3));
    expect(status).toBe('accuracy-limit');

    const unscaled = assembled(n, (put) => stencil(put, m, centre, 0.3));
    const b = draw(3).map((entry, i) => entry / rows[i]);
    const y = solve(unscaled, b, { tolerance: 1e-12 }).x;
    const error = Math.hypot(...y.map((entry, j) => entry - columns[j] * x[j]));
    expect(error).toBeLessThan(1e-6 * Math.hypot(...y));
  });

  it('when the iterations run out during the complete factor’s run', () => {
    const columns = draw(2, (u) => 10 ** (20 * u));
    const A = assembled(n, (put) => stencil((i, j, a) => put(i, j, a * columns[j]), m, 2.5, 0.3));
    const result = solve(A, draw(3), { x0: draw(4, (u) => 1e20 * u), maxIterations: 1 });
    expect(result).toMatchObject({ status: 'iteration-limit', preconditioner: 'direct' });
    expect(result.relativeResidual).toBeGreaterThan(1);
  });
});

it.each(['gmres', 'cgs', 'bicgstab', 'tfqmr'] as const)(
  'an unstable factor is not taken for the limit of accuracy: %s',
  (method) => {
    const A = assembled(45 ** 2, (put) => {
      stencil(put, 45, 2);
      for (let i = 0; i < 45 ** 2; i++) put(i, i, 0, 0.1);
    });
    const b = Float64Array.from({ length: 2 * A.n }, (_, k) => 1 - (k % 2));
    const { status } = solve(A, b, { method, preconditioner: ilu(A), maxIterations: 300 });
    expect(['stagnated', 'breakdown', 'singular', 'iteration-limit']).toContain(status);
  },
);

it.each(['natural', 'rcm'] as const)('a zero diagonal is named by its row of A: %s', (ordering) => {
  const A = assembled(n, (put) =>
    stencil((i, j, a) => put(i, j, i === 7 && j === 7 ? 0 : a), m, 4),
  );
  expect(() => ssor(A, { ordering })).toThrow('row 7 ');
});

describe('a slow run', () => {
  function solveHelmholtz(side: number, pointsPerWave: number, damping: number, options = {}) {
    const kh2 = ((2 * Math.PI) / pointsPerWave) ** 2;
    const A = assembled(side ** 2, (put) => {
      stencil(put, side, 4 - kh2);
      for (let i = 0; i < side ** 2; i++) put(i, i, 0, -damping * kh2);
    });
    const random = seeded(5);
    const b = Float64Array.from({ length: 2 * A.n }, () => random() - 0.5);
    return solve(A, b, options).trials;
  }

  it('on a large Helmholtz operator goes on to converge, if no complete factor fits', () => {
    expect(solveHelmholtz(100, 15, 0.01, { memoryBudget: 9e6 })).toMatchObject([
      { preconditioner: 'direct', status: 'over-budget' },
      { preconditioner: 'ILU(0)', status: 'converged' },
    ]);
  });

  it('runs again when no stronger factor fits in memory', () => {
    const trials = solveHelmholtz(60, 10, 0.001, { memoryBudget: 4.3e6 });
    expect(trials[1]).toMatchObject({ preconditioner: 'ILU(0)', status: 'stagnated' });
    expect(trials[2].status).toBe('over-budget');
    expect(trials.at(-1)).toMatchObject({ preconditioner: 'ILU(0)', status: 'converged' });
  });

  const steady = (k: number) => 10 ** (-k / 700);
  it.each([
    { name: 'is spared on a large matrix', order: 90_000, residual: steady, cut: -1 },
    { name: 'is cut off on a small one', order: 900, residual: steady, cut: 201 },
    { name: 'is cut off if it gains nothing', order: 90_000, residual: () => 1, cut: 601 },
    {
      name: 'is cut off at a standstill',
      order: 90_000,
      residual: (k) => (k ? 1e-7 : 1),
      cut: 1877,
    },
  ])('$name', ({ order, residual, cut }) => {
    const isSlow = slownessWatch(order, 1e-8, 10_000);
    const verdicts = Array.from({ length: 5600 }, (_, k) => isSlow(k, residual(k)));
    expect(verdicts.indexOf(true)).toBe(cut);
  });
});
