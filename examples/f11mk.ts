// Products of a matrix in compressed columns, and of its transpose, with a dense matrix (f11mkf).
import { f11mkf, ref, x04caf } from 'sparse-f11/nag';
import { columns5 } from './systems/real';

const { n, icolzp, irowix, a } = columns5, m = 2;

export function main(): Record<'c' | 'cTransposed', Float64Array> {
  const alpha = 1.0, beta = 0.0, ifail = ref(0);
  const b = Float64Array.from([0.7, 0.16, 0.52, 0.77, 0.28, 1.4, 0.32, 1.04, 1.54, 0.56]);

  // With beta = 0, what c holds plays no part.
  const c = new Float64Array(n * m).fill(NaN), cTransposed = c.slice();
  f11mkf('N', n, m, alpha, icolzp, irowix, a, b, n, beta, c, n, ifail);
  f11mkf('T', n, m, alpha, icolzp, irowix, a, b, n, beta, cTransposed, n, ifail);
  return { c, cTransposed };
}

if (require.main === module) {
  for (const [name, c] of Object.entries(main())) x04caf('G', ' ', n, m, c, n, name, ref(0));
}
