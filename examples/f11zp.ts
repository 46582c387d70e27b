// Sorts a complex lower triangle, summing duplicates and removing zeros (f11zpc).
import {
  f11zpc, INIT_FAIL, NE_NOERROR, NagError, Nag_SparseSym_RemoveZeros, Nag_SparseSym_SumDups, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, type Results } from './support/results';

export function main(): Results {
  const n = 4;
  const nnz = ref(9); // comes back as the number of entries kept
  const a = Float64Array.from([1, 2, 0, 0, 0, 3, 3, -5, 4, 2, 0, 3, 2, 4, 1, -1, 1, 3]);
  const irow = Int32Array.from([3, 2, 3, 4, 1, 2, 3, 3, 3]);
  const icol = Int32Array.from([2, 1, 2, 4, 1, 2, 3, 2, 2]);

  const istr = new Int32Array(n + 1);
  const fail = new NagError();
  INIT_FAIL(fail);
  f11zpc(n, nnz, a, irow, icol, Nag_SparseSym_SumDups, Nag_SparseSym_RemoveZeros, istr, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  return { nnz: nnz.value, ...entries({ a, irow, icol }, 0, nnz.value), istr };
}

if (require.main === module) print(main(), 'complex');
