import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { entryCounts } from '../../src/direct/columns/factor';
import type { ColumnFactor } from '../../src/direct/columns/factor';
import { factorizeColumns } from '../../src/direct/columns/factorize';
import type { ColumnOptions } from '../../src/direct/columns/factorize';
import { reciprocalPivotGrowth } from '../../src/direct/columns/growth';
import { columnSolver } from '../../src/direct/columns/solve';
import { estimateCondition } from '../../src/direct/condition';
import type { Inverse } from '../../src/direct/condition';
import { refine } from '../../src/direct/refine';
import type { Field } from '../../src/kernels/scalar';
import { identityOrder, invertOrder } from '../../src/kernels/storage';
import type { CompressedRows } from '../../src/kernels/storage';
import * as dense from '../support/dense';
import { isZero, mat, modulus, range, transpose, z, zeros } from '../support/dense';
import type { Mat } from '../support/dense';
import { FIELDS, pack, randomMatrix, randomOrder, randomVector } from '../support/systems';
import { seeded, unpack } from '../support/systems';

function byRows(field: Field, A: Mat, hermitian = false): CompressedRows {
  const lists = A.map((row, i) =>
    range(hermitian ? i + 1 : A.length).filter((j) => !isZero(row[j])),
  );
  const rowStart = new Int32Array(A.length + 1);
  lists.forEach((list, i) => (rowStart[i + 1] = rowStart[i] + list.length));
  const values = pack(
    field,
    lists.flatMap((list, i) => list.map((j) => A[i][j])),
  );
  const columns = Int32Array.from(lists.flat());
  return { field, n: A.length, base: 0, hermitian, rowStart, columns, values };
}

const attempt = (field: Field, A: Mat, options: Partial<ColumnOptions> = {}) =>
  factorizeColumns(byRows(field, transpose(A)), {
    order: identityOrder(A.length),
    threshold: 1,
    ...options,
  });

function factorOf(...args: Parameters<typeof attempt>): ColumnFactor {
  const outcome = attempt(...args);
  if (outcome.status !== 'factorized') throw new Error(outcome.status);
  return outcome.factor;
}

/** L and U as dense matrices, read as factor.ts describes them. */
function triangles(factor: ColumnFactor): { L: Mat; U: Mat } {
  const { field, n, firstColumn, rowStart, rows, segmentStart, segments } = factor;
  const [L, U] = [dense.identity(n), range(n).map(() => zeros(n))];
  const values = unpack(field, factor.values).reverse();
  const upper = unpack(field, factor.upperValues).reverse();
  const after = (j: number) => firstColumn.findIndex((first) => first > j);
  for (const j of range(n)) {
    for (const i of rows.subarray(rowStart[after(j) - 1], rowStart[after(j)])) {
      (i > j ? L : U)[i][j] = values.pop()!;
    }
    for (const first of segments.subarray(segmentStart[j], segmentStart[j + 1])) {
      for (let i = firstColumn[after(first)] - 1; i >= first; i--) U[i][j] = upper.pop()!;
    }
  }
  expect([values, upper]).toEqual([[], []]);
  return { L, U };
}

function inverseOf(factor: ColumnFactor, form: 'plain' | 'adjoint' = 'plain'): Inverse {
  const solve = columnSolver(factor);
  return {
    ...factor,
    solve: (x) => solve(form, [x]),
    solveAdjoint: (x) => solve(form === 'plain' ? 'adjoint' : 'plain', [x]),
  };
}

const largest = (x: dense.Vec): number => Math.max(...x.map(modulus));

/** From nearly diagonal to full, with a weak diagonal that may be hidden by a row permutation. */
const problems = (field: Field, maxOrder: number) =>
  fc
    .record({
      seed: fc.nat(),
      n: fc.noBias(fc.integer({ min: 1, max: maxOrder })),
      perRow: fc.constantFrom(0.5, 1.5, 3, 6, 100),
      shuffled: fc.boolean(),
      threshold: fc.constantFrom(1, 0.3),
    })
    .map(({ seed, n, perRow, shuffled, threshold }) => {
      const random = seeded(seed);
      const B = randomMatrix(random, field, n, { density: perRow / n, dominance: 0.2 });
      const A = shuffled ? randomOrder(random, n).map((i) => B[i]) : B;
      return { A, random, options: { order: Int32Array.from(randomOrder(random, n)), threshold } };
    });

