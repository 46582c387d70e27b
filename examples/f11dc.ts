// A real system in two calls: an incomplete LU factorization (f11dac), then CGS (f11dcc).
import {
  f11dac, f11dcc, INIT_FAIL, NE_NOERROR, NagError, Nag_SparseNsym_CGS, Nag_SparseNsym_CompletePiv,
  Nag_SparseNsym_UnModFact, Nag_Sparse_Comm, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { real8 } from './systems/real';

export function main(): Results {
  const { n, nnz } = real8;
  const fail = new NagError();
  INIT_FAIL(fail);

  // f11dac takes &a, &la, &irow and &icol, and replaces arrays that are too short. These start with
  // no room at all for the factor.
  const matrix = load(real8);
  const a = { value: matrix.a }, irow = { value: matrix.irow }, icol = { value: matrix.icol };
  const la = ref(nnz);

  const lfill = 0, dtol = 0;
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  f11dac(n, nnz, a, la, irow, icol, lfill, dtol, Nag_SparseNsym_CompletePiv,
    Nag_SparseNsym_UnModFact, ipivp, ipivq, istr, idiag, nnzc, npivm, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  const m = 4, tol = 1e-12, maxitn = 100;
  const b = Float64Array.from(real8.b);
  const x = new Float64Array(n);
  const rnorm = ref(0), itn = ref(0);
  const comm = new Nag_Sparse_Comm();
  f11dcc(Nag_SparseNsym_CGS, n, nnz, a.value, la.value, irow.value, icol.value, ipivp, ipivq, istr,
    idiag, b, m, tol, maxitn, x, rnorm, itn, comm, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  return { ...values({ la, itn, rnorm }), x };
}

if (require.main === module) print(main(), 'real');
