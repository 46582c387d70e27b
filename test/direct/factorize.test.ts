import { describe, expect, it } from 'vitest';
import { factorize, InputError, predictFactor, prepare, solve, SparseMatrix } from '../../src';
import { adjoint, apply, conj, distance, identity, inverse, isZero, mat } from '../support/dense';
import { modulus, product, range, transpose, z } from '../support/dense';
import { assembled, FAMILIES, grid, stencil } from '../support/families';
import { BACKENDS, cross, dense, FIELDS, pack, randomMatrix } from '../support/systems';
import { randomOrder, randomVector, seeded, sparse, unpack } from '../support/systems';
import { backwardError, cube, rescaled, vectorFor } from './support';

const ORDERINGS = [undefined, 'amd', 'colamd', 'dissection', 'natural', 'rcm'];

/** Each makes a dense matrix, and names the kind of factor that it should get. */
const SHAPES = {
  definite: ['cholesky', (random, field, n) => randomMatrix(random, field, n, { hermitian: true })],
  indefinite: [
    'ldlt',
    (random, field, n) =>
      randomMatrix(random, field, n, { hermitian: true, indefinite: true, dominance: 1e-3 }),
  ],
  'saddle point': [
    'ldlt',
    (random, field, n) =>
      randomMatrix(random, field, n, { hermitian: true, density: 0.2 }).map((row, i) =>
        row.map((a, j) => {
          if (i % 3 === 1 && j % 3 === 1) return z(0);
          return Math.abs(i - j) === 1 && Math.max(i, j) % 3 === 1 ? z(3) : a;
        }),
      ),
  ],
  symmetric: [
    'ldlt',
    (random, field, n) =>
      randomMatrix(random, field, n, { hermitian: true, indefinite: true, dominance: 1e-3 }).map(
        (row, i) => row.map((a, j) => (j > i ? conj(a) : a)),
      ),
  ],
  general: [
    'lu',
    (random, field, n) => {
      const A = randomMatrix(random, field, n, { density: 3 / n, dominance: 0.1 });
      A[0][1] = z(2);
      return randomOrder(random, n).map((i) => A[i]);
    },
  ],
};

const oneNorm = (A) => Math.max(...transpose(A).map((c) => c.reduce((s, a) => s + modulus(a), 0)));

