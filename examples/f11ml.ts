// Two norms of a matrix in compressed columns, and its largest magnitude (f11mlf).
import { f11mlf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { columns5 } from './systems/real';

export function main(): Results {
  const { n, icolzp, irowix, a } = columns5;
  const one = ref(0), max = ref(0), inf = ref(0), ifail = ref(0);
  f11mlf('1', one, n, icolzp, irowix, a, ifail);
  f11mlf('M', max, n, icolzp, irowix, a, ifail);
  f11mlf('I', inf, n, icolzp, irowix, a, ifail);
  return values({ one, max, inf });
}

if (require.main === module) print(main(), 'real');
