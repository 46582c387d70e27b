// The product of a Hermitian matrix, stored as its lower triangle, with a vector (f11xsc, by its
// older long name).
import { nag_sparse_herm_matvec, NAGERR_DEFAULT, Nag_SparseSym_Check } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { hermitian9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian9;
  const { a, irow, icol } = load(hermitian9);
  const x = Float64Array.from([1, 9, 2, -8, 3, 7, 4, -6, 5, 5, 6, -4, 7, 3, 8, -2, 9, 1]);

  const y = new Float64Array(2 * n);
  nag_sparse_herm_matvec(n, nnz, a, irow, icol, Nag_SparseSym_Check, x, y, NAGERR_DEFAULT);
  return { y };
}

if (require.main === module) print(main(), 'complex');
