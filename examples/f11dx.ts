// TFQMR by reverse communication, preconditioned by two Jacobi sweeps (f11dxc).
import {
  f11brc, f11bsc, f11btc, f11dxc, f11xnc, NAGERR_DEFAULT, Nag_ConjTrans, Nag_InitializeI,
  Nag_InputA, Nag_NoTrans, Nag_OneNorm, Nag_SparseNsym_NoCheck, Nag_SparseNsym_Prec,
  Nag_SparseNsym_StoreCS, Nag_SparseNsym_TFQMR, Nag_SparseNsym_UnWeighted, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { complex8 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complex8;
  const { a, irow, icol } = load(complex8);
  const fail = NAGERR_DEFAULT; // any error is printed, then thrown

  const iterm = 1, m = 2, tol = 1e-12, maxitn = 20, monit = 1;
  const anorm = ref(0), sigmax = ref(0);
  const lwork = 300, lwreq = ref(0);
  const work = new Float64Array(2 * lwork);
  f11brc(Nag_SparseNsym_TFQMR, Nag_SparseNsym_Prec, Nag_OneNorm, Nag_SparseNsym_UnWeighted, iterm,
    n, m, tol, maxitn, anorm.value, sigmax.value, monit, lwreq, work, lwork, fail);

  const niter = 2, store = Nag_SparseNsym_StoreCS, check = Nag_SparseNsym_NoCheck;
  const diag = new Float64Array(2 * n);
  let init = Nag_InitializeI; // the first call fills diag, and later ones reuse it

  const u = new Float64Array(2 * n);
  const v = Float64Array.from(complex8.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0), itn = ref(0), stplhs = ref(0), stprhs = ref(0);
  const monitor: Results[] = [];
  while (irevcm.value !== 4) {
    f11bsc(irevcm, u, v, wgt, work, lwork, fail);
    switch (irevcm.value) {
      case -1:
        f11xnc(Nag_ConjTrans, n, nnz, a, irow, icol, check, u, v, fail);
        break;
      case 1:
        f11xnc(Nag_NoTrans, n, nnz, a, irow, icol, check, u, v, fail);
        break;
      case 2:
        f11dxc(store, Nag_NoTrans, init, niter, n, nnz, a, irow, icol, check, u, v, diag, fail);
        init = Nag_InputA;
        break;
      case 3:
        f11btc(itn, stplhs, stprhs, anorm, sigmax, work, lwork, fail);
        monitor.push({
          ...values({ itn, stplhs }),
          magnitude: Math.round(Math.log10(stplhs.value)),
        });
    }
  }
  return { monitor, x: u };
}

if (require.main === module) print(main(), 'complex');
