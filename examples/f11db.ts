// A direct solve of a real system: f11daf drops nothing, so f11dbf solves with A itself. Both are
// called by their long names.
import {
  nagf_sparse_real_gen_precon_ilu, nagf_sparse_real_gen_precon_ilu_solve, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { load } from './systems/load';
import { realZeroDiagonal4 } from './systems/real';

export function main(): Results {
  const { n, nnz } = realZeroDiagonal4;
  const la = 2 * nnz;
  const liwork = 7 * n + 2;
  const { a, irow, icol } = load(realZeroDiagonal4, la);
  const iwork = new Int32Array(liwork);
  const ifail = ref(0);

  const lfill = -1, dtol = 0, pstrat = 'C', milu = 'N';
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  nagf_sparse_real_gen_precon_ilu(n, nnz, a, la, irow, icol, lfill, dtol, pstrat, milu, ipivp,
    ipivq, istr, idiag, nnzc, npivm, iwork, liwork, ifail);
  if (npivm.value > 0) throw new Error('Pivots were replaced, so the factorization is not exact');

  const trans = 'N', check = 'C';
  const y = Float64Array.from(realZeroDiagonal4.b);
  const x = new Float64Array(n);
  nagf_sparse_real_gen_precon_ilu_solve(trans, n, a, la, irow, icol, ipivp, ipivq, istr, idiag,
    check, y, x, ifail);
  return { x };
}

if (require.main === module) print(main(), 'real');
