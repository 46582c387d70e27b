// The reciprocal pivot growth of a direct factorization (f11mmf). Far below 1, it asks for a larger thresh.
import { nagf_sparse_direct_real_gen_diag, ref } from 'sparse-f11/nag';
import { factorize } from './support/lu';
import { print } from './support/print';
import { values, type Results } from './support/results';
import { columns5 } from './systems/real';

export function main(): Results {
  const { n, icolzp, a } = columns5;
  const { iprm, il, lval, iu, uval } = factorize(columns5);
  const rpg = ref(0);
  nagf_sparse_direct_real_gen_diag(n, icolzp, a, iprm, il, lval, iu, uval, rpg, ref(0));
  return values({ rpg });
}

if (require.main === module) print(main(), 'real');
