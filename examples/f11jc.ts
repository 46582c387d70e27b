// A real symmetric system in two calls: an incomplete Cholesky factorization with one level of
// fill (f11jac), then conjugate gradients (f11jcc).
import {
  f11jac, f11jcc, INIT_FAIL, NE_NOERROR, NagError, Nag_SparseSym_CG, Nag_SparseSym_MarkPiv,
  Nag_SparseSym_UnModFact, Nag_Sparse_Comm, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { symmetric7 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric7;
  const comm = new Nag_Sparse_Comm();
  const fail = new NagError();
  INIT_FAIL(fail);

  // The amount of fill is not known beforehand. f11jac enlarges these arrays and updates la.
  const matrix = load(symmetric7);
  const a = { value: matrix.a }, irow = { value: matrix.irow }, icol = { value: matrix.icol };
  const la = ref(nnz);

  const lfill = 1, dtol = 0, dscale = 0;
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  f11jac(n, nnz, a, la, irow, icol, lfill, dtol, Nag_SparseSym_UnModFact, dscale,
    Nag_SparseSym_MarkPiv, ipiv, istr, nnzc, npivm, comm, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  const tol = 1e-6, maxitn = 100;
  const b = Float64Array.from(symmetric7.b);
  const x = new Float64Array(n);
  const rnorm = ref(0), itn = ref(0);
  f11jcc(Nag_SparseSym_CG, n, nnz, a.value, la.value, irow.value, icol.value, ipiv, istr, b, tol,
    maxitn, x, rnorm, itn, comm, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  return { ...values({ la, itn, rnorm }), x };
}

if (require.main === module) print(main(), 'real');
