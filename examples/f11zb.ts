// Sorts a real lower triangle, summing duplicates and removing zeros (f11zbf).
import { f11zbf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, type Results } from './support/results';

export function main(): Results {
  const n = 4;
  const nnz = ref(9); // comes back as the number of entries kept
  const a = Float64Array.from([1, 0, 1, 3, 4, 6, 2, 1, 1]);
  const irow = Int32Array.from([3, 2, 3, 4, 1, 2, 3, 3, 3]);
  const icol = Int32Array.from([2, 1, 2, 4, 1, 2, 3, 2, 2]);

  const istr = new Int32Array(n + 1), iwork = new Int32Array(n), ifail = ref(0);
  f11zbf(n, nnz, a, irow, icol, 'S', 'R', istr, iwork, ifail);
  return { nnz: nnz.value, ...entries({ a, irow, icol }, 0, nnz.value), istr };
}

if (require.main === module) print(main(), 'real');
