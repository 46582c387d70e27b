// Systems on which a small residual is not enough, or iterating is the wrong idea. No options are given.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solve, SparseMatrix } from '../../src';
import type { SolveResult } from '../../src';
import { readMatrix } from '../../src/io';
import { assembled, grid, stencil, stokes } from '../support/families';
import { lacks } from '../support/needs';
import { hasPublicMatrices, PUBLIC_MATRICES, publicPath } from '../support/public';
import { seeded } from '../support/systems';

const largest = (v) => v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
/** From 0 to 1. */
const uniform =
  (seed, random = seeded(seed)) =>
  () =>
    (random() + 1) / 2;
const errorOf = (x, exact) => largest(x.map((entry, k) => entry - exact[k])) / largest(x);

function solveForRandom(A: SparseMatrix, options = {}): SolveResult & { error: number } {
  const x = new Float64Array(A.field === 'real' ? A.n : 2 * A.n).map(seeded(4));
  const result = solve(A, A.multiply(x), options);
  return { ...result, error: errorOf(result.x, x) };
}

const DIRECT_AT_ONCE = { status: 'converged', trials: [{ preconditioner: 'direct' }] };

describe('penalty rows do not hide the others', () => {
  const isEdge = (i, g) => i < g || i >= g * g - g || i % g === 0 || i % g === g - 1;
  function penalized(g: number, weight: number): [SparseMatrix, Float64Array] {
    const A = assembled(g * g, (put) => {
      stencil(put, g, 4);
      for (let i = 0; i < g * g; i++) if (isEdge(i, g)) put(i, i, weight);
    });
    return [A, new Float64Array(g * g).map((_, i) => (isEdge(i, g) ? weight : 0.01))];
  }

  it.each([1e8, 1e12, 1e20, 1e30])('with a weight of %s, whatever is left to choose', (weight) => {
    for (const options of [
      {},
      { method: 'cg' },
      { preconditioner: { kind: 'ilu' } },
      { preconditioner: { kind: 'multigrid' } },
    ]) {
      const { status, x, warnings } = solve(...penalized(40, weight), options);
      expect([status, warnings]).toEqual(['converged', []]);
      expect(x[820]).toBeCloseTo(2.1187121879, 5);
    }
  });

  it('on a grid that is large enough to iterate on', () => {
    const [A, b] = penalized(200, 1e20);
    const { preconditioner, x } = solve(A, b);
    const inner = solve(grid(198, 4), new Float64Array(198 ** 2).fill(0.01), {
      preconditioner: { kind: 'direct' },
    });
    expect(preconditioner).toBe('multigrid');
    expect(largest(x) / (1 + largest(inner.x))).toBeCloseTo(1, 6);
  });

  it('unless the caller names the criterion, or both method and preconditioner', () => {
    const preconditioner = { kind: 'cholesky' };
    for (const options of [{ criterion: 'relative' }, { method: 'cg' }])
      expect(solve(...penalized(40, 1e20), { ...options, preconditioner }).iterations).toBe(1);
  });

  it('or a warning says that they do', () => {
    const options = { preconditioner: { kind: 'cholesky' }, maxIterations: 3 };
    const { status, relativeResidual, criterion, warnings } = solve(
      ...penalized(40, 1e20),
      options,
    );
    expect(status).toBe('converged');
    expect(relativeResidual).toBeLessThan(1e-8);
    expect(criterion.residual).toBeLessThan(criterion.bound);
    expect(warnings[0]).toMatch('only the larger rows meet the tolerance');
  });
});

it.each([2000, 50_000])('an arrow of order %s is solved without a runaway factor', (n) => {
  const A = assembled(n, (put) => {
    put(0, 0, 2);
    for (let i = 1; i < n; i++) {
      put(0, i, 1);
      put(i, 0, 2);
      put(i, i, 1);
    }
  });
  const result = solveForRandom(A);
  expect(result.status).toBe('converged');
  expect(result.trials.filter(({ iterations }) => iterations > 0)).toHaveLength(1);
  expect(result.iterations).toBeLessThan(10);
  expect(result.error).toBeLessThan(1e-9);
});

