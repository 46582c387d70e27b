// Bi-CGSTAB(2) by reverse communication (f11bdc, f11bec, f11bfc), preconditioned by four Jacobi
// sweeps (f11dkc).
import {
  f11bdc, f11bec, f11bfc, f11dkc, f11xac, NAGERR_DEFAULT, Nag_InitializeI, Nag_InputA, Nag_NoTrans,
  Nag_OneNorm, Nag_SparseNsym_BiCGSTAB, Nag_SparseNsym_NoCheck, Nag_SparseNsym_Prec,
  Nag_SparseNsym_StoreCS, Nag_SparseNsym_UnWeighted, Nag_Trans, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { realHeavyDiagonal8 } from './systems/real';

export function main(): Results {
  const { n, nnz } = realHeavyDiagonal8;
  const { a, irow, icol } = load(realHeavyDiagonal8);
  const fail = NAGERR_DEFAULT; // any error is printed, then thrown

  const iterm = 1, m = 2, tol = 1e-6, maxitn = 20, monit = 1;
  const anorm = ref(0), sigmax = ref(0);
  const lwork = 200, lwreq = ref(0);
  const work = new Float64Array(lwork);
  f11bdc(Nag_SparseNsym_BiCGSTAB, Nag_SparseNsym_Prec, Nag_OneNorm, Nag_SparseNsym_UnWeighted,
    iterm, n, m, tol, maxitn, anorm.value, sigmax.value, monit, lwreq, work, lwork, fail);

  const niter = 4, store = Nag_SparseNsym_StoreCS, check = Nag_SparseNsym_NoCheck;
  const diag = new Float64Array(n);
  let init = Nag_InitializeI; // the first call fills diag, and later ones reuse it

  const u = new Float64Array(n);
  const v = Float64Array.from(realHeavyDiagonal8.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0), itn = ref(0), stplhs = ref(0), stprhs = ref(0);
  const monitor: Results[] = [];
  while (irevcm.value !== 4) {
    f11bec(irevcm, u, v, wgt, work, lwork, fail);
    switch (irevcm.value) {
      case -1:
        f11xac(Nag_Trans, n, nnz, a, irow, icol, check, u, v, fail);
        break;
      case 1:
        f11xac(Nag_NoTrans, n, nnz, a, irow, icol, check, u, v, fail);
        break;
      case 2:
        f11dkc(store, Nag_NoTrans, init, niter, n, nnz, a, irow, icol, check, u, v, diag, fail);
        init = Nag_InputA;
        break;
      case 3: // comes between cycles, so not at all if the first cycle converges
        f11bfc(itn, stplhs, stprhs, anorm, sigmax, work, lwork, fail);
        monitor.push(values({ itn, stplhs }));
    }
  }

  f11bfc(itn, stplhs, stprhs, anorm, sigmax, work, lwork, fail);
  return { monitor, ...values({ itn, stplhs, stprhs, anorm }), x: u, residual: v };
}

if (require.main === module) print(main(), 'real');
