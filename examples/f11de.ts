// A real system in one call, by RGMRES(1) with SSOR (f11dec, by its older long name).
import {
  nag_sparse_nsym_sol, NAGERR_DEFAULT, Nag_SparseNsym_RGMRES, Nag_SparseNsym_SSORPrec,
  Nag_Sparse_Comm, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { real5 } from './systems/real';

export function main(): Results {
  const { n, nnz } = real5;
  const { a, irow, icol } = load(real5);
  const b = Float64Array.from(real5.b);
  const x = new Float64Array(n);

  const method = Nag_SparseNsym_RGMRES, precon = Nag_SparseNsym_SSORPrec;
  const omega = 1.05, m = 1, tol = 1e-10, maxitn = 1000;
  const rnorm = ref(0), itn = ref(0);
  const comm = new Nag_Sparse_Comm();
  nag_sparse_nsym_sol(method, precon, n, nnz, a, irow, icol, omega, b, m, tol, maxitn, x, rnorm,
    itn, comm, NAGERR_DEFAULT);
  return { ...values({ itn, rnorm }), x };
}

if (require.main === module) print(main(), 'real');