it('2-D Stokes goes to the direct solver', () => {
  const result = solveForRandom(stokes(60, 2));
  expect(result).toMatchObject(DIRECT_AT_ONCE);
  expect(result.error).toBeLessThan(1e-9);
});

it.each([10, 20, 30])(
  'an interior-point matrix whose diagonal spans %s decades is regular',
  (decades) => {
    const [n, m, random] = [400, 250, uniform(decades)];
    const A = assembled(n + m, (put) => {
      for (let j = 0; j < n; j++) put(j, j, 10 ** (decades * (random() - 0.5)));
      for (let i = n; i < n + m; i++) {
        put(i, i, -1e-8);
        for (const j of [i - n, Math.floor(n * random()), Math.floor(n * random())]) {
          const a = random() + 0.5;
          put(i, j, a);
          put(j, i, a);
        }
      }
    });
    const { status, error, errorEstimate, warnings } = solveForRandom(A);
    expect(status).toBe('converged');
    expect(warnings.join()).not.toMatch('singular');
    expect(error).toBeLessThan(10 * errorEstimate);
  },
);

it('an empty system has an empty solution', () => {
  const A = SparseMatrix.fromTriplets({ n: 0, rows: [], columns: [], values: [] });
  expect(solve(A, [])).toMatchObject({ status: 'converged', x: { length: 0 }, warnings: [] });
});

describe('the error estimate', () => {
  it.each(['direct', 'multigrid', 'cholesky', 'ilu', 'ssor'])(
    'with %s is near the error',
    (kind) => {
      for (const A of [grid(60, 4), grid(60, 4.5)]) {
        const { error, errorEstimate, warnings } = solveForRandom(A, { preconditioner: { kind } });
        expect(errorEstimate).toBeGreaterThan(error / 3);
        expect(errorEstimate).toBeLessThan(100 * error);
        expect(warnings).toEqual([]);
      }
    },
  );

  it('is absent without a preconditioner, after a failure, and from a released call', () => {
    const preconditioner = { kind: 'ilu' };
    for (const options of [
      { preconditioner: 'none' },
      { preconditioner, maxIterations: 3 },
      { preconditioner, method: 'gmres' },
    ])
      expect(solveForRandom(grid(20, 4), options)).not.toHaveProperty('errorEstimate');
  });

  it('warns of digits that the data do not determine', () => {
    const A = assembled(11, (put) => {
      for (let k = 0; k < 121; k++)
        put(k % 11, Math.floor(k / 11), 1 / (1 + (k % 11) + Math.floor(k / 11)));
    });
    const { status, error, errorEstimate, warnings } = solveForRandom(A);
    expect([status, error > 1e-4, errorEstimate > error / 3]).toEqual(['converged', true, true]);
    expect(warnings).toEqual([expect.stringMatching('relative error is estimated at')]);
  });

  it('keeps an iteration going while x is far off', () => {
    const scale = new Float64Array(1600).map(uniform(6)).map((u) => 10 ** (7 * u));
    const A = assembled(1600, (put) => stencil((i, j, a) => put(i, j, a * scale[j]), 40, 4, 0.2));
    const preconditioner = { kind: 'ilu' };
    const [plain, judged] = [{ criterion: 'relative' }, {}].map((options) =>
      solveForRandom(A, { ...options, preconditioner }),
    );
    expect(plain.error).toBeGreaterThan(1e-3);
    expect(plain.warnings).toHaveLength(1);
    expect(judged.error).toBeLessThan(1e-4);
    expect(judged.history).toHaveLength(judged.iterations + 1);
  });
});

