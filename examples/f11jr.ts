// Solves M x = y, where M is the SSOR preconditioner of a Hermitian matrix (f11jrf).
import { f11jrf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { hermitian9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = hermitian9;
  const { a, irow, icol } = load(hermitian9);

  // A Hermitian diagonal is real, and so are its reciprocals.
  const rdiag = new Float64Array(n);
  for (let k = 0; k < nnz; k++) {
    if (irow[k] === icol[k]) rdiag[irow[k] - 1] = 1 / a[2 * k];
  }

  const omega = 1.1, check = 'C';
  const y = Float64Array.from(hermitian9.b);
  const x = new Float64Array(2 * n);
  const iwork = new Int32Array(n + 1);
  const ifail = ref(0);
  f11jrf(n, nnz, a, irow, icol, rdiag, omega, check, y, x, iwork, ifail);
  return { x };
}

if (require.main === module) print(main(), 'complex');
