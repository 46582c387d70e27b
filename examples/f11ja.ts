// Incomplete Cholesky factorization of a real symmetric matrix, with Markowitz pivoting (f11jaf).
import { f11jaf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, values, type Results } from './support/results';
import { load } from './systems/load';
import { symmetric7 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric7;
  const la = 2 * nnz; // room for A and, after it, the factor
  const { a, irow, icol } = load(symmetric7, la);

  const lfill = 0, dtol = 0, mic = 'N', dscale = 0, pstrat = 'M';
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  const liwork = 2 * la + 7 * n + 1;
  const iwork = new Int32Array(liwork);
  const ifail = ref(0);
  f11jaf(n, nnz, a, la, irow, icol, lfill, dtol, mic, dscale, pstrat, ipiv, istr, nnzc, npivm,
    iwork, liwork, ifail);

  // C = L + D⁻¹ − I. Its row and column k are row and column ipiv(k) of A.
  const c = entries({ a, irow, icol }, nnz, nnzc.value);
  return { ...values({ nnzc, npivm }), c, ipiv };
}

if (require.main === module) print(main(), 'real');
