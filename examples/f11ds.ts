// A complex system in one call, by CGS with no preconditioner (f11dsf).
import { f11dsf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { complex5 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complex5;
  const { a, irow, icol } = load(complex5);
  const b = Float64Array.from(complex5.b);
  const x = new Float64Array(2 * n);

  const method = 'CGS', m = 1, tol = 1e-10, maxitn = 1000;
  const precon = 'N', omega = 1.05; // omega is read only for SSOR, 'S'
  const lwork = 8 * n + 120 + (precon === 'N' ? 0 : n);
  const work = new Float64Array(2 * lwork);
  const iwork = new Int32Array(2 * n + 1);
  const rnorm = ref(0), itn = ref(0);
  const ifail = ref(1); // a quiet failure: nothing is printed, and the call returns
  f11dsf(method, precon, n, nnz, a, irow, icol, omega, b, m, tol, maxitn, x, rnorm, itn, work,
    lwork, iwork, ifail);

  // After ifail = 5, the iteration limit, x, rnorm and itn describe the last iterate.
  if (ifail.value === 5) throw new Error(`The residual is ${rnorm.value} after ${itn.value} steps`);
  if (ifail.value !== 0) throw new Error(`f11dsf ended with ifail = ${ifail.value}`);
  return { ...values({ itn, rnorm }), x };
}

if (require.main === module) print(main(), 'complex');
