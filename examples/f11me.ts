// A sparse LU factorization, and the values that it stores. support/lu.ts calls f11mdf and f11mef.
import { ref, x04cbf } from 'sparse-f11/nag';
import { factorize } from './support/lu';
import { columns5 } from './systems/real';

export function main(): { entries: number; lval: Float64Array; uval: Float64Array } {
  const { nnzl, nnzu, lval, uval } = factorize(columns5);
  // Both counts include the diagonal, but L's is not stored.
  return { entries: nnzl + nnzu - columns5.n, lval: lval.slice(0, 10), uval: uval.slice(0, 4) };
}

if (require.main === module) {
  const { entries, ...arrays } = main();
  console.log(` ${entries} entries in the factors`);
  for (const [name, row] of Object.entries(arrays)) {
    x04cbf('G', 'X', 1, row.length, row, 1, 'F7.2', name, 'N', null, 'N', null, 80, 0, ref(0));
  }
}
