import { describe, expect, it } from 'vitest';
import { reverseCuthillMcKee, SparseMatrix } from '../../src';
import { adjoint, apply, distance, range } from '../support/dense';
import { assembled, grid } from '../support/families';
import { cross, dense, FIELDS, pack, randomMatrix, randomOrder } from '../support/systems';
import { randomVector, seeded, sparse, unpack } from '../support/systems';

const entriesOf = (A: SparseMatrix) => dense({ ...A, apply: (x, y) => y.set(A.multiply(x)) });

describe.each(cross({ field: FIELDS, hermitian: [false, true] }))(
  '$field matrix, Hermitian: $hermitian',
  ({ field, hermitian }) => {
    const random = seeded(6);
    const D = randomMatrix(random, field, 9, { hermitian });
    const A = sparse(field, D, hermitian);

    it('multiplies as the dense matrix and its adjoint do', () => {
      const x = randomVector(random, field, 9);
      const [Ax, AHx] = [A.multiply(pack(field, x)), A.multiplyAdjoint([...pack(field, x)])];
      expect(distance(unpack(field, Ax), apply(D, x))).toBeLessThan(1e-15);
      expect(distance(unpack(field, AHx), apply(adjoint(D), x))).toBeLessThan(1e-15);
    });

    it('keeps its entries when it is permuted or made complex', () => {
      const order = randomOrder(random, 9);
      const permuted = order.flatMap((i) => order.map((j) => D[i][j]));
      expect(distance(entriesOf(A.permute(order)).flat(), permuted)).toBe(0);
      expect(distance(entriesOf(A.toComplex()).flat(), D.flat())).toBe(0);
      expect(A.toComplex()).toMatchObject({ field: 'complex', hermitian, nnz: A.nnz });
    });

    it('sorts compressed rows that come reversed, into arrays of its own', () => {
      const { n, rowStart } = A;
      const offsets = range(n).flatMap((i) =>
        range(rowStart[i + 1] - rowStart[i]).map((k) => rowStart[i + 1] - 1 - k),
      );
      const stored = unpack(field, A.values);
      const columns = Int32Array.from(offsets, (p) => A.columns[p]);
      const values = pack(
        field,
        offsets.map((p) => stored[p]),
      );
      const copy = SparseMatrix.fromCompressedRows({
        n,
        rowStart,
        columns,
        values,
        field,
        hermitian,
      });
      columns.fill(0);
      values.fill(0);
      expect(copy).toEqual(A);
    });
  },
);

describe('assembly', () => {
  // (0, 1) sums to 7 and (2, 0) to zero; (2, 2) is a plain zero; row 1 is empty.
  const input = { n: 3, rows: [2, 0, 2, 0, 2], columns: [0, 1, 2, 1, 0], values: [5, 3, 0, 4, -5] };

  it.each([
    [{}, [0, 1, 1, 3], [1, 0, 2], [7, 0, 0]],
    [{ zeros: 'drop' }, [0, 1, 1, 1], [1], [7]],
    [{ duplicates: 'first' }, [0, 1, 1, 3], [1, 0, 2], [3, 5, 0]],
    [{ duplicates: 'first', zeros: 'drop' }, [0, 1, 1, 2], [1, 0], [3, 5]],
  ] as const)('follows the policy %j', (policy, ...expected) => {
    const { rowStart, columns, values } = SparseMatrix.fromTriplets({ ...input, ...policy });
    expect([[...rowStart], [...columns], [...values]]).toEqual(expected);
  });

  it.each([
    [{ duplicates: 'error' }, 'duplicate entry at row 0, column 1'],
    [{ zeros: 'error' }, 'zero entry at row 2, column 0'],
  ] as const)('names the entry that %j refuses', (policy, message) => {
    expect(() => SparseMatrix.fromTriplets({ ...input, ...policy })).toThrow(message);
  });

  it('does not take an imaginary entry for zero', () => {
    const entries = { n: 1, rows: [0], columns: [0], values: [0, 1] };
    expect(SparseMatrix.fromTriplets({ ...entries, field: 'complex', zeros: 'drop' }).nnz).toBe(1);
  });
});

describe('reverse Cuthill-McKee', () => {
  const bandwidth = ({ n, rowStart, columns }: SparseMatrix): number =>
    Math.max(
      ...range(n).flatMap((i) =>
        Array.from(columns.subarray(rowStart[i], rowStart[i + 1]), (j) => Math.abs(i - j)),
      ),
    );

  it.each([
    { name: 'a grid', A: grid(12, 4), least: 12 },
    {
      name: 'a diagonal',
      A: assembled(9, (put) => range(9).forEach((i) => put(i, i, 1))),
      least: 0,
    },
    {
      name: 'paths stored one way, and lone unknowns',
      A: assembled(60, (put) => range(50).forEach((i) => i % 10 && put(i, i - 1, 1))),
      least: 1,
    },
  ])('finds the narrowest band of $name, shuffled', ({ A, least }) => {
    const shuffled = A.permute(randomOrder(seeded(7), A.n));
    expect(bandwidth(shuffled.permute(reverseCuthillMcKee(shuffled)))).toBe(least);
  });
});