describe.each(FIELDS)('%s LU by columns', (field) => {
  test('reproduces A under the pivot rule, with the same bits in JavaScript and WebAssembly', () => {
    const property = fc.property(problems(field, 90), ({ A, random, options }) => {
      const factor = factorOf(field, A, { ...options, backend: 'simd' });
      const portable = factorOf(field, A, { ...options, backend: 'portable' });
      expect(isDeepStrictEqual(portable, factor)).toBe(true);

      const { L, U } = triangles(factor);
      const [rows, columns] = [factor.rowPosition, factor.columnPosition].map((p) => [
        ...invertOrder(p),
      ]);
      const permuted = rows.map((i) => columns.map((j) => A[i][j]));
      const x = randomVector(random, field, A.length);
      const image = dense.apply(L, dense.apply(U, x));
      expect(dense.distance(image, dense.apply(permuted, x))).toBeLessThan(1e-12);

      // Column k of L holds the candidates of stage k, over the pivot.
      const obeys = (column: dense.Vec, k: number): boolean => {
        const diagonal = modulus(column[factor.rowPosition[columns[k]]]);
        if (rows[k] === columns[k]) return options.threshold * largest(column) <= 1 + 1e-14;
        return largest(column) <= 1 + 1e-14 && diagonal < options.threshold + 1e-14;
      };
      expect(transpose(L).every(obeys)).toBe(true);

      const count = (M: Mat) => M.flat().filter((entry) => !isZero(entry)).length;
      expect(entryCounts(factor).lower).toBeGreaterThanOrEqual(count(L));
      expect(entryCounts(factor).upper).toBeGreaterThanOrEqual(count(U));

      const ratios = transpose(U).map(
        (u, k) => largest(permuted.map((row) => row[k])) / largest(u),
      );
      const growth = reciprocalPivotGrowth(byRows(field, transpose(A)), factor);
      expect(growth).toBeCloseTo(Math.min(...ratios), 12);
    });
    fc.assert(property, { seed: 12, numRuns: 25, endOnFailure: true });
  });

  test('solves with A, its transpose and its adjoint, for several vectors', () => {
    const property = fc.property(problems(field, 50), ({ A, random, options }) => {
      const solve = columnSolver(factorOf(field, A, options));
      const forms = { plain: A, transposed: transpose(A), adjoint: dense.adjoint(A) };
      for (const [form, M] of Object.entries(forms)) {
        const B = range(2).map(() => randomVector(random, field, A.length));
        const X = B.map((b) => pack(field, b));
        solve(form as keyof typeof forms, X);
        X.map((x) => unpack(field, x)).forEach((x, k) => {
          const size = dense.matrixNorm(M, 1) * dense.norm(x);
          expect(dense.norm(dense.residual(M, B[k], x)) / size).toBeLessThan(1e-14);
        });
      }
    });
    fc.assert(property, { seed: 12, numRuns: 10, endOnFailure: true });
  });

  test('pads a supernode with zeros where a band gains a row in each column', () => {
    const random = seeded(4);
    const A = randomMatrix(random, field, 70, { density: 1, dominance: 0.001 }).map((row, i) =>
      row.map((entry, j) => (Math.abs(i - j) <= 24 ? entry : z(0))),
    );
    const [factor, portable] = (['simd', 'portable'] as const).map((backend) =>
      factorOf(field, A, { backend }),
    );
    expect(isDeepStrictEqual(portable, factor)).toBe(true);
    expect(factor.firstColumn.length).toBeLessThan(15);
    const { L, U } = triangles(factor);
    const x = randomVector(random, field, 70);
    const permuted = [...invertOrder(factor.rowPosition)].map((i) => A[i]);
    const image = dense.apply(L, dense.apply(U, x));
    expect(dense.distance(image, dense.apply(permuted, x))).toBeLessThan(1e-12);
    const stored = factor.values.length / (field === 'real' ? 1 : 2);
    const needless = unpack(field, factor.values).filter(isZero).length;
    expect(needless).toBeGreaterThan(0);
    expect(needless).toBeLessThan(stored / 4);
  });

  test('splits a supernode at 200 columns', () => {
    const random = seeded(1);
    const A = randomMatrix(random, field, 230, { density: 1, dominance: 0.001 });
    const factor = factorOf(field, A);
    expect([...factor.firstColumn]).toEqual([0, 200, 230]);
    const x = randomVector(random, field, 230);
    const b = pack(field, dense.apply(A, x));
    columnSolver(factor)('plain', [b]);
    expect(dense.distance(unpack(field, b), x)).toBeLessThan(1e-11);
  });

  test('gives the same bits when it is long enough to be shared between threads', () => {
    const [n, random] = [760, seeded(5)];
    const byColumns: CompressedRows = {
      ...{ field, n, base: 0, hermitian: false },
      rowStart: identityOrder(n + 1).map((j) => j * n),
      columns: identityOrder(n * n).map((p) => p % n),
      values: new Float64Array(n * n * (field === 'real' ? 1 : 2)).map(random),
    };
    const [one, two] = [1, 2].map((threads) =>
      factorizeColumns(byColumns, { order: identityOrder(n), threshold: 1, threads }),
    );
    expect(one).toMatchObject({
      status: 'factorized',
      flops: (4 * n ** 3 - 3 * n ** 2 + 5 * n) / 6,
    });
    expect(isDeepStrictEqual(one, two)).toBe(true);
  });

  test.each([
    [
      'is empty',
      [
        [1, 0, 2],
        [3, 0, 4],
        [5, 0, 6],
      ],
    ],
    [
      'has only rows that are taken',
      [
        [1, 2, 0],
        [0, 0, 3],
        [0, 0, 4],
      ],
    ],
    [
      'cancels',
      [
        [1, 2, 1],
        [2, 4, 1],
        [4, 8, 3],
      ],
    ],
  ])('names a column that %s', (_, rows) => {
    expect(attempt(field, mat(rows))).toEqual({ status: 'singular', column: 1 });
  });

  test('stops as soon as it has too many entries', () => {
    const A = randomMatrix(seeded(2), field, 40, { density: 1 });
    expect(attempt(field, A, { maxEntries: 1600 }).status).toBe('factorized');
    expect(attempt(field, A, { maxEntries: 100 })).toMatchObject({
      status: 'too-large',
      stages: 3,
    });
  });

  test.each([1, 'infinity'] as const)('estimates the condition in the norm %s', (norm) => {
    const A = randomMatrix(seeded(3), field, 25, { dominance: 0.1 });
    const size = dense.matrixNorm(A, norm);
    const ratio =
      estimateCondition(inverseOf(factorOf(field, A)), size, norm) /
      (size * dense.matrixNorm(dense.inverse(A), norm));
    expect(ratio).toBeGreaterThan(0.5);
    expect(ratio).toBeLessThan(1 + 1e-12);
  });

  test.each([
    ['plain', false],
    ['adjoint', false],
    ['plain', true],
  ] as const)(
    'refines with the factor of a nearby matrix (%s, Hermitian: %s)',
    (form, hermitian) => {
      const random = seeded(4);
      const A = randomMatrix(random, field, 20, { hermitian });
      const nearby = A.map((row) => row.map((a) => dense.times(z(1 + 1e-5 * random()), a)));
      const exact = randomVector(random, field, 20);
      const b = pack(field, dense.apply(form === 'plain' ? A : dense.adjoint(A), exact));
      const inverse = inverseOf(factorOf(field, nearby), form);
      const x = new Float64Array(b.length);
      const result = refine({ matrix: byRows(field, A, hermitian), form, inverse }, b, x);
      expect(result.steps).toBeGreaterThan(2);
      expect(result.backwardError).toBeLessThan(3e-16);
      const error = largest(dense.added(unpack(field, x), -1, exact)) / largest(exact);
      expect(result.forwardError()).toBeGreaterThan(error);
      expect(result.forwardError()).toBeLessThan(1e-13);
    },
  );
});
