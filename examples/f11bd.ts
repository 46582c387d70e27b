// Bi-CGSTAB by reverse communication (f11bdf, f11bef, f11bff), preconditioned by an incomplete LU
// factorization, with a look at every iterate.
import { f11bdf, f11bef, f11bff, f11daf, f11dbf, f11xaf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { real8 } from './systems/real';

export function main(): Results {
  const { n, nnz } = real8;
  const la = 3 * nnz;
  const { a, irow, icol } = load(real8, la);

  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  const lfill = 0, dtol = 0, pstrat = 'C', milu = 'N';
  const liwork = 7 * n + 2;
  const iwork = new Int32Array(liwork);
  const ifail = ref(0);
  f11daf(n, nnz, a, la, irow, icol, lfill, dtol, pstrat, milu, ipivp, ipivq, istr, idiag, nnzc,
    npivm, iwork, liwork, ifail);

  const method = 'BICGSTAB', precon = 'P', norm = '1', weight = 'N';
  const iterm = 1, m = 1, tol = 1e-8, maxitn = 20, monit = 1;
  const anorm = ref(0), sigmax = ref(0); // anorm = 0 asks the solver for an estimate
  const lwork = 200, lwreq = ref(0);
  const work = new Float64Array(lwork);
  f11bdf(method, precon, norm, weight, iterm, n, m, tol, maxitn, anorm.value, sigmax.value, monit,
    lwreq, work, lwork, ifail);

  // u and v go in as the first guess and b, and come out as the solution and its residual.
  const u = new Float64Array(n);
  const v = Float64Array.from(real8.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0), itn = ref(0), stplhs = ref(0), stprhs = ref(0);
  const monitor: Results[] = [];
  while (irevcm.value !== 4) {
    f11bef(irevcm, u, v, wgt, work, lwork, ifail);
    switch (irevcm.value) {
      case -1: // v = Aᵀ u, for the estimate of anorm
        f11xaf('T', n, nnz, a, irow, icol, 'N', u, v, ifail);
        break;
      case 1: // v = A u
        f11xaf('N', n, nnz, a, irow, icol, 'N', u, v, ifail);
        break;
      case 2: // solve M v = u
        f11dbf('N', n, a, la, irow, icol, ipivp, ipivq, istr, idiag, 'N', u, v, ifail);
        break;
      case 3: // u is the iterate and v its residual
        f11bff(itn, stplhs, stprhs, anorm, sigmax, work, lwork, ifail);
        monitor.push({ ...values({ itn, stplhs }), x: u.slice(), residual: v.slice() });
    }
  }

  f11bff(itn, stplhs, stprhs, anorm, sigmax, work, lwork, ifail);
  return { monitor, ...values({ itn, stplhs, stprhs, anorm }), x: u, residual: v };
}

if (require.main === module) print(main(), 'real');
