// The cause that `solve` names when it fails or refuses.
import { describe, expect, it } from 'vitest';
import { solve, ssor } from '../../src';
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
    expect(solve(A, draw(3)).status).toBe('accuracy-limit');
  });

  it('when the iterations run out during the complete factor’s run', () => {
    const columns = draw(2, (u) => 10 ** (20 * u));
    const A = assembled(n, (put) => stencil((i, j, a) => put(i, j, a * columns[j]), m, 2.5, 0.3));
    const options = { x0: draw(4, (u) => 1e20 * u) };
    const { trials } = solve(A, draw(3), options);
    const direct = trials.findIndex(({ preconditioner }) => preconditioner.startsWith('LU'));
    const before = trials.slice(0, direct).reduce((sum, { iterations }) => sum + iterations, 0);
    const result = solve(A, draw(3), { ...options, maxIterations: before + 1 });
    expect(result.trials[direct].relativeResidual).toBeGreaterThan(1);
    expect(result.status).toBe('iteration-limit');
  });
});

it.each(['natural', 'rcm'] as const)('a zero diagonal is named by its row of A: %s', (ordering) => {
  const A = assembled(n, (put) =>
    stencil((i, j, a) => put(i, j, i === 7 && j === 7 ? 0 : a), m, 4),
  );
  expect(() => ssor(A, { ordering })).toThrow('row 7 ');
});
