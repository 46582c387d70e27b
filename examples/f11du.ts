// A complex system by RGMRES(2) with additive Schwarz on three overlapping blocks (f11dtc, f11duc).
import {
  f11dtc, f11duc, INIT_FAIL, NE_NOERROR, NagError, Nag_SparseNsym_NoPiv, Nag_SparseNsym_RGMRES,
  Nag_SparseNsym_UnModFact, ref,
} from 'sparse-f11/nag';
import { overlappingBlocks } from './support/blocks';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { complexGrid9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complexGrid9;
  const la = 20 * nnz;
  const { a, irow, icol } = load(complexGrid9, la);
  const fail = new NagError();
  INIT_FAIL(fail);

  const nb = 3, nover = 1, lindb = 3 * n;
  const { istb, indb } = overlappingBlocks(complexGrid9, nb, nover, lindb);

  // Each block has its own options. Here all have no fill and no pivoting.
  const lfill = new Int32Array(nb), dtol = new Float64Array(nb);
  const pstrat = new Int32Array(nb).fill(Nag_SparseNsym_NoPiv);
  const milu = new Int32Array(nb).fill(Nag_SparseNsym_UnModFact);
  const ipivp = new Int32Array(lindb), ipivq = new Int32Array(lindb);
  const istr = new Int32Array(lindb + 1), idiag = new Int32Array(lindb);
  const nnzc = ref(0), npivm = new Int32Array(nb);
  f11dtc(n, nnz, a, la, irow, icol, nb, istb, indb, lindb, lfill, dtol, pstrat, milu, ipivp, ipivq,
    istr, idiag, nnzc, npivm, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  const m = 2, tol = 1e-6, maxitn = 100;
  const b = Float64Array.from(complexGrid9.b);
  const x = new Float64Array(2 * n);
  const rnorm = ref(0), itn = ref(0);
  f11duc(Nag_SparseNsym_RGMRES, n, nnz, a, la, irow, icol, nb, istb, indb, lindb, ipivp, ipivq,
    istr, idiag, b, m, tol, maxitn, x, rnorm, itn, fail);
  if (fail.code !== NE_NOERROR) throw new Error(fail.message);

  return { ...values({ itn, rnorm }), x };
}

if (require.main === module) print(main(), 'complex');
