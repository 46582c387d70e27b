// Sorts complex coordinates, summing duplicates and removing zeros (f11znf, by its long name).
import { nagf_sparse_complex_gen_sort, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, type Results } from './support/results';

export function main(): Results {
  const n = 5;
  const nnz = ref(15); // comes back as the number of entries kept
  const a = Float64Array.from([
    4, 1, -2, 6, 1, -3, -2, -1, -3, 0, 1, 2, 0, 0, 1, 3, -1, -1, 6, -3, 2, 6, 2, 1, 1, 0, 0, -3, 2,
    2,
  ]);
  const irow = Int32Array.from([3, 5, 4, 4, 5, 1, 1, 3, 2, 5, 1, 4, 2, 3, 4]);
  const icol = Int32Array.from([1, 2, 4, 2, 5, 2, 5, 5, 4, 5, 1, 2, 3, 3, 5]);

  const dup = 'S', zer = 'R';
  const istr = new Int32Array(n + 1);
  const iwork = new Int32Array(n);
  const ifail = ref(0);
  nagf_sparse_complex_gen_sort(n, nnz, a, irow, icol, dup, zer, istr, iwork, ifail);
  return { nnz: nnz.value, ...entries({ a, irow, icol }, 0, nnz.value), istr };
}

if (require.main === module) print(main(), 'complex');