describe('factorize', () => {
  it.each(cross({ field: FIELDS, shape: Object.keys(SHAPES) }))(
    'inverts a $field $shape matrix as a dense elimination does',
    ({ field, shape }) => {
      const [kind, make] = SHAPES[shape];
      for (let seed = 0; seed < 12; seed++) {
        const random = seeded(seed);
        const n = 3 + 3 * seed;
        const A = make(random, field, n);
        const lower = seed % 4 < 2 && !['general', 'symmetric'].includes(shape);
        const ordering = seed === 7 ? randomOrder(random, n) : ORDERINGS[seed % 6];
        const F = factorize(sparse(field, A, lower), { ordering, backend: BACKENDS[seed % 2] });
        expect(F.kind).toBe(kind);
        expect(distance(product(A, dense(F)).flat(), identity(n).flat())).toBeLessThan(1e-9);

        const [B, b] = [inverse(A), randomVector(random, field, n)];
        const near = (x, y) => expect(distance(unpack(field, x), y)).toBeLessThan(1e-10);
        near(F.solve(pack(field, b)), apply(B, b));
        near(F.solveAdjoint(pack(field, b)), apply(adjoint(B), b));
        const share = F.conditionEstimate() / (oneNorm(A) * oneNorm(B));
        expect(share).toBeGreaterThan(1 / 4);
        expect(share).toBeLessThan(1 + 1e-9);
      }
    },
  );

  it('has the fill that a dense elimination finds, and that it predicted', () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = seeded(seed);
      const n = 10 + 6 * seed;
      const A = randomMatrix(random, 'real', n, { hermitian: true, density: 3 / n });
      const ordering = randomOrder(random, n);
      const filled = ordering.map((i) => ordering.map((j) => !isZero(A[i][j])));
      let entries = 0;
      for (const k of range(n)) {
        const below = range(n).filter((i) => i >= k && filled[i][k]);
        entries += below.length;
        for (const i of below) for (const j of below) filled[i][j] = true;
      }
      for (const [kind, nnz] of [
        ['cholesky', entries],
        ['lu', 2 * entries - n],
      ]) {
        const stored = sparse('real', A, true);
        expect(predictFactor(stored, { kind, ordering })).toMatchObject({ kind, nnz });
        expect(factorize(stored, { kind, ordering })).toMatchObject({ kind, nnz });
      }
    }
  });

  it.each(Object.keys(FAMILIES))('solves the family "%s" to working precision', (family) => {
    const A = FAMILIES[family](30);
    const b = vectorFor(A);
    expect(backwardError(A, b, factorize(A).solve(b))).toBeLessThan(1e-14);
  });

  it('solves many right-hand sides as it does each', () => {
    for (const symmetry of ['hermitian', 'none']) {
      const A = cube(5, { field: 'complex', symmetry, diagonal: (r) => r / 100 });
      const F = factorize(A);
      const many = range(19).map((seed) => vectorFor(A, seed));
      expect(F.solveMany(many)).toEqual(many.map((b) => F.solve(b)));
      expect(F.solveMany([])).toEqual([]);
    }
  });

  it('estimates the same condition in units so small that the inverse overflows', () => {
    const A = grid(20, 4);
    const tiny = rescaled(A, () => 2 ** -1020);
    expect(factorize(tiny).conditionEstimate()).toBe(factorize(A).conditionEstimate());
  });

  it('stores few zeros in the factor of a chain', () => {
    const n = 5000;
    const A = assembled(n, (put) =>
      range(n).forEach((i) => [put(i, i, 3), i > 0 && [put(i, i - 1, -1), put(i - 1, i, -1)]]),
    );
    expect(factorize(A).bytes).toBeLessThan(100 * n);
  });

  it('keeps the factors of an arrow and of a triangle as sparse as they are', () => {
    const n = 20_000;
    const random = seeded(1);
    const arrow = assembled(n, (put) => {
      put(0, 0, 2);
      for (let i = 1; i < n; i++) {
        put(0, i, 1);
        put(i, 0, 2);
        put(i, i, 1);
      }
    });
    const triangle = assembled(n, (put) => {
      for (let i = 0; i < n; i++) {
        put(i, i, 4);
        for (let k = 0; k < 3 && i > 0; k++) put(i, Math.floor(i * Math.abs(random())), random());
      }
    });
    for (const A of [arrow, triangle]) {
      const [F, b] = [factorize(A), vectorFor(A)];
      expect(F.nnz).toBe(A.nnz);
      expect(backwardError(A, b, F.solve(b))).toBeLessThan(1e-13);
    }
  });
});

