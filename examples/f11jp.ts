// A direct solve of a Hermitian system: f11jnf drops nothing, so f11jpf solves with A itself.
import { f11jnf, f11jpf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { hermitian9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian9;
  const la = 3 * nnz;
  const { a, irow, icol } = load(hermitian9, la);
  const ifail = ref(0);

  const lfill = -1, dtol = 0, mic = 'N', dscale = 0, pstrat = 'M';
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  const liwork = 2 * la + 7 * n + 1;
  const iwork = new Int32Array(liwork);
  f11jnf(n, nnz, a, la, irow, icol, lfill, dtol, mic, dscale, pstrat, ipiv, istr, nnzc, npivm,
    iwork, liwork, ifail);
  if (npivm.value > 0) throw new Error('Pivots were altered, so the factorization is not exact');

  const y = Float64Array.from(hermitian9.b);
  const x = new Float64Array(2 * n);
  f11jpf(n, a, la, irow, icol, ipiv, istr, 'C', y, x, ifail);
  return { x };
}

if (require.main === module) print(main(), 'complex');
