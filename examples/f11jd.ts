// Conjugate gradients by reverse communication, preconditioned by symmetric SSOR (f11jdf).
import { f11gdf, f11gef, f11gff, f11jdf, f11xef, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { symmetric7 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric7;
  const { a, irow, icol } = load(symmetric7);
  const ifail = ref(0);

  const method = 'CG', precon = 'P', sigcmp = 'N', norm = 'I', weight = 'N';
  const iterm = 1, tol = 1e-6, maxitn = 100, sigtol = 0, maxits = 10, monit = 0;
  const anorm = ref(0), sigmax = ref(0), lwreq = ref(0);
  const lwork = 6 * n + 120;
  const work = new Float64Array(lwork);
  f11gdf(method, precon, sigcmp, norm, weight, iterm, n, tol, maxitn, anorm.value, sigmax.value,
    sigtol, maxits, monit, lwreq, work, lwork, ifail);

  // The diagonal entries come in row order, one to a row.
  const rdiag = a.filter((_, k) => irow[k] === icol[k]).map((entry) => 1 / entry);
  const omega = 1;
  const iwork = new Int32Array(n + 1);

  const x = new Float64Array(n);
  const b = Float64Array.from(symmetric7.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0);
  while (irevcm.value !== 4) {
    f11gef(irevcm, x, b, wgt, work, lwork, ifail);
    if (irevcm.value === 1) f11xef(n, nnz, a, irow, icol, 'C', x, b, ifail);
    if (irevcm.value === 2) f11jdf(n, nnz, a, irow, icol, rdiag, omega, 'C', x, b, iwork, ifail);
  }

  const itn = ref(0), stplhs = ref(0), stprhs = ref(0), its = ref(0), sigerr = ref(0);
  f11gff(itn, stplhs, stprhs, anorm, sigmax, its, sigerr, work, lwork, ifail);
  return { ...values({ itn, stplhs }), x };
}

if (require.main === module) print(main(), 'real');
