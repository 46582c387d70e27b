// Conjugate gradients by reverse communication (f11grc, f11gsc, f11gtc), preconditioned by an
// incomplete Cholesky factorization, with a look at the iterate on every second step.
import {
  f11grc, f11gsc, f11gtc, f11jnc, f11jpc, f11xsc, INIT_FAIL, NAGERR_DEFAULT, NE_NOERROR, NagError,
  Nag_OneNorm, Nag_SparseSym_Bisect, Nag_SparseSym_CG, Nag_SparseSym_MarkPiv, Nag_SparseSym_NoCheck,
  Nag_SparseSym_Prec, Nag_SparseSym_UnModFact, Nag_SparseSym_UnWeighted, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { hermitian9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian9;
  const la = 2 * nnz;
  const { a, irow, icol } = load(hermitian9, la);

  const lfill = 0, dtol = 0, dscale = 0;
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  f11jnc(n, nnz, a, la, irow, icol, lfill, dtol, Nag_SparseSym_UnModFact, dscale,
    Nag_SparseSym_MarkPiv, ipiv, istr, nnzc, npivm, NAGERR_DEFAULT);

  const iterm = 1, tol = 1e-6, maxitn = 20, monit = 2;
  const anorm = ref(0), sigmax = ref(0); // zeros ask the solver for estimates
  const sigtol = 0.01, maxits = n;
  const lwork = 200, lwreq = ref(0);
  const work = new Float64Array(2 * lwork); // lwork counts complex elements
  f11grc(Nag_SparseSym_CG, Nag_SparseSym_Prec, Nag_SparseSym_Bisect, Nag_OneNorm,
    Nag_SparseSym_UnWeighted, iterm, n, tol, maxitn, anorm.value, sigmax.value, sigtol, maxits,
    monit, lwreq, work, lwork, NAGERR_DEFAULT);

  // u and v go in as the first guess and b, and come out as the solution and its residual.
  const u = new Float64Array(2 * n);
  const v = Float64Array.from(hermitian9.b);
  const wgt = new Float64Array(n);
  const irevcm = ref(0);
  const itn = ref(0), stplhs = ref(0), stprhs = ref(0), its = ref(0), sigerr = ref(0);
  const monitor: Results[] = [];
  const fail = new NagError();
  INIT_FAIL(fail);
  while (irevcm.value !== 4) {
    f11gsc(irevcm, u, v, wgt, work, lwork, fail);
    switch (irevcm.value) {
      case 1: // v = A u
        f11xsc(n, nnz, a, irow, icol, Nag_SparseSym_NoCheck, u, v, NAGERR_DEFAULT);
        break;
      case 2: // solve M v = u
        f11jpc(n, a, la, irow, icol, ipiv, istr, Nag_SparseSym_NoCheck, u, v, NAGERR_DEFAULT);
        break;
      case 3: // u is the iterate and v its residual
        f11gtc(itn, stplhs, stprhs, anorm, sigmax, its, sigerr, work, lwork, NAGERR_DEFAULT);
        monitor.push({ ...values({ itn, stplhs }), x: u.slice(), residual: v.slice() });
    }
  }
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  f11gtc(itn, stplhs, stprhs, anorm, sigmax, its, sigerr, work, lwork, NAGERR_DEFAULT);
  return { monitor, ...values({ itn, stplhs, stprhs, anorm, sigmax }), x: u, residual: v };
}

if (require.main === module) print(main(), 'complex');
