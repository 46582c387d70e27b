// Incomplete LU factorizations of three overlapping diagonal blocks of a real matrix (f11dfc).
import {
  f11dfc, NAGERR_DEFAULT, Nag_SparseNsym_NoPiv, Nag_SparseNsym_UnModFact, ref,
} from 'sparse-f11/nag';
import { blockOfEntries, blockSummary, overlappingBlocks } from './support/blocks';
import { print } from './support/print';
import { entries, type Results } from './support/results';
import { load } from './systems/load';
import { realGrid9 } from './systems/real';

export function main(): Results {
  const { n, nnz } = realGrid9;
  const la = 20 * nnz;
  const { a, irow, icol } = load(realGrid9, la);

  const nb = 3, nover = 1, lindb = 3 * n;
  const { istb, indb } = overlappingBlocks(realGrid9, nb, nover, lindb);

  // Each block has its own options. Here all have no fill and no pivoting.
  const lfill = new Int32Array(nb), dtol = new Float64Array(nb);
  const pstrat = new Int32Array(nb).fill(Nag_SparseNsym_NoPiv);
  const milu = new Int32Array(nb).fill(Nag_SparseNsym_UnModFact);
  const ipivp = new Int32Array(lindb), ipivq = new Int32Array(lindb);
  const istr = new Int32Array(lindb + 1), idiag = new Int32Array(lindb);
  const nnzc = ref(0), npivm = new Int32Array(nb);
  f11dfc(n, nnz, a, la, irow, icol, nb, istb, indb, lindb, lfill, dtol, pstrat, milu, ipivp, ipivq,
    istr, idiag, nnzc, npivm, NAGERR_DEFAULT);

  // The factors follow one another, each numbered within its own block.
  const block = blockOfEntries(istb, istr);
  const c = { block, ...entries({ a, irow, icol }, nnz, nnzc.value) };
  return { nnzc: nnzc.value, ...blockSummary(istb, indb, istr), npivm, c };
}

if (require.main === module) print(main(), 'real');
