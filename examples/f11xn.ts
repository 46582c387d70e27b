// Products of a complex matrix, and of its conjugate transpose, with a vector (f11xnf).
import { f11xnf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';

export function main(): Results {
  const n = 5, nnz = 11;
  const a = Float64Array.from([
    2, 3, 1, -4, 1, 0, -1, -2, 4, 1, 0, 1, 1, 3, 0, -1, 2, -6, -2, 0, 3, 1,
  ]); // re, im pairs
  const irow = Int32Array.from([1, 1, 2, 2, 3, 3, 3, 4, 4, 5, 5]);
  const icol = Int32Array.from([1, 2, 3, 4, 1, 3, 5, 4, 5, 2, 5]);
  const x = Float64Array.from([0.7, 0.21, 0.16, -0.43, 0.52, 0.97, 0.77, 0, 0.28, -0.64]);
  const ifail = ref(0);

  const y = new Float64Array(2 * n);
  f11xnf('N', n, nnz, a, irow, icol, 'C', x, y, ifail);

  // 'T' conjugates too. The first call checked the indices, so this one need not.
  const yAdjoint = new Float64Array(2 * n);
  f11xnf('T', n, nnz, a, irow, icol, 'N', x, yAdjoint, ifail);
  return { y, yAdjoint };
}

if (require.main === module) print(main(), 'complex');
