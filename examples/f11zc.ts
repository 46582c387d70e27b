// Converts a rectangular matrix between coordinates and compressed columns (f11zcc).
import {
  f11zcc, NAGERR_DEFAULT, Nag_SparseNsym_RemoveZeros, Nag_SparseNsym_StoreCCS,
  Nag_SparseNsym_StoreCS, Nag_SparseNsym_SumDups, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, type Results } from './support/results';

export function main(): Results {
  const m = 3, n = 4;
  const dup = Nag_SparseNsym_SumDups, zero = Nag_SparseNsym_RemoveZeros;
  const fail = NAGERR_DEFAULT;

  // The seven entries of B, then the five of C: summing duplicates forms B + C.
  const nnz = ref(12);
  const a = Float64Array.from([4, 1, -1, 0, 2, 1, 1, 2, 4, 2, -1, 1]);
  const irow = Int32Array.from([3, 1, 2, 1, 1, 2, 3, 3, 1, 1, 2, 2]);
  const icol = Int32Array.from([1, 2, 4, 4, 1, 3, 3, 4, 1, 3, 2, 4]);
  const istc = new Int32Array(n + 1);
  const kept = (): Results => ({ nnz: nnz.value, ...entries({ a, irow, icol }, 0, nnz.value) });
  f11zcc(m, n, nnz, a, irow, icol, istc, Nag_SparseNsym_StoreCS, dup, zero, fail);
  const sum = { ...kept(), istc: istc.slice() };

  // Compressed columns need no icol, and the rows of a column may come in any order.
  icol.fill(0);
  for (let column = 0; column < n; column += 2) {
    a.subarray(istc[column] - 1, istc[column + 1] - 1).reverse();
    irow.subarray(istc[column] - 1, istc[column + 1] - 1).reverse();
  }
  const shuffled = { ...kept(), istc: istc.slice() };
  f11zcc(m, n, nnz, a, irow, icol, istc, Nag_SparseNsym_StoreCCS, dup, zero, fail);
  const restored = kept();

  // Sorting the transpose by columns sorts the matrix by rows.
  const istr = new Int32Array(m + 1);
  f11zcc(n, m, nnz, a, icol, irow, istr, Nag_SparseNsym_StoreCS, dup, zero, fail);
  return { ...sum, shuffled, restored, byRows: kept() };
}

if (require.main === module) print(main(), 'real');
