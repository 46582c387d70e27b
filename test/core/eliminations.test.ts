import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import type { CompressedRows } from '../../src/kernels/storage';
import { Lists } from '../../src/precond/elimination/lists';
import { Remainder } from '../../src/precond/elimination/remainder';
import {
  factorizeCholesky,
  factorizeLu,
  FactorTooLarge,
  whole,
} from '../../src/precond/incomplete';
import type { Factorization } from '../../src/precond/incomplete';
import { BuiltPreconditioner } from '../../src/solve/preconditioner';
import { assembled } from '../support/families';

/** From the columns and values of each row. */
function matrixOf(rows: [number, number][][], hermitian: boolean): CompressedRows {
  const entries = rows.flatMap((row, i) =>
    row.filter(([j]) => !hermitian || j <= i).map(([j, a]) => [i, j, a]),
  );
  const n = rows.length;
  return {
    field: 'real',
    n,
    base: 0,
    hermitian,
    rowStart: Int32Array.from({ length: n + 1 }, (_, k) => entries.filter(([i]) => i < k).length),
    columns: Int32Array.from(entries, ([, j]) => j),
    values: Float64Array.from(entries, ([, , a]) => a),
  };
}

function factorOn(backend: 'simd' | 'portable', A: CompressedRows, level: number): Factorization {
  const options = { fill: { level }, modified: false, pivoting: 'none', backend } as const;
  return A.hermitian
    ? factorizeCholesky(A, { ...options, diagonalShift: 0 }, whole)
    : factorizeLu(A, { ...options, missingPivot: 'scaled' }, whole);
}

describe.each([false, true])('an elimination, Hermitian: %s', (hermitian) => {
  it('leaves the place of A when a row outgrows it, and still knows its scale', () => {
    const A = matrixOf([[[0, 64]], [[1, 2]], [], [[3, 4]]], hermitian);
    const before = structuredClone(A);
    for (const backend of ['simd', 'portable'] as const) {
      const { factor } = factorOn(backend, A, 0);
      expect([...factor.columns]).toEqual([0, 1, 2, 3]);
      expect([...factor.values]).toEqual([1 / 64, 1 / 2, 1 / 64, 1 / 4]);
    }
    expect(A).toEqual(before);
  });

  it.each([15, 17, 40, 270])('fills an arrow of order %i in order', (n) => {
    const indices = Array.from({ length: n }, (_, j) => j);
    const linked = (i: number, j: number): boolean => i * j === 0 || (i + j) % 97 === 0 || i === j;
    const rows = indices.map((i) =>
      indices.filter((j) => linked(i, j)).map((j): [number, number] => [j, i === j ? n : -1]),
    );
    const A = matrixOf(rows, hermitian);
    const [quick, portable] = [factorOn('simd', A, 1).factor, factorOn('portable', A, 1).factor];
    const dense = indices.flatMap((i) => indices.slice(0, hermitian ? i + 1 : n));
    expect(quick.columns.join()).toBe(dense.join());
    expect(quick.values.join()).toBe(portable.values.join());
  });
});

it('lists give back their pairs, latest first, while their blocks are used again', () => {
  const owners = fc.array(fc.nat(5), { maxLength: 200, size: 'max' });
  const property = fc.property(owners, (sequence) => {
    const lists = new Lists(6);
    const expected: number[][] = [[], [], [], [], [], []];
    for (let list = 0; list < 6; list++) {
      sequence.forEach((owner, k) => {
        if (owner < list) return;
        lists.add(owner, k, list);
        expected[owner].unshift(k, list);
      });
      const length = lists.take(list);
      expect([...lists.taken.subarray(0, 2 * length)]).toEqual(expected[list]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it('the fill that pivoting follows counts towards the limit on work', () => {
  // The first pivot updates the whole of a dense matrix, before any row has been reduced.
  const A = assembled(90, (put) => {
    for (let k = 0; k < 90 * 90; k++) put(k % 90, Math.floor(k / 90), k % 91 ? 1 : 100);
  });
  const stages = vi.spyOn(Remainder.prototype, 'takeRow');
  const recipe = { kind: 'ilu', pivoting: 'complete', dropTolerance: 1e-9 } as const;
  const means = { backend: 'portable', maxUpdates: 2000 } as const;
  expect(() => new BuiltPreconditioner(A, recipe, means)).toThrow(FactorTooLarge);
  expect(stages).toHaveBeenCalledOnce();
  stages.mockRestore();
});
