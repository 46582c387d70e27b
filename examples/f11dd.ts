// RGMRES(2) by reverse communication (f11bdf, f11bef, f11bff), preconditioned by SSOR (f11ddf).
import { f11bdf, f11bef, f11bff, f11ddf, f11xaf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { real5 } from './systems/real';

export function main(): Results {
  const { n, nnz } = real5;
  const { a, irow, icol } = load(real5, 3 * nnz);
  const ifail = ref(0);

  const method = 'RGMRES', precon = 'P', norm = 'I', weight = 'N';
  const iterm = 1, m = 2, tol = 1e-10, maxitn = 1000, monit = 0;
  const anorm = ref(0), sigmax = ref(0), lwreq = ref(0);
  const lwork = 101 + n * (m + 3) + m * (m + 5);
  const work = new Float64Array(lwork);
  f11bdf(method, precon, norm, weight, iterm, n, m, tol, maxitn, anorm.value, sigmax.value, monit,
    lwreq, work, lwork, ifail);

  const omega = 1.1;
  const iwork = new Int32Array(2 * n + 1);
  const rdiag = new Float64Array(n);
  for (let k = 0; k < nnz; k++) {
    if (irow[k] === icol[k]) rdiag[irow[k] - 1] = 1 / a[k];
  }

  const x = new Float64Array(n);
  const b = Float64Array.from(real5.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0);
  while (irevcm.value !== 4) {
    f11bef(irevcm, x, b, wgt, work, lwork, ifail);
    switch (irevcm.value) {
      case -1:
        f11xaf('T', n, nnz, a, irow, icol, 'C', x, b, ifail);
        break;
      case 1:
        f11xaf('N', n, nnz, a, irow, icol, 'C', x, b, ifail);
        break;
      case 2:
        f11ddf('N', n, nnz, a, irow, icol, rdiag, omega, 'C', x, b, iwork, ifail);
    }
  }

  const itn = ref(0), stplhs = ref(0), stprhs = ref(0);
  f11bff(itn, stplhs, stprhs, anorm, sigmax, work, lwork, ifail);
  return { ...values({ itn, anorm, stplhs }), x };
}

if (require.main === module) print(main(), 'real');
