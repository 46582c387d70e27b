// TFQMR by reverse communication (f11brf, f11bsf, f11btf), preconditioned by an incomplete LU
// factorization, with a look at the iterate on every second step.
import { f11brf, f11bsf, f11btf, f11dnf, f11dpf, f11xnf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { complex8 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complex8;
  const la = 2 * nnz;
  const { a, irow, icol } = load(complex8, la);
  const ifail = ref(0);

  const lfill = 0, dtol = 0, pstrat = 'C', milu = 'N';
  const liwork = 7 * n + 2;
  const iwork = new Int32Array(liwork);
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  f11dnf(n, nnz, a, la, irow, icol, lfill, dtol, pstrat, milu, ipivp, ipivq, istr, idiag, nnzc,
    npivm, iwork, liwork, ifail);

  const method = 'TFQMR', precon = 'P', norm = '1', weight = 'N';
  const iterm = 1, m = 1, tol = 1e-8, maxitn = 20, monit = 2;
  const anorm = ref(0), sigmax = ref(0); // anorm = 0 asks the solver for an estimate
  const lwork = 200, lwreq = ref(0);
  const work = new Float64Array(2 * lwork); // lwork counts complex elements
  f11brf(method, precon, norm, weight, iterm, n, m, tol, maxitn, anorm.value, sigmax.value, monit,
    lwreq, work, lwork, ifail);

  // u and v go in as the first guess and b, and come out as the solution and its residual.
  const u = new Float64Array(2 * n);
  const v = Float64Array.from(complex8.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0), itn = ref(0), stplhs = ref(0), stprhs = ref(0);
  const monitor: Results[] = [];
  const solverIfail = ref(-1); // set once: the solver leaves it alone until it finishes
  while (irevcm.value !== 4) {
    f11bsf(irevcm, u, v, wgt, work, lwork, solverIfail);
    switch (irevcm.value) {
      case -1: // v = Aᴴ u, for the estimate of anorm
        f11xnf('T', n, nnz, a, irow, icol, 'N', u, v, ifail);
        break;
      case 1: // v = A u
        f11xnf('N', n, nnz, a, irow, icol, 'N', u, v, ifail);
        break;
      case 2: // solve M v = u
        f11dpf('N', n, a, la, irow, icol, ipivp, ipivq, istr, idiag, 'N', u, v, ifail);
        break;
      case 3: // u is the iterate and v its residual
        f11btf(itn, stplhs, stprhs, anorm, sigmax, work, lwork, ifail);
        monitor.push({ itn: itn.value, stplhs: stplhs.value, x: u.slice(), residual: v.slice() });
    }
  }
  if (solverIfail.value !== 0) throw new Error(`f11bsf ended with ifail = ${solverIfail.value}`);

  f11btf(itn, stplhs, stprhs, anorm, sigmax, work, lwork, ifail);
  return { monitor, ...values({ itn, stplhs, stprhs, anorm }), x: u, residual: v };
}

if (require.main === module) print(main(), 'complex');
