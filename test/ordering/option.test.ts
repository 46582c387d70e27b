import { expect, test } from 'vitest';
import { ilu, solve } from '../../src';
import { gridMatrix, noise } from '../kernels/support';

const A = gridMatrix([24, 24], 'real');
const b = noise(A.n, 1);

test.each([
  ['amd', 'minimum degree'],
  ['colamd', 'column minimum degree'],
  ['dissection', 'nested dissection'],
] as const)('a complete LU in %s order is sparser, and still exact', (ordering, words) => {
  const M = ilu(A, { dropTolerance: 0, ordering });
  expect(M.description).toBe(`LU, ${words} order`);
  expect(M.nnz).toBeLessThan(0.8 * ilu(A, { dropTolerance: 0 }).nnz);
  A.multiply(M.apply(b)).forEach((value, i) => expect(value).toBeCloseTo(b[i], 10));

  const result = solve(A, b, { ordering, preconditioner: { kind: 'ssor' } });
  expect(result.status).toBe('converged');
  expect(result.nagEquivalent).toBeUndefined();
  expect(() => solve(A, b, { ordering, preconditioner: M })).toThrow('ordering is given');
});
