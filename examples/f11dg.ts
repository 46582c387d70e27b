// A real system by Bi-CGSTAB(2) with additive Schwarz on three overlapping blocks (f11dff, f11dgf).
import { f11dff, f11dgf, ref } from 'sparse-f11/nag';
import { overlappingBlocks } from './support/blocks';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { realGrid9 } from './systems/real';

export function main(): Results {
  const { n, nnz } = realGrid9;
  const la = 20 * nnz;
  const { a, irow, icol } = load(realGrid9, la);

  const nb = 3, nover = 1, lindb = 3 * n;
  const { istb, indb } = overlappingBlocks(realGrid9, nb, nover, lindb);

  // Each block has its own options. Here all have no fill and no pivoting.
  const lfill = new Int32Array(nb), dtol = new Float64Array(nb);
  const pstrat = Array<string>(nb).fill('N'), milu = Array<string>(nb).fill('N');
  const ipivp = new Int32Array(lindb), ipivq = new Int32Array(lindb);
  const istr = new Int32Array(lindb + 1), idiag = new Int32Array(lindb);
  const nnzc = ref(0), npivm = new Int32Array(nb);
  const liwork = 9 * n + 3;
  const iwork = new Int32Array(liwork);
  const ifail = ref(0);
  f11dff(n, nnz, a, la, irow, icol, nb, istb, indb, lindb, lfill, dtol, pstrat, milu, ipivp, ipivq,
    istr, idiag, nnzc, npivm, iwork, liwork, ifail);

  const method = 'BICGSTAB', m = 2, tol = 1e-6, maxitn = 100;
  const lwork = 2 * n * (m + 4) + m * (m + 2) + 100;
  const work = new Float64Array(lwork);
  const b = Float64Array.from(realGrid9.b);
  const x = new Float64Array(n);
  const rnorm = ref(0), itn = ref(0);
  f11dgf(method, n, nnz, a, la, irow, icol, nb, istb, indb, lindb, ipivp, ipivq, istr, idiag, b, m,
    tol, maxitn, x, rnorm, itn, work, lwork, ifail);
  return { ...values({ itn, rnorm }), x };
}

if (require.main === module) print(main(), 'real');
