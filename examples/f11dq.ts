// A complex system in two calls: an incomplete LU factorization (f11dnf), then CGS (f11dqf).
import { f11dnf, f11dqf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { complex8 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complex8;
  const la = 3 * nnz; // room for A and, after it, the factor
  const { a, irow, icol } = load(complex8, la);
  const b = Float64Array.from(complex8.b); // re, im pairs

  // Scalars that a routine writes are made by ref() and read through .value.
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  const lfill = 0, dtol = 0, pstrat = 'C', milu = 'N';
  const liwork = 7 * n + 2;
  const iwork = new Int32Array(liwork);
  const ifail = ref(0); // a hard failure: an error is printed, then thrown
  f11dnf(n, nnz, a, la, irow, icol, lfill, dtol, pstrat, milu, ipivp, ipivq, istr, idiag, nnzc,
    npivm, iwork, liwork, ifail);

  const method = 'CGS', m = 4, tol = 1e-10, maxitn = 100;
  const lwork = Math.max(
    4 * n + m * (m + n + 5) + 121, // RGMRES
    8 * n + 120, // CGS
    2 * n * (m + 3) + m * (m + 2) + 120, // BICGSTAB
    11 * n + 120, // TFQMR
  );
  const work = new Float64Array(2 * lwork); // lwork counts complex elements
  const x = new Float64Array(2 * n); // the first guess, then the solution
  const rnorm = ref(0), itn = ref(0);
  ifail.value = -1; // a soft failure: an error is printed, and the call returns
  f11dqf(method, n, nnz, a, la, irow, icol, ipivp, ipivq, istr, idiag, b, m, tol, maxitn, x, rnorm,
    itn, work, lwork, ifail);
  if (ifail.value !== 0) throw new Error(`f11dqf ended with ifail = ${ifail.value}`);

  return { itn: itn.value, rnorm: rnorm.value, x };
}

if (require.main === module) print(main(), 'complex');