describe('a singular matrix', () => {
  const neumann = (m, drift) =>
    assembled(m * m, (put) =>
      stencil((i, j, a) => [put(i, j, a / 3), put(i, i, -a / 3)], m, 0, drift),
    );
  const SINGULAR = {
    'a Laplacian with free edges': neumann(25, 0),
    'the same with convection': neumann(25, 0.1),
    'dependent rows': sparse(
      'real',
      mat(range(3).map((i) => range(3).map((j) => (3 * i + j + 1) / 10))),
    ),
    'an empty row': assembled(3, (put) => [put(0, 0, 1), put(0, 1, 1), put(2, 2, 1)]),
    'no entries': assembled(2, () => {}),
  };

  it.each(cross({ name: Object.keys(SINGULAR), ordering: ['amd', 'colamd'] }))(
    'is refused in any units: $name, $ordering',
    ({ name, ordering }) => {
      const units = range(625).map((i) => 10 ** (40 * Math.sin(i)));
      const factors = [1, 1e-250, 3e250].map((size) => () => size);
      const mixed = [(i, j) => units[i] * units[j], (i, j) => units[i] * units[624 - j]];
      for (const factor of [...factors, ...mixed, (i) => units[i]]) {
        expect(() => factorize(rescaled(SINGULAR[name], factor), { ordering })).toThrow(/singular/);
      }
    },
  );

  it('is found where no pivot is small', () => {
    // Diffusion with free ends, whose conductivity falls by 15 decades towards the last pivot.
    const graded = assembled(61, (put) =>
      range(60)
        .map((i) => 10 ** (-i / 4) / 3)
        .forEach((a, i) => [
          put(i, i, a),
          put(i + 1, i + 1, a),
          put(i, i + 1, -a),
          put(i + 1, i, -a),
        ]),
    );
    for (const kind of [undefined, 'lu'] as const)
      expect(() => factorize(graded, { ordering: 'natural', kind })).toThrow(/singular/);
  });

  it('is known by its pattern, before its columns are all delayed into one front', () => {
    const star = assembled(20_000, (put) =>
      range(19_999).forEach((i) => [put(0, i + 1, 1), put(i + 1, 0, 1)]),
    );
    expect(() => factorize(star, { memoryBudget: 1e7 })).toThrow(/singular/);
  });

  it.each([100, 900, 3000])('is told from a recurrence that doubles %i times', (n) => {
    const chain = assembled(n, (put) =>
      range(n).forEach((i) => [put(i, i, 1), i && put(i, i - 1, -2)]),
    );
    const last = Float64Array.from(range(n), (i) => Number(i === n - 1));
    expect(
      factorize(chain)
        .solve(last)
        .every((x, i) => x === last[i]),
    ).toBe(true);
  });

  it('is told from one that is ill-conditioned or badly scaled', () => {
    const hilbert = sparse('real', mat(range(9).map((i) => range(9).map((j) => 1 / (i + j + 1)))));
    const units = range(400).map((i) => 10 ** (100 * Math.sin(i)));
    for (const A of [hilbert, rescaled(grid(20, 4), (i, j) => units[i] * units[j])]) {
      const b = A.multiply(vectorFor(A));
      expect(backwardError(A, b, factorize(A).solve(b))).toBeLessThan(1e-14);
    }
  });
});

describe('rows and columns in unrelated units', () => {
  const m = 60;
  const diffusion = (isFixed) =>
    assembled(m * m, (put) => {
      const couple = (i, j, a) => (isFixed(i) ? [] : [put(i, j, a), put(i, i, -a)]);
      stencil(couple, m, 0, 0.01);
      for (const i of range(m * m)) put(i, i, isFixed(i) ? 1 : 1e-3);
    });

  it.each(cross({ decades: [20, 100], fixed: [false, true] }))(
    'change neither the fill nor the accuracy: 10^±$decades, with fixed nodes $fixed',
    ({ decades, fixed }) => {
      const plain = diffusion((i) => fixed && i % m === 0);
      const random = seeded(decades);
      const [rows, columns] = [0, 1].map(() => range(m * m).map(() => 10 ** (decades * random())));
      const A = rescaled(plain, (i, j) => rows[i] * columns[j]);
      const x = vectorFor(A);
      const F = factorize(A);
      const found = F.solve(A.multiply(x.map((xj, j) => xj / columns[j])));
      expect(F.nnz).toBe(factorize(plain).nnz);
      expect(Math.max(...found.map((y, j) => Math.abs(y * columns[j] - x[j])))).toBeLessThan(1e-10);
    },
  );
});

describe('refactorize', () => {
  it('takes new values, also ones that end the symmetry', () => {
    const F = factorize(grid(12, 4));
    for (const [A, kind] of [
      [grid(12, 5), 'cholesky'],
      [grid(12, 1.5), 'ldlt'],
      [grid(12, 4, 3), 'lu'],
    ]) {
      F.refactorize(A);
      const b = vectorFor(A);
      expect(F.kind).toBe(kind);
      expect(backwardError(A, b, F.solve(b))).toBeLessThan(1e-14);
    }
  });

  it('changes nothing if it refuses', () => {
    const A = grid(12, 4);
    const [F, b] = [factorize(A), vectorFor(A)];
    const x = F.solve(b);
    expect(() => F.refactorize(rescaled(A, (i) => Math.min(i, 1)))).toThrow(/singular/);
    expect(() => F.refactorize(grid(12, 0))).toThrow(/pattern/);
    expect(() => F.refactorize(grid(11, 4))).toThrow(/A\.n is 121/);
    expect(F.solve(b)).toEqual(x);
  });
});

