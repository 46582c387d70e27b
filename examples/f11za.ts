// Three uses of the real sort, f11zaf: ordering by rows, ordering by columns, and adding matrices.
import { f11zaf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, type Results } from './support/results';

export function main(): Results {
  const n = 5;
  const b = [4, -2, 1, -2, -3, 1, 0, 1, -1, 6, 2, 2, 1, 1, 2];
  const brow = [3, 5, 4, 4, 5, 1, 1, 3, 2, 5, 1, 4, 2, 3, 4];
  const bcol = [1, 2, 4, 2, 5, 2, 5, 5, 4, 5, 1, 2, 3, 3, 5];
  const c = [3, 2, 4, -2, 1, 2, 2, -1, 4, 3, 1, -3];
  const crow = [1, 3, 1, 5, 4, 1, 2, 2, 5, 4, 2, 4];
  const ccol = [5, 4, 1, 2, 2, 3, 5, 2, 4, 1, 4, 5];

  const dup = 'S', zer = 'R'; // sum duplicates, remove zeros
  const istr = new Int32Array(n + 1);
  const iwork = new Int32Array(n);
  const ifail = ref(0);

  const nnz = ref(b.length);
  let a = Float64Array.from(b), irow = Int32Array.from(brow), icol = Int32Array.from(bcol);
  const kept = (): Results => ({ nnz: nnz.value, ...entries({ a, irow, icol }, 0, nnz.value) });
  f11zaf(n, nnz, a, irow, icol, dup, zer, istr, iwork, ifail);
  const byRows = kept();

  // Exchanging the index arrays sorts the transpose by rows, which is B by columns.
  f11zaf(n, nnz, a, icol, irow, dup, zer, istr, iwork, ifail);
  const byColumns = kept();

  // In one list, the entries that B and C share are duplicates, so sorting forms B + C.
  nnz.value = b.length + c.length;
  a = Float64Array.of(...b, ...c);
  irow = Int32Array.of(...brow, ...crow);
  icol = Int32Array.of(...bcol, ...ccol);
  f11zaf(n, nnz, a, irow, icol, dup, zer, istr, iwork, ifail);
  return { byRows, byColumns, sum: kept() };
}

if (require.main === module) print(main(), 'real');
