// Products of a real matrix, and of its transpose, with a vector (f11xac).
import {
  f11xac, NAGERR_DEFAULT, Nag_NoTrans, Nag_SparseNsym_Check, Nag_SparseNsym_NoCheck, Nag_Trans,
} from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';

export function main(): Results {
  const n = 5, nnz = 11;
  const a = Float64Array.from([2, 1, 1, -1, 4, 1, 1, 1, 2, -2, 3]);
  const irow = Int32Array.from([1, 1, 2, 2, 3, 3, 3, 4, 4, 5, 5]);
  const icol = Int32Array.from([1, 2, 3, 4, 1, 3, 5, 4, 5, 2, 5]);
  const x = Float64Array.from([0.7, 0.16, 0.52, 0.77, 0.28]);

  const y = new Float64Array(n);
  f11xac(Nag_NoTrans, n, nnz, a, irow, icol, Nag_SparseNsym_Check, x, y, NAGERR_DEFAULT);

  // The first call checked the indices, so this one need not.
  const yTransposed = new Float64Array(n);
  f11xac(Nag_Trans, n, nnz, a, irow, icol, Nag_SparseNsym_NoCheck, x, yTransposed, NAGERR_DEFAULT);
  return { y, yTransposed };
}

if (require.main === module) print(main(), 'real');