describe('as a preconditioner', () => {
  const A = FAMILIES['saddle point'](20);
  const b = vectorFor(A);

  it.each(BACKENDS)('ends a solve in a step, on the %s kernels', (backend) => {
    const F = factorize(A);
    for (const preconditioner of [F, F, { kind: 'direct' }, { kind: 'direct', factor: 'lu' }]) {
      const { status, iterations, x } = solve(A, b, { preconditioner, backend });
      expect([status, iterations]).toEqual(['converged', 1]);
      expect(backwardError(A, b, x)).toBeLessThan(1e-10);
    }
  });

  it('follows the updates of a prepared solver', () => {
    const solver = prepare(grid(20, 4), { method: 'cg', preconditioner: { kind: 'direct' } });
    const [next, c] = [grid(20, 7), vectorFor(grid(20, 7))];
    solver.update(next);
    const { iterations, x } = solver.solve(c);
    expect(iterations).toBe(1);
    expect(backwardError(next, c, x)).toBeLessThan(1e-13);
  });
});

describe('a refusal', () => {
  const A = grid(6, 4, 1);

  it.each([
    [{ kind: 'qr' }, /^kind is 'qr'/],
    [{ kind: 'cholesky' }, /not Hermitian/],
    [{ kind: 'ldlt' }, /neither Hermitian nor symmetric/],
    [{ ordering: 'metis' }, /^ordering is 'metis'/],
    [{ ordering: [0, 1] }, /^ordering\.length is 2/],
    [{ ordering: range(36).fill(0) }, /^ordering\[1\]/],
    [{ pivotThreshold: 2 }, /^pivotThreshold is 2/],
    [{ memoryBudget: 0 }, /^memoryBudget is 0/],
    [{ memoryBudget: 100 }, /needs \d+ entries and [\d.]+ KiB/],
    [{ threads: 0 }, /^threads is 0/],
    [{ fill: 1 }, /unknown key 'fill'/],
  ])('names the fault in %j', (options, message) => {
    expect(() => factorize(A, options)).toThrow(InputError);
    expect(() => factorize(A, options)).toThrow(message);
  });

  it('comes from Cholesky for a matrix that is not definite', () => {
    expect(() => factorize(grid(6, 3), { kind: 'cholesky' })).toThrow(/not positive definite/);
  });

  it('gives the size of a factor that could never fit', () => {
    const n = 100_000;
    const rows = [...range(n), ...range(n)];
    const columns = rows.map((i, k) => (k < n ? 0 : i));
    const values = rows.map((_, k) => (k < n ? 1 : n));
    const arrow = SparseMatrix.fromTriplets({ n, rows, columns, values, hermitian: true });
    expect(() => factorize(arrow, { ordering: 'natural' })).toThrow(
      /5000050000 entries and 37.3 GiB/,
    );
  });

  it('comes in place of a wrong solution', () => {
    // Wilkinson's matrix, whose last column doubles at each step.
    const n = 150;
    const growing = assembled(n, (put) => {
      for (const i of range(n)) {
        range(i + 1).forEach((j) => put(i, j, i === j ? 1 : -1));
        if (i < n - 1) put(i, n - 1, 1);
      }
    });
    const b = vectorFor(growing);
    expect(() => factorize(growing, { ordering: 'natural' }).solve(b)).toThrow(/unstable/);
    const reversed = factorize(growing, { ordering: range(n).reverse() });
    expect(backwardError(growing, b, reversed.solve(b))).toBeLessThan(1e-13);
    const tiny = factorize(assembled(1, (put) => put(0, 0, 1e-300)));
    expect(() => tiny.solve([1e300])).toThrow('the solution overflows');
  });

  it('follows disposal, and a vector of the wrong length', () => {
    const F = factorize(A);
    expect(() => F.solve([1])).toThrow(/^b\.length is 1/);
    F.dispose();
    F[Symbol.dispose]();
    expect(() => F.solve(vectorFor(A))).toThrow(/disposed/);
    expect(() => solve(A, vectorFor(A), { preconditioner: F })).toThrow(/disposed/);
  });
});
