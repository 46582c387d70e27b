/** f11za, zb, zc, zn and zp. */
import type { Coordinates } from '../../src/kernels/storage';
import { assemble, type AssemblyPolicy, RefusedEntry, rowIndices } from '../../src/matrix/assemble';
import type { Call } from '../call';
import { Failure } from '../failure';
import { checkColumnStarts, checkLower, checkRange } from './checks';
import { copyShifted } from './factor';
import { readEntries } from './matrix';

function readPolicy(call: Call): AssemblyPolicy {
  return { duplicates: call.option('dup'), zeros: call.option(call.has('zer') ? 'zer' : 'zero') };
}

const transposed = (entries: Coordinates): Coordinates => ({
  ...entries,
  rows: entries.columns,
  columns: entries.rows,
});

interface Sort {
  readonly policy: AssemblyPolicy;
  /** `entries` is the transpose of the caller's matrix. */
  readonly byColumns: boolean;
  readonly columnCount: number;
  /** Receives the row starts. */
  readonly starts: Int32Array;
}

/** Sorts `entries` by rows into `target`, which is untouched if the policy refuses an entry. */
function sort(call: Call, entries: Coordinates, target: Coordinates, how: Sort): void {
  const rowCount = how.starts.length - 1;
  try {
    const { rowStart, columns, values } = assemble(entries, rowCount, how.columnCount, how.policy);
    copyShifted(rowIndices(rowStart, rowCount), 1, target.rows);
    copyShifted(columns, 1, target.columns);
    copyShifted(rowStart, 1, how.starts);
    target.values.set(values);
    call.ref('nnz').value = columns.length;
  } catch (error) {
    if (!(error instanceof RefusedEntry)) throw error;
    const { reason, row, column } = error;
    const [i, j] = how.byColumns ? [column, row] : [row, column];
    const message = `Row ${i}, column ${j} has a ${reason} entry, but the options forbid ${reason}s.`;
    throw new Failure(reason, message);
  }
}

export function sortByRows(call: Call): void {
  const n = call.integer('n', 1);
  const entries = readEntries(call, call.integer('nnz', 0));
  const policy = readPolicy(call);
  const starts = call.integers('istr');
  call.checkScratch('iwork');
  checkRange(call, 'index', 'irow', n);
  checkRange(call, 'index', 'icol', n);
  for (let k = 0; call.hermitian && k < entries.count; k++) {
    checkLower(call, 'index', k, entries.rows[k], entries.columns[k]);
  }
  sort(call, entries, entries, { policy, byColumns: false, columnCount: n, starts });
}

export function sortByColumns(call: Call): void {
  const m = call.integer('m', 1);
  const n = call.integer('n', 1);
  const target = transposed(readEntries(call, call.integer('nnz', 0)));
  const starts = call.integers('istc');
  const compressed = call.option('store') === 'compressed';
  const policy = readPolicy(call);
  checkRange(call, 'index', 'irow', m);
  if (compressed) checkColumnStarts(call, 'istc', target.count);
  else checkRange(call, 'index', 'icol', n);
  const entries = compressed ? { ...target, rows: rowIndices(starts, n, 1) } : target;
  sort(call, entries, target, { policy, byColumns: true, columnCount: m, starts });
}
