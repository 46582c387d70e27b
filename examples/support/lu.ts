import { f11mdf, f11mef, ref } from 'sparse-f11/nag';
import type { Columns } from '../systems/load';

export interface Factors {
  iprm: Int32Array;
  il: Int32Array;
  lval: Float64Array;
  iu: Int32Array;
  uval: Float64Array;
  nnzl: number;
  nnzu: number;
}

/** How the direct examples begin: COLAMD, then partial pivoting with 8·nnz for each size. */
export function factorize({ n, icolzp, irowix, a }: Columns): Factors {
  const ifail = ref(0);
  const iprm = new Int32Array(7 * n);
  f11mdf('M', n, icolzp, irowix, iprm, ifail);

  const nnz = icolzp[n] - 1,
    thresh = 1.0;
  const nzlmx = 8 * nnz,
    nzlumx = ref(8 * nnz),
    nzumx = 8 * nnz;
  const il = new Int32Array(7 * n + nzlmx + 4),
    lval = new Float64Array(nzlumx.value);
  const iu = new Int32Array(2 * n + nzumx + 1),
    uval = new Float64Array(nzumx);
  const nnzl = ref(0),
    nnzu = ref(0),
    flop = ref(0);
  f11mef(
    n,
    irowix,
    a,
    iprm,
    thresh,
    nzlmx,
    nzlumx,
    nzumx,
    il,
    lval,
    iu,
    uval,
    nnzl,
    nnzu,
    flop,
    ifail,
  );
  return { iprm, il, lval, iu, uval, nnzl: nnzl.value, nnzu: nnzu.value };
}
