// Incomplete Cholesky factorization of a Hermitian matrix, with Markowitz pivoting (f11jnc).
import {
  f11jnc, INIT_FAIL, NE_NOERROR, NagError, Nag_SparseSym_MarkPiv, Nag_SparseSym_UnModFact, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, values, type Results } from './support/results';
import { hermitian7 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian7;
  const la = 3 * nnz; // room for A and, after it, the factor
  const { a, irow, icol } = load(hermitian7, la);

  const lfill = 0; // keep only the pattern of A
  const dtol = 0; // read only when lfill < 0
  const mic = Nag_SparseSym_UnModFact; // do not preserve row sums
  const dscale = 0; // leave the diagonal as it is
  const pstrat = Nag_SparseSym_MarkPiv;
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  const fail = new NagError();
  INIT_FAIL(fail);
  f11jnc(n, nnz, a, la, irow, icol, lfill, dtol, mic, dscale, pstrat, ipiv, istr, nnzc, npivm,
    fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  // C = L + D⁻¹ − I, with its rows and columns numbered in pivot order.
  const c = entries({ a, irow, icol }, nnz, nnzc.value);
  return { ...values({ nnzc, npivm }), c, ipiv };
}

if (require.main === module) print(main(), 'complex');
