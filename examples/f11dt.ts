// Incomplete LU factorizations of three overlapping diagonal blocks of a complex matrix (f11dtf).
import { f11dtf, ref } from 'sparse-f11/nag';
import { blockOfEntries, blockSummary, overlappingBlocks } from './support/blocks';
import { print } from './support/print';
import { entries, type Results } from './support/results';
import { complexGrid9 } from './systems/complex';
import { load } from './systems/load';

export function main(): Results {
  const { n, nnz } = complexGrid9;
  const la = 20 * nnz;
  const { a, irow, icol } = load(complexGrid9, la);

  const nb = 3, nover = 1, lindb = 3 * n;
  const { istb, indb } = overlappingBlocks(complexGrid9, nb, nover, lindb);

  // Each block has its own options. Here all have no fill and no pivoting.
  const lfill = new Int32Array(nb), dtol = new Float64Array(nb);
  const pstrat = Array<string>(nb).fill('N'), milu = Array<string>(nb).fill('N');
  const ipivp = new Int32Array(lindb), ipivq = new Int32Array(lindb);
  const istr = new Int32Array(lindb + 1), idiag = new Int32Array(lindb);
  const nnzc = ref(0), npivm = new Int32Array(nb);
  const liwork = 9 * n + 3;
  const iwork = new Int32Array(liwork);
  const ifail = ref(0);
  f11dtf(n, nnz, a, la, irow, icol, nb, istb, indb, lindb, lfill, dtol, pstrat, milu, ipivp, ipivq,
    istr, idiag, nnzc, npivm, iwork, liwork, ifail);

  // The factors follow one another, each numbered within its own block.
  const block = blockOfEntries(istb, istr);
  const c = { block, ...entries({ a, irow, icol }, nnz, nnzc.value) };
  return { nnzc: nnzc.value, ...blockSummary(istb, indb, istr), npivm, c };
}

if (require.main === module) print(main(), 'complex');