describe('a group of unknowns that is barely held is solved for too', () => {
  const [n, size] = [900, 300];
  const random = uniform(3);
  const links = Array.from({ length: 4 * n }, (_, k) => {
    const i = k >> 2;
    return [i, i - (i % size) + (k % 4 ? Math.floor(size * random()) : (i + 1) % size)];
  });
  const join = (put, i, j, weight) =>
    [i, j].forEach((k) => (put(k, k, weight), put(k, i + j - k, -weight)));
  const network = (hold: (put) => void) =>
    assembled(n, (put) => {
      for (const [i, j] of links) join(put, i, j, 1);
      hold(put);
    });
  const walk = (transposed: boolean) =>
    assembled(n, (put) => {
      for (let i = 0; i < n; i++) put(i, i, 1 + 1e-9);
      for (const [i, j] of links) put(transposed ? j : i, transposed ? i : j, -0.25);
    });
  const earthed = network((put) => [0, size, 2 * size].forEach((i) => put(i, i, 1e-6)));
  const hanging = network((put) => {
    put(0, 0, 100);
    for (const i of [size, 2 * size]) join(put, 0, i, 1e-6);
  });

  it.each([
    ['weak earths', earthed],
    ['complex values', earthed.toComplex()],
    ['weak links to a firm part', hanging],
    ['rows that nearly sum to zero', walk(false), 'ilu'],
    ['columns that do', walk(true), 'ilu'],
  ])('with %s', (_, A, kind = 'cholesky') => {
    const preconditioner = { kind };
    const plain = solveForRandom(A, { preconditioner, criterion: 'relative' });
    expect(plain.error).toBeGreaterThan(1e-3);
    expect(plain.warnings).toHaveLength(1);
    const { error, warnings } = solveForRandom(A, { preconditioner });
    expect([error < 1e-4, warnings]).toEqual([true, []]);
  });

  it('and a free one under a load is called singular without a stronger factor', () => {
    const A = assembled(200 ** 2, (put) =>
      stencil((i, j, a) => i < j && join(put, i, j, -a), 200, 0),
    );
    const { status, trials } = solve(A, new Float64Array(A.n).fill(1, 0, 5), { maxIterations: 60 });
    expect(status).toBe('singular');
    expect(trials.filter(({ preconditioner }) => preconditioner !== 'none')).toHaveLength(1);
  });

  it('but a free one costs nothing, as any constant is right', () => {
    const { iterations, warnings } = solveForRandom(
      network(() => {}),
      { preconditioner: { kind: 'ssor' } },
    );
    expect([iterations < 20, warnings]).toEqual([true, []]);
  });
});

describe.skipIf(lacks('the public matrices', hasPublicMatrices))('the public matrix', () => {
  const SINGULAR = /zenios/;

  it.each(PUBLIC_MATRICES.filter((name) => !SINGULAR.test(name)))(
    '%s is solved at once, and says how well',
    async (name) => {
      const result = solveForRandom(await readMatrix(publicPath(name)));
      expect(result).toMatchObject(DIRECT_AT_ONCE);
      if (result.warnings.length === 0) expect(result.error).toBeLessThan(1e-4);
      expect(result.error).toBeLessThan(10 * result.errorEstimate);
    },
  );

  // SciPy's splu has errors of 2e-14 and 2e-10.
  it.each([
    ['watt1', 2e-12],
    ['Pd', 2e-8],
  ])('%s has an error below %s', async (name, bound) => {
    expect(solveForRandom(await readMatrix(publicPath(`hard/${name}.mtx`))).error).toBeLessThan(
      bound,
    );
  });

  it('cvxqp3_m is solved with its own right-hand side', async () => {
    const A = await readMatrix(publicPath('hard/cvxqp3_m.mtx'));
    const b = readFileSync(publicPath('hard/cvxqp3_m.rhs'), 'utf8').trim().split('\n').map(Number);
    expect(solve(A, b)).toMatchObject(DIRECT_AT_ONCE);
  });

  it('zenios is singular, but consistent', async () => {
    const result = solveForRandom(await readMatrix(publicPath('hard/zenios.mtx')));
    expect(result).toMatchObject({
      status: 'converged',
      warnings: [expect.stringMatching('singular')],
    });
  });
});
