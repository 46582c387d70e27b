// LU with threshold partial pivoting, for any pattern: the hand-over to the elimination.
import { duplicate } from '../../kernels/bytes';
import { openRunner, runDual } from '../../kernels/dual/run';
import { resolveExecution } from '../../kernels/execution';
import type { ExecutionOptions } from '../../kernels/execution';
import { widthOf } from '../../kernels/scalar';
import { engineFor, threadsFor } from '../../kernels/select';
import { entryCount, invertOrder } from '../../kernels/storage';
import type { CompressedRows, Pattern } from '../../kernels/storage';
import type { Engine } from '../../kernels/wasm/engine';
import { HeapExhausted } from '../../kernels/wasm/memory/heap';
import { WorkerLost } from '../../kernels/wasm/threads/team';
import type { ColumnFactor } from './factor';
import { eliminateColumns, postorderColumns } from './index';
import { program } from './program.generated';
import { Ending } from './task';
import type { Factor, Task } from './task';

export interface ColumnOptions extends ExecutionOptions {
  /** The column of A that comes k-th, from 0. */
  readonly order: Int32Array;
  /** The diagonal entry is the pivot if it is at least this fraction of the largest that could be. */
  readonly threshold: number;
  /** The elimination stops as soon as L and U have more entries. */
  readonly maxEntries?: number;
}

/** For a caller who has arrays to fill, and so knows more of the factor's size. */
export interface Room {
  /** Limits on the lengths of `rows` and of `upperValues`. */
  readonly maxRows?: number;
  readonly maxUpper?: number;
  /** Lengths of `values` and of `upperValues` that will probably do. */
  readonly expectedValues?: number;
  readonly expectedUpper?: number;
}

export type Outcome =
  | { readonly status: 'factorized'; readonly factor: ColumnFactor; readonly flops: number }
  /** All that could be the pivot of this column of A, counted from 0, is exactly zero. */
  | { readonly status: 'singular'; readonly column: number }
  /** The limit was passed after so many columns. */
  | { readonly status: 'too-large'; readonly limit: Limit; readonly stages: number };

type Limit = 'maxRows' | 'maxUpper' | 'maxEntries';

/** Offsets of complex values must stay within 32-bit integers. */
const ENTRY_LIMIT = 2 ** 30 - 1;
/** Room for more than this is not taken on trust. */
const MAX_EXPECTED = 2 ** 26;
/** A modest guess at the entries of either triangle, for each entry of A. */
const FILL = 4;

/** The engine for the analysis or the factorization of a matrix. */
export function engineForColumns(A: Pattern, options: ExecutionOptions = {}): Engine | undefined {
  return engineFor(2 * FILL * (A.rowStart[A.n] - A.rowStart[0]), options);
}

/**
 * Factorizes with the order composed with a postorder. solve.ts and growth.ts take the factor.
 * @param byColumns Aᵀ, with both triangles. Its indices need not be sorted.
 */
export function factorizeColumns(byColumns: CompressedRows, options: ColumnOptions): Outcome {
  const order = postordered(byColumns, options.order, engineForColumns(byColumns, options));
  return withElimination(byColumns, { ...options, order }, (outcome) => {
    if (outcome.status !== 'factorized') return outcome;
    const copies = Object.entries(outcome.factor).map(([name, part]) => [
      name,
      typeof part === 'object' ? duplicate(part) : part,
    ]);
    return { ...outcome, factor: Object.fromEntries(copies) };
  });
}

/** The order composed with a postorder of its column elimination tree. */
export function postordered(pattern: Pattern, order: Int32Array, engine?: Engine): Int32Array {
  const entry = { program, name: 'postorderColumns', task: postorderColumns };
  return runDual(entry, engine, { pattern, order }, (result) => duplicate(result.order));
}

/**
 * Factorizes in just the order given.
 * @param use Must copy what it keeps of the factor.
 */
export function withElimination<Result>(
  byColumns: CompressedRows,
  options: ColumnOptions & Room,
  use: (outcome: Outcome) => Result,
): Result {
  const engine = engineForColumns(byColumns, options);
  // Only the elimination can tell whether it is long enough for threads.
  const threads = engine ? threadsFor(Infinity, resolveExecution(options)) : 1;
  const runner = openRunner(program, engine, { threads });
  let instead: ExecutionOptions;
  try {
    return runner.run(
      { name: 'eliminateColumns', task: eliminateColumns },
      { ...taskOf(byColumns, options), threads },
      (result) => use(outcomeOf(byColumns, options.order, result)),
    );
  } catch (error) {
    if (error instanceof WorkerLost) instead = { threads: 1 };
    else if (error instanceof HeapExhausted) instead = { backend: 'portable' };
    else throw error;
  } finally {
    runner.dispose();
  }
  return withElimination(byColumns, { ...options, ...instead }, use);
}

function taskOf(A: CompressedRows, options: ColumnOptions & Room): Omit<Task, 'threads'> {
  const { field, n, base, rowStart, columns, values } = A;
  const end = rowStart[n] - base;
  const limit = (name: Limit): number => Math.min(options[name] ?? Infinity, ENTRY_LIMIT);
  const room = (expected = FILL * entryCount(A)): number => Math.min(expected, n * n, MAX_EXPECTED);
  return {
    complex: field === 'complex',
    n,
    base,
    columnStart: rowStart.subarray(0, n + 1),
    rows: columns.subarray(0, end),
    values: values.subarray(0, end * widthOf(field)),
    order: options.order,
    threshold: options.threshold,
    maxRows: limit('maxRows'),
    maxUpper: limit('maxUpper'),
    maxEntries: limit('maxEntries'),
    valueRoom: room(options.expectedValues),
    upperRoom: room(options.expectedUpper),
  };
}

const LIMITS = {
  [Ending.TooManyRows]: 'maxRows',
  [Ending.TooManyUpper]: 'maxUpper',
  [Ending.TooManyEntries]: 'maxEntries',
} as const;

function outcomeOf({ field, n }: CompressedRows, order: Int32Array, result: Factor): Outcome {
  const { ending, stages, supernodes, rowStart, segmentStart, flops } = result;
  if (ending === Ending.Singular) return { status: 'singular', column: order[stages] };
  if (ending !== Ending.Complete) return { status: 'too-large', limit: LIMITS[ending], stages };
  const width = widthOf(field);
  const factor = {
    field,
    n,
    firstColumn: result.firstColumn.subarray(0, supernodes + 1),
    rowStart: rowStart.subarray(0, supernodes + 1),
    rows: result.rows.subarray(0, rowStart[supernodes]),
    values: result.values.subarray(0, width * result.valueCount),
    segmentStart,
    segments: result.segments.subarray(0, segmentStart[n]),
    upperValues: result.upperValues.subarray(0, width * result.upperCount),
    rowPosition: result.rowPosition,
    columnPosition: invertOrder(order),
  };
  return { status: 'factorized', factor, flops };
}
