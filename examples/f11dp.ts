// A direct solve of a complex system: f11dnc drops nothing, so f11dpc solves with A itself.
import {
  f11dnc, f11dpc, NAGERR_DEFAULT, Nag_NoTrans, Nag_SparseNsym_Check, Nag_SparseNsym_CompletePiv,
  Nag_SparseNsym_UnModFact, ref,
} from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { complexDirect4 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complexDirect4;
  const la = 3 * nnz;
  const { a, irow, icol } = load(complexDirect4, la);

  // With NAGERR_DEFAULT in place of a NagError, an error is printed, then thrown.
  const lfill = -1, dtol = 0;
  const ipivp = new Int32Array(n), ipivq = new Int32Array(n);
  const istr = new Int32Array(n + 1), idiag = new Int32Array(n);
  const nnzc = ref(0), npivm = ref(0);
  f11dnc(n, nnz, a, la, irow, icol, lfill, dtol, Nag_SparseNsym_CompletePiv,
    Nag_SparseNsym_UnModFact, ipivp, ipivq, istr, idiag, nnzc, npivm, NAGERR_DEFAULT);
  if (npivm.value > 0) throw new Error('Pivots were replaced, so the factorization is not exact');

  const y = Float64Array.from(complexDirect4.b);
  const x = new Float64Array(2 * n);
  f11dpc(Nag_NoTrans, n, a, la, irow, icol, ipivp, ipivq, istr, idiag, Nag_SparseNsym_Check, y, x,
    NAGERR_DEFAULT);
  return { x };
}

if (require.main === module) print(main(), 'complex');
