// Matrices with fronts large enough for tiles, threads and BLAS.
import { describe, expect, it, vi } from 'vitest';
import { factorize, predictFactor } from '../../src';
import { loadBlas } from '../../src/kernels/blas/library';
import { lacks } from '../support/needs';
import { cross, FIELDS } from '../support/systems';
import { backwardError, cube, vectorFor } from './support';

const DIAGONALS = {
  dominant: (r) => 10 + r,
  // Most of these fail as pivots where they stand, and are paired or delayed.
  small: (r, i) => (i % 5 === 0 ? r : i % 5 === 1 ? r / 1000 : 0),
};
const CASES = cross({
  field: FIELDS,
  symmetry: ['hermitian', 'symmetric', 'none'],
  diagonal: Object.keys(DIAGONALS),
}).filter(({ field, symmetry }) => field === 'complex' || symmetry !== 'symmetric');

const matrixOf = (m, shape) => cube(m, { ...shape, diagonal: DIAGONALS[shape.diagonal] });

/** Without refinement, which would hide a wrong factor. */
function unrefined(A, options) {
  const [F, b] = [factorize(A, { pivotThreshold: 0.1, ...options }), vectorFor(A)];
  const x = F.apply(b);
  expect(backwardError(A, b, x)).toBeLessThan(1e-10);
  expect(backwardError(A, b, F.solveAdjoint(b), true)).toBeLessThan(1e-14);
  const { nnz } = F;
  F.dispose();
  return { nnz, bits: Buffer.from(x.buffer).toString('hex') };
}

describe.each(CASES)('$field, $symmetry, $diagonal diagonal', (shape) => {
  it('gives the same bits on one thread and on several', () => {
    const A = matrixOf(shape.field === 'real' ? 16 : 14, shape);
    const alone = unrefined(A, { threads: 1 });
    expect(unrefined(A, { threads: 4 })).toEqual(alone);
    expect(Math.sign(alone.nnz - predictFactor(A).nnz)).toBe(shape.diagonal === 'small' ? 1 : 0);
  });

  it('gives the same bits in JavaScript', () => {
    const A = matrixOf(8, shape);
    expect(unrefined(A, { backend: 'portable' })).toEqual(unrefined(A, { backend: 'simd' }));
  });
});

it('cuts a wide update into strips', () => {
  const A = matrixOf(30, { field: 'real', symmetry: 'hermitian', diagonal: 'dominant' });
  const b = vectorFor(A);
  expect(backwardError(A, b, factorize(A).apply(b))).toBeLessThan(1e-13);
});

it('stops when delayed pivots take the factor past its budget', () => {
  const A = matrixOf(12, { field: 'real', symmetry: 'hermitian', diagonal: 'small' });
  const options = { pivotThreshold: 0.5, memoryBudget: predictFactor(A).bytes };
  expect(() => factorize(A, options)).toThrow(/pivoting took it/);
});

describe.skipIf(lacks('BLAS', loadBlas('auto')?.products)).each(FIELDS)(
  'with BLAS, %s',
  (field) => {
    const shape = { field, symmetry: 'hermitian', diagonal: 'small' };

    it.each(['simd', 'portable'])('sends it the products of the %s kernels', (backend) => {
      const product = vi.spyOn(
        loadBlas('auto').products.routines,
        field === 'real' ? 'dgemm' : 'zgemm',
      );
      unrefined(matrixOf(8, shape), { backend, blas: 'auto' });
      expect(product).toHaveBeenCalled();
      product.mockRestore();
    });

    it('gives the same bits on one thread and on several', () => {
      const A = matrixOf(16, shape);
      const [alone, ...shared] = [1, 4, 4].map((threads) =>
        unrefined(A, { threads, blas: 'auto' }),
      );
      expect(shared).toEqual([alone, alone]);
    });
  },
);
