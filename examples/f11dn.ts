// Incomplete LU factorization of a complex matrix, with no fill and complete pivoting (f11dnf).
import { f11dnf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { entries, values, type Results } from './support/results';
import { complexZeroDiagonal4 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complexZeroDiagonal4;
  const la = 2 * nnz; // room for A and, after it, the factor
  const { a, irow, icol } = load(complexZeroDiagonal4, la);

  const lfill = 0; // keep only the pattern of A
  const dtol = 0; // read only when lfill < 0
  const pstrat = 'C'; // complete pivoting
  const milu = 'N'; // do not preserve row sums
  const liwork = 7 * n + 2;
  const iwork = new Int32Array(liwork);
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  const ifail = ref(0); // a hard failure: an error is printed, then thrown
  f11dnf(n, nnz, a, la, irow, icol, lfill, dtol, pstrat, milu, ipivp, ipivq, istr, idiag, nnzc,
    npivm, iwork, liwork, ifail);

  // C = L + D⁻¹ + U − 2I, with its rows and columns numbered in pivot order.
  const c = entries({ a, irow, icol }, nnz, nnzc.value);
  return { ...values({ nnzc, npivm }), c, ipivp, ipivq };
}

if (require.main === module) print(main(), 'complex');
