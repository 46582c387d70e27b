// A Hermitian system in one call, by conjugate gradients with SSOR (f11jsc, by its long name).
import {
  nag_sparse_complex_herm_solve_jacssor, NE_NOERROR, NagError, Nag_SparseSym_CG,
  Nag_SparseSym_SSORPrec, SET_FAIL, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { hermitian9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian9;
  const { a, irow, icol } = load(hermitian9);
  const b = Float64Array.from(hermitian9.b);
  const x = new Float64Array(2 * n);

  const method = Nag_SparseSym_CG, precon = Nag_SparseSym_SSORPrec;
  const omega = 1.1, tol = 1e-6, maxitn = 100;
  const rdiag = new Float64Array(n);
  const rnorm = ref(0), itn = ref(0);
  const fail = new NagError();
  SET_FAIL(fail); // as INIT_FAIL, but the routine also prints its message
  nag_sparse_complex_herm_solve_jacssor(method, precon, n, nnz, a, irow, icol, omega, b, tol,
    maxitn, x, rnorm, itn, rdiag, fail);
  if (fail.code !== NE_NOERROR) throw new Error('The system was not solved');

  return { ...values({ itn, rnorm }), x };
}

if (require.main === module) print(main(), 'complex');
