import { InputError } from '../input-error';
import { widthOf } from '../kernels/scalar';
import { accumulate, countingSort, identityOrder } from '../kernels/storage';
import type { CompressedRows, Coordinates } from '../kernels/storage';

export interface AssemblyPolicy {
  /** Entries at one position: add them, keep the first, or refuse them. */
  readonly duplicates: 'sum' | 'first' | 'error';
  /** Entries that are zero once duplicates have been merged. */
  readonly zeros: 'keep' | 'drop' | 'error';
}

/** An entry that the policy refuses. Its row and column count from the base of the input. */
export class RefusedEntry extends InputError {
  constructor(
    readonly reason: 'duplicate' | 'zero',
    readonly row: number,
    readonly column: number,
  ) {
    const policy = reason === 'zero' ? 'zeros' : 'duplicates';
    super(`${reason} entry at row ${row}, column ${column}, while ${policy} is 'error'`);
  }
}

/**
 * Sorts entries by row and then column into new, 0-based arrays, in time proportional to their
 * number plus the dimensions. The indices must be in range.
 */
export function assemble(
  entries: Coordinates,
  rowCount: number,
  columnCount: number,
  policy: AssemblyPolicy,
): CompressedRows {
  const { field, count, rows, base } = entries;
  const width = widthOf(field);
  const byColumn = countingSort(identityOrder(count), entries.columns, columnCount, base);
  const order = countingSort(byColumn, rows, rowCount, base);

  const rowStart = new Int32Array(rowCount + 1);
  const columns = byColumn;
  const values = new Float64Array(count * width);
  let kept = 0;
  for (let k = 0; k < count;) {
    const first = order[k++];
    const row = rows[first];
    const column = entries.columns[first];
    let re = entries.values[width * first];
    let im = width === 2 ? entries.values[2 * first + 1] : 0;
    for (; k < count && rows[order[k]] === row && entries.columns[order[k]] === column; k++) {
      if (policy.duplicates === 'error') throw new RefusedEntry('duplicate', row, column);
      if (policy.duplicates === 'first') continue;
      re += entries.values[width * order[k]];
      if (width === 2) im += entries.values[2 * order[k] + 1];
    }
    if (re === 0 && im === 0) {
      if (policy.zeros === 'error') throw new RefusedEntry('zero', row, column);
      if (policy.zeros === 'drop') continue;
    }
    rowStart[row - base + 1]++;
    columns[kept] = column - base;
    values[width * kept] = re;
    if (width === 2) values[2 * kept + 1] = im;
    kept++;
  }

  return {
    field,
    n: rowCount,
    rowStart: accumulate(rowStart),
    columns: kept < count ? columns.slice(0, kept) : columns,
    values: kept < count ? values.slice(0, kept * width) : values,
    base: 0,
    hermitian: false,
  };
}

/** Coordinates that are already sorted, seen as compressed rows. Only `rowStart` is new. */
export function compress(
  sorted: Coordinates,
  n: number,
  hermitian: boolean,
  rowStart = rowStartsOf(sorted, n),
): CompressedRows {
  const { field, columns, values, base } = sorted;
  return { field, n, rowStart, columns, values, base, hermitian };
}

function rowStartsOf({ count, rows, base }: Coordinates, n: number): Int32Array {
  const rowStart = new Int32Array(n + 1);
  for (let i = 0, p = 0; i <= n; i++) {
    while (p < count && rows[p] < i + base) p++;
    rowStart[i] = p + base;
  }
  rowStart[0] = base;
  return rowStart;
}

/** The row of every entry: the inverse of `compress`. */
export function rowIndices(rowStart: Int32Array, n: number, base = 0): Int32Array {
  const rows = new Int32Array(rowStart[n] - base);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base; p < rowStart[i + 1] - base; p++) rows[p] = i + base;
  }
  return rows;
}
