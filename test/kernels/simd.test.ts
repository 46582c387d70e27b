import { describe, expect, it } from 'vitest';
import { solve, SparseMatrix } from '../../src';
import { build } from '../../src/solve/build';
import { denseResults, distance, gridMatrix, noise, withBackend } from './support';

describe.each(['real', 'complex'])('%s SIMD kernels against the portable ones', (field) => {
  it.each([1, 2, 7, 8, 33, 8195])('dense operations, n = %i', (n) => {
    const simd = denseResults(field, n, { backend: 'simd' });
    const portable = denseResults(field, n, { backend: 'portable' });
    expect([simd.name, portable.name]).toEqual(['simd', 'portable']);
    expect(distance(simd.numbers, portable.numbers)).toBeLessThan(1e-13);
  });

  it.each(['simd', 'portable'])('%s norms see NaN and survive extreme scales', (backend) => {
    withBackend({ field, n: 21, matrices: [], vectorCount: 2 }, { backend }, ({ space }) => {
      const x = space.vector();
      for (const scale of [1e-200, 1e200]) {
        space.load(new Float64Array(space.length).fill(scale), x);
        expect(space.norm(x) / scale).toBeCloseTo(Math.sqrt(space.length), 13);
      }
      for (let k = 0; k < space.length; k++) {
        space.load(noise(space.length, 1).fill(NaN, k, k + 1), x);
        expect([1, 2, 'infinity'].map((norm) => space.norm(x, norm))).toEqual([NaN, NaN, NaN]);
      }
    });
  });

  const shifted = (n) => Array.from({ length: n }, (_, k) => k ^ 1);
  it.each([
    ['ILU(0)', {}, () => ({ kind: 'ilu' })],
    [
      'ILU(1), shuffled',
      { shuffled: true },
      () => ({ kind: 'ilu', fill: 1, pivoting: 'complete' }),
    ],
    [
      'ILU off the diagonal',
      {},
      (n) => ({
        kind: 'ilu',
        dropTolerance: 1e-4,
        pivoting: { rows: shifted(n), columns: shifted(n).map((k) => k ^ 1) },
      }),
    ],
    ['IC(1)', { hermitian: true }, () => ({ kind: 'cholesky', fill: 1, pivoting: 'markowitz' })],
    ['SSOR', { hermitian: true }, () => ({ kind: 'ssor', omega: 1.3 })],
    ['SSOR, reordered', { shuffled: true }, () => ({ kind: 'ssor', ordering: 'rcm' })],
    ['Schwarz', {}, () => ({ kind: 'schwarz', blocks: 5, overlap: 2 })],
  ])('product and solve with %s', (name, shape, recipe) => {
    const A = gridMatrix(name.includes('off') ? [6, 5] : [18, 15, 11], field, shape);
    const { factor } = build(A, recipe(A.n)).form;
    const [simd, portable] = ['simd', 'portable'].map((backend) =>
      withBackend(
        { field, n: A.n, matrices: [A], factor, vectorCount: 2 },
        { backend },
        (kernels) => {
          const x = kernels.space.load(noise(kernels.space.length, 3));
          const y = kernels.space.vector();
          return [kernels.products[0], kernels.solveWithFactor].map((apply) => {
            apply(x, y);
            return kernels.space.store(y);
          });
        },
      ),
    );
    expect(distance(simd[0], portable[0])).toBeLessThan(1e-14);
    expect(distance(simd[1], portable[1])).toBeLessThan(1e-11);
  });
});

describe.each(['real', 'complex'])('a %s elimination in WebAssembly and in JavaScript', (field) => {
  /** A band, whose eliminations update off the diagonal too. `change` may alter or drop an entry. */
  function band(hermitian, change = (_i, _j, value) => value, n = 40) {
    const [rows, columns, values] = [[], [], []];
    const random = noise(14 * n, 7);
    for (let i = 0; i < n; i++) {
      for (const [k, offset] of [-5, -2, -1, 0, 1, 3, 4].entries()) {
        const value = change(i, i + offset, offset === 0 ? 9 : random[14 * i + k]);
        if (i + offset < 0 || i + offset > (hermitian ? i : n - 1) || value === undefined) continue;
        rows.push(i);
        columns.push(i + offset);
        values.push(value, ...(field === 'real' ? [] : [offset && value * random[14 * i + k + 7]]));
      }
    }
    return SparseMatrix.fromTriplets({ n, rows, columns, values, field, hermitian });
  }

  describe.each([
    { kind: 'ilu', pivoting: 'none' },
    { kind: 'ilu', pivoting: 'partial' },
    { kind: 'ilu', pivoting: 'complete' },
    { kind: 'cholesky', pivoting: 'none', diagonalShift: 0.25 },
    { kind: 'cholesky', pivoting: 'markowitz', diagonalShift: 0.25 },
  ])('$kind, pivoting $pivoting', (recipe) => {
    it.each([
      ['a regular band', undefined],
      ['entries all alike', (i, j) => (i === j ? 9 : 1)],
      [
        'large entries off the diagonal',
        (i, j, value) => (i !== j && i >> 1 === j >> 1 ? 30 : value),
      ],
      ['an empty row', (i, _j, value) => (i === 7 ? undefined : value)],
      ['a row of zeros', (i, _j, value) => (i === 0 ? 0 : value)],
      ['huge entries', (_i, _j, value) => 1e200 * value],
    ])('gives the same bits for %s', (_, change) => {
      const A = band(recipe.kind === 'cholesky', change);
      for (const rule of [
        {},
        { fill: 2 },
        { dropTolerance: 0.01, modified: true },
        { dropTolerance: 0 },
      ]) {
        const [simd, portable] = ['simd', 'portable'].map((backend) =>
          build(A, { ...recipe, ...rule }, { backend }),
        );
        expect(simd).toEqual(portable);
        expect(simd.form.factor.values.every(Number.isFinite)).toBe(true);
      }
    });
  });
});

describe('the choice of back end', () => {
  const solveOn = (sides, options = {}) => {
    const A = gridMatrix(sides, 'complex');
    return solve(A, noise(2 * A.n, 1), options);
  };

  it('is portable for small problems and SIMD for large ones', () => {
    expect([solveOn([3, 3]).backend, solveOn([60, 60]).backend]).toEqual(['portable', 'simd']);
  });

  it('is portable for a workload past 4 GiB', () => {
    const workload = { field: 'complex', n: 2 ** 22, matrices: [], vectorCount: 70 };
    expect(withBackend(workload, { backend: 'simd' }, ({ name }) => name)).toBe('portable');
  });

  it('lets a solve run inside another', () => {
    const inner = [];
    const monitor = () => void inner.push(solveOn([70, 70]).x);
    expect(solveOn([60, 60], { monitor }).x).toEqual(solveOn([60, 60]).x);
    expect(inner.at(-1)).toEqual(solveOn([70, 70]).x);
  });
});
