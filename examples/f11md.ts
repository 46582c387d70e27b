// The three ways to order the columns for a direct factorization (f11mdc).
import {
  f11mdc, NAGERR_DEFAULT, Nag_Sparse_Colamd, Nag_Sparse_Identity, Nag_Sparse_User,
} from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { columns5 } from './systems/real';

export function main(): Results {
  const { n, icolzp, irowix } = columns5;
  const iprm = new Int32Array(7 * n);

  // Permutations count from 0. The second n elements hold the one that was computed or given.
  f11mdc(Nag_Sparse_Colamd, n, icolzp, irowix, iprm, NAGERR_DEFAULT);
  const colamd = iprm.slice(n, 2 * n);

  iprm.set([4, 3, 2, 1, 0]);
  f11mdc(Nag_Sparse_User, n, icolzp, irowix, iprm, NAGERR_DEFAULT);
  const user = iprm.slice(n, 2 * n);

  f11mdc(Nag_Sparse_Identity, n, icolzp, irowix, iprm, NAGERR_DEFAULT);
  return { colamd, user, natural: iprm.slice(n, 2 * n) };
}

if (require.main === module) print(main(), 'real');
