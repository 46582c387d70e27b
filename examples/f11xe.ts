// The product of a real symmetric matrix, stored as its lower triangle, with a vector (f11xef).
import { f11xef, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { load } from './systems/load';
import { symmetric9 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric9;
  const { a, irow, icol } = load(symmetric9);
  const x = Float64Array.from([0.7, 0.16, 0.52, 0.77, 0.28, 0.21, 0.93, 0.2, 0.9]);

  const y = new Float64Array(n);
  const ifail = ref(0);
  f11xef(n, nnz, a, irow, icol, 'C', x, y, ifail);
  return { y };
}

if (require.main === module) print(main(), 'real');
