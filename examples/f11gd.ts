// Conjugate gradients by reverse communication (f11gdf, f11gef, f11gff), preconditioned by an
// incomplete Cholesky factorization. The program asks the setup routine how much work it needs.
import { f11gdf, f11gef, f11gff, f11jaf, f11jbf, f11xef, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { symmetric7 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric7;
  const la = 2 * nnz;
  const { a, irow, icol } = load(symmetric7, la);
  const ifail = ref(0);

  const lfill = 0, dtol = 0, mic = 'N', dscale = 0, pstrat = 'M';
  const liwork = 2 * la + 7 * n + 1;
  const iwork = new Int32Array(liwork);
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  f11jaf(n, nnz, a, la, irow, icol, lfill, dtol, mic, dscale, pstrat, ipiv, istr, nnzc, npivm,
    iwork, liwork, ifail);

  const method = 'CG', precon = 'P', sigcmp = 'S', norm = '1', weight = 'N';
  const iterm = 1, tol = 1e-6, maxitn = 20, sigtol = 0.01, maxits = n, monit = 2;
  const anorm = ref(0), sigmax = ref(0); // zeros ask the solver for estimates
  const lwreq = ref(0);
  const settings = new Float64Array(120);
  f11gdf(method, precon, sigcmp, norm, weight, iterm, n, tol, maxitn, anorm.value, sigmax.value,
    sigtol, maxits, monit, lwreq, settings, settings.length, ifail);

  // The setup lives in the first 120 elements, so it can move to an array of the size asked for.
  const lwork = lwreq.value;
  const work = new Float64Array(lwork);
  work.set(settings);

  const u = new Float64Array(n);
  const v = Float64Array.from(symmetric7.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0);
  const itn = ref(0), stplhs = ref(0), stprhs = ref(0), its = ref(0), sigerr = ref(0);
  const monitor: Results[] = [];
  while (irevcm.value !== 4) {
    f11gef(irevcm, u, v, wgt, work, lwork, ifail);
    switch (irevcm.value) {
      case 1: // v = A u
        f11xef(n, nnz, a, irow, icol, 'N', u, v, ifail);
        break;
      case 2: // solve M v = u
        f11jbf(n, a, la, irow, icol, ipiv, istr, 'N', u, v, ifail);
        break;
      case 3: // u is the iterate and v its residual
        f11gff(itn, stplhs, stprhs, anorm, sigmax, its, sigerr, work, lwork, ifail);
        monitor.push({ ...values({ itn, stplhs }), x: u.slice(), residual: v.slice() });
    }
  }

  f11gff(itn, stplhs, stprhs, anorm, sigmax, its, sigerr, work, lwork, ifail);
  return { monitor, ...values({ itn, stplhs, stprhs, anorm, sigmax }), x: u, residual: v };
}

if (require.main === module) print(main(), 'real');
