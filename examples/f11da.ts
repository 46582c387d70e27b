// Incomplete LU factorization of a real matrix, with no fill and complete pivoting (f11daf).
import { f11daf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, values, type Results } from './support/results';
import { load } from './systems/load';
import { realZeroDiagonal4 } from './systems/real';

export function main(): Results {
  const { n, nnz } = realZeroDiagonal4;
  const la = 2 * nnz; // room for A and, after it, the factor
  const { a, irow, icol } = load(realZeroDiagonal4, la);

  const lfill = 0, dtol = 0, pstrat = 'C', milu = 'N';
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  const liwork = 7 * n + 2;
  const iwork = new Int32Array(liwork);
  const ifail = ref(-1); // a soft failure: an error is printed, and the call returns
  f11daf(n, nnz, a, la, irow, icol, lfill, dtol, pstrat, milu, ipivp, ipivq, istr, idiag, nnzc,
    npivm, iwork, liwork, ifail);
  if (ifail.value !== 0) throw new Error(`f11daf ended with ifail = ${ifail.value}`);

  // C = L + D⁻¹ + U − 2I. Its row k is row ipivp(k) of A, and its column k is column ipivq(k).
  const c = entries({ a, irow, icol }, nnz, nnzc.value);
  return { ...values({ nnzc, npivm }), c, ipivp, ipivq };
}

if (require.main === module) print(main(), 'real');
