// An estimate of the condition number in the 1-norm (f11mgc). The true value is 20.25.
import {
  NAGERR_DEFAULT, Nag_RealOneNorm, nag_superlu_condition_number_lu, nag_superlu_matrix_norm, ref,
} from 'sparse-f11/nag';
import { factorize } from './support/lu';
import { print } from './support/print';
import type { Results } from './support/results';
import { columns5 } from './systems/real';

export function main(): Results {
  const { n, icolzp, irowix, a } = columns5;
  const { il, lval, iu, uval } = factorize(columns5);

  const norm = Nag_RealOneNorm, anorm = ref(0), rcond = ref(0);
  nag_superlu_matrix_norm(norm, anorm, n, icolzp, irowix, a, NAGERR_DEFAULT);
  nag_superlu_condition_number_lu(norm, n, il, lval, iu, uval, anorm.value, rcond, NAGERR_DEFAULT);
  return { anorm: anorm.value, cond: 1 / rcond.value };
}

if (require.main === module) print(main(), 'real');
