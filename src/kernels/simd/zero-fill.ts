// ILU(0) or, of a lower triangle, IC(0). Each function returns nothing, and has written nothing, if
// the general factorization must do the work.
import { widthOf } from '../scalar';
import { bytesPerEntry, entryCount, identityOrder } from '../storage';
import type { CompressedRows, Factor, Pivots } from '../storage';
import type { KernelName } from '../threads/team';
import type { Engine } from './engine';
import { Source } from './source';

export type PivotedFactor = Factor & { readonly pivots: Pivots };

export interface ZeroFill {
  readonly matrix: CompressedRows;
  /** Multiplies a Hermitian diagonal. */
  readonly scale: number;
  /** Receives the values of the factor. */
  readonly values: Float64Array;
}

/** Covers the arrays of fixed size, and the alignment of all. */
const SMALL_ARRAYS_BYTES = 32_768;

function bytesOf(matrix: CompressedRows): number {
  return entryCount(matrix) * bytesPerEntry(matrix.field) + 4 * matrix.n;
}

/** Calls a kernel on each chunk of rows in turn. False as soon as one call gives up. */
type OverRows = (kernel: KernelName, ...args: number[]) => boolean;

/** Copies the matrix to the heap, with `workBytes` to spare, for the duration of `task`. */
function withCopy<Result>(
  { heap, team }: Engine,
  matrix: CompressedRows,
  workBytes: number,
  task: (A: number, values: Float64Array, overRows: OverRows) => Result | undefined,
): Result | undefined {
  if (!heap.reserve(bytesOf(matrix) + workBytes + SMALL_ARRAYS_BYTES)) return undefined;
  return heap.scope(() => {
    const source = new Source(heap, matrix);
    const overRows: OverRows = (kernel, ...args) =>
      source.overChunks((rows) => team.call(kernel, ...rows, ...args));
    return task(source.address, source.loadValues(), overRows);
  });
}

/** The factor has the pattern of the matrix, and shares its index arrays and base. */
export function factorizeInOrder(
  engine: Engine,
  { matrix, scale, values }: ZeroFill,
): PivotedFactor | undefined {
  const { field, n, rowStart, base, hermitian } = matrix;
  return withCopy(engine, matrix, 8 * n, (A, factored, overRows) => {
    const slots = engine.heap.integers(n).fill(0).byteOffset;
    const diagonal = hermitian ? undefined : engine.heap.integers(n);
    const done = diagonal
      ? overRows(`${field}Lu`, A, slots, diagonal.byteOffset)
      : overRows(`${field}Cholesky`, A, slots, scale);
    if (!done) return undefined;

    values.set(factored);
    const order = identityOrder(n, base);
    const columns = matrix.columns.subarray(0, entryCount(matrix));
    const pivots = { rows: order, columns: order };
    return {
      field,
      n,
      rowStart,
      columns,
      values,
      base,
      hermitian,
      diagonal: diagonal?.slice(),
      pivots,
    };
  });
}

/**
 * With the largest entry of each row as its pivot and, if `sparsestFirst`, the rows taken by their
 * count of entries; a Hermitian matrix needs that, and pivots on its diagonal. The factor is 0-based.
 * @param columns Receives the columns of the factor.
 */
export function factorizeWithPivots(
  engine: Engine,
  { matrix, scale, values }: ZeroFill,
  columns: Int32Array,
  sparsestFirst: boolean,
): PivotedFactor | undefined {
  const { heap, team } = engine;
  const { field, n, hermitian } = matrix;
  const entries = entryCount(matrix);
  // A row is filed in the queue at most once for each count that it can have, zero included.
  const filings = hermitian ? 2 * entries : entries + n;
  const workBytes = bytesOf(matrix) + 40 * n + (sparsestFirst ? 8 * entries + 16 * filings : 0);
  return withCopy(engine, matrix, workBytes, (A, _, overRows) => {
    const zeros = (length: number): Int32Array => heap.integers(length).fill(0);
    // In the order of `Work` in assembly/pivoted.ts.
    const work = {
      rowStart: zeros(n + 1),
      columns: heap.integers(entries),
      values: heap.doubles(values.length),
      diagonal: heap.integers(n),
      pivotRows: heap.integers(n),
      pivotColumns: heap.integers(n),
      stage: zeros(n),
      slot: zeros(n),
      columnStart: zeros(n + 2),
      byColumn: heap.integers(sparsestFirst ? 2 * entries : 0),
      copies: sparsestFirst ? heap.integers(4 * filings) : undefined,
      queue: zeros(4 * n + 2048),
      scratch: heap.doubles(1024),
    };
    const addresses = Object.values(work).map((array) => array?.byteOffset ?? 0);
    const w = heap.record(n, ...addresses);

    if (sparsestFirst) {
      overRows('indexColumns', A, w, 1);
      team.call('accumulate', 1, n + 2, work.columnStart.byteOffset);
      overRows('indexColumns', A, w, 0);
      if (!overRows('enterRows', A, w, 8 * widthOf(field), scale)) return undefined;
    }
    if (!overRows(`${field}Pivoted${hermitian ? 'Cholesky' : 'Lu'}`, A, w)) return undefined;
    if (!hermitian) overRows('sortUpper', w, Number(field === 'complex'));

    values.set(work.values);
    columns.set(work.columns);
    const rows = work.pivotRows.slice();
    const pivots = { rows, columns: hermitian ? rows : work.pivotColumns.slice() };
    const diagonal = hermitian ? undefined : work.diagonal.slice();
    return {
      field,
      n,
      rowStart: work.rowStart.slice(),
      columns,
      values,
      base: 0,
      hermitian,
      diagonal,
      pivots,
    };
  });
}
