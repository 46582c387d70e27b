// A real symmetric system in one call, by conjugate gradients with SSOR (f11jef).
import { f11jef, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { load } from './systems/load';
import { symmetric7 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric7;
  const { a, irow, icol } = load(symmetric7);
  const b = Float64Array.from(symmetric7.b);
  const x = new Float64Array(n);

  const method = 'CG';
  const precon = 'SSOR'; // only the first letter counts
  const omega = 1.1, tol = 1e-6, maxitn = 100;
  const lwork = 7 * n + 120;
  const work = new Float64Array(lwork);
  const iwork = new Int32Array(n + 1);
  const rnorm = ref(0), itn = ref(0), ifail = ref(0);
  f11jef(method, precon, n, nnz, a, irow, icol, omega, b, tol, maxitn, x, rnorm, itn, work, lwork,
    iwork, ifail);
  return { ...values({ itn, rnorm }), x };
}

if (require.main === module) print(main(), 'real');
