// CGS by reverse communication (f11brc, f11bsc, f11btc), preconditioned by SSOR (f11drc).
import {
  f11brc, f11bsc, f11btc, f11drc, f11xnc, INIT_FAIL, NAGERR_DEFAULT, NE_NOERROR, NagError,
  Nag_ConjTrans, Nag_InfNorm, Nag_NoTrans, Nag_SparseNsym_CGS, Nag_SparseNsym_Check,
  Nag_SparseNsym_Prec, Nag_SparseNsym_UnWeighted, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { complex5 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complex5;
  const { a, irow, icol } = load(complex5);
  const fail = new NagError();
  INIT_FAIL(fail);

  const iterm = 1, m = 2, tol = 1e-10, maxitn = 1000, monit = 0;
  const anorm = ref(0), sigmax = ref(0), lwreq = ref(0);
  const lwork = Math.max(121 + n * (m + 3) + m * (m + 5), 120 + 7 * n); // RGMRES or CGS
  const work = new Float64Array(2 * lwork);
  f11brc(Nag_SparseNsym_CGS, Nag_SparseNsym_Prec, Nag_InfNorm, Nag_SparseNsym_UnWeighted, iterm, n,
    m, tol, maxitn, anorm.value, sigmax.value, monit, lwreq, work, lwork, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  // SSOR takes the reciprocals of the diagonal: 1/z = conj(z)/|z|².
  const omega = 1.4;
  const rdiag = new Float64Array(2 * n);
  for (let k = 0; k < nnz; k++) {
    if (irow[k] !== icol[k]) continue;
    const [re, im] = a.subarray(2 * k, 2 * k + 2);
    const square = re * re + im * im;
    rdiag.set([re / square, -im / square], 2 * (irow[k] - 1));
  }

  const x = new Float64Array(2 * n);
  const b = Float64Array.from(complex5.b);
  const wgt = new Float64Array(n);
  const check = Nag_SparseNsym_Check;
  const irevcm = ref(0);
  while (irevcm.value !== 4) {
    f11bsc(irevcm, x, b, wgt, work, lwork, fail);
    switch (irevcm.value) {
      case -1:
        f11xnc(Nag_ConjTrans, n, nnz, a, irow, icol, check, x, b, NAGERR_DEFAULT);
        break;
      case 1:
        f11xnc(Nag_NoTrans, n, nnz, a, irow, icol, check, x, b, NAGERR_DEFAULT);
        break;
      case 2:
        f11drc(Nag_NoTrans, n, nnz, a, irow, icol, rdiag, omega, check, x, b, NAGERR_DEFAULT);
    }
  }
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  const itn = ref(0), stplhs = ref(0), stprhs = ref(0);
  f11btc(itn, stplhs, stprhs, anorm, sigmax, work, lwork, NAGERR_DEFAULT);
  return { ...values({ itn, anorm, stplhs }), x };
}

if (require.main === module) print(main(), 'complex');
