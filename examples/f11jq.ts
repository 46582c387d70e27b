// A Hermitian system in two calls: an incomplete Cholesky factorization (f11jnc), then conjugate
// gradients (f11jqc).
import {
  f11jnc, f11jqc, INIT_FAIL, NE_NOERROR, NagError, Nag_SparseSym_CG, Nag_SparseSym_MarkPiv,
  Nag_SparseSym_UnModFact, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { hermitian9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian9;
  const la = 3 * nnz; // room for A and, after it, the factor
  const { a, irow, icol } = load(hermitian9, la);
  const b = Float64Array.from(hermitian9.b); // re, im pairs
  const fail = new NagError();
  INIT_FAIL(fail);

  // Where C passes &nnzc, pass a ref() and read its .value afterwards.
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  const lfill = 0, dtol = 0, dscale = 0;
  const mic = Nag_SparseSym_UnModFact, pstrat = Nag_SparseSym_MarkPiv;
  f11jnc(n, nnz, a, la, irow, icol, lfill, dtol, mic, dscale, pstrat, ipiv, istr, nnzc, npivm,
    fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  const method = Nag_SparseSym_CG, tol = 1e-6, maxitn = 100;
  const x = new Float64Array(2 * n); // the first guess, then the solution
  const rnorm = ref(0), itn = ref(0);
  f11jqc(method, n, nnz, a, la, irow, icol, ipiv, istr, b, tol, maxitn, x, rnorm, itn, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  return { itn: itn.value, rnorm: rnorm.value, x };
}

if (require.main === module) print(main(), 'complex');
