// Incomplete LU and Cholesky: their options, and the hand-over to the eliminations.
import { InputError } from '../input-error';
import { duplicate } from '../kernels/bytes';
import { Abandoned } from '../kernels/dual/host';
import { runDual } from '../kernels/dual/run';
import type { ExecutionOptions } from '../kernels/execution';
import { widthOf } from '../kernels/scalar';
import { engineFor } from '../kernels/select';
import { entryCount } from '../kernels/storage';
import type { CompressedRows, Factor, Pivots } from '../kernels/storage';
import * as eliminations from './elimination';
import { Arithmetic } from '../kernels/dual/arithmetic';
import { program } from './elimination/program.generated';
import { largestModulus } from './elimination/rows';
import { RowChoice } from './elimination/task';
import type { Result, Rows, Task } from './elimination/task';

/** Which fill to keep: see `Task` in elimination/task.ts. */
export type FillRule = { readonly level: number } | { readonly dropTolerance: number };

export interface FillOptions {
  readonly fill: FillRule;
  /** Add what is dropped to the diagonal, so that M keeps the row sums of A. */
  readonly modified: boolean;
}

/** What a factorization may use. */
export interface Room extends Pick<ExecutionOptions, 'backend'> {
  /** The most entries that the factor may have. */
  readonly maxEntries?: number;
  /** The most updates of an entry that making it may take. */
  readonly maxUpdates?: number;
  /** A factor without restarted rows, made under the same options from a matrix with this pattern. */
  readonly pattern?: Factor;
}

/**
 * 'partial' takes the rows in order and the largest entry of each. 'complete' also chooses the row: the
 * one with the fewest entries left. Given pivots are 0-based.
 */
export type LuPivoting = 'none' | 'partial' | 'complete' | Pivots;

export interface LuOptions extends FillOptions, Room {
  readonly pivoting: LuPivoting;
  /** What stands in for a pivot that cannot be found: 1, or the largest modulus in its row of A. */
  readonly missingPivot: 'unit' | 'scaled';
}

export interface CholeskyOptions extends FillOptions, Room {
  /** An array gives the 0-based row of every stage. */
  readonly pivoting: 'none' | 'markowitz' | Int32Array;
  /** The diagonal is first multiplied by one plus this. */
  readonly diagonalShift: number;
}

export interface Factorization {
  /** 0-based. */
  readonly factor: Factor & { readonly pivots: Pivots };
  /** Rows of LU that found no pivot and were eliminated again, keeping all their fill. */
  readonly restartedRows: number;
  /** Those of them that still found none; in Cholesky, pivots that were not positive. */
  readonly replacedPivots: number;
}

/** Takes what it needs from a factorization whose arrays are about to be freed. */
export type Receiver<Kept> = (factorization: Factorization) => Kept;

export class FactorTooLarge extends InputError {
  constructor(readonly maxEntries: number) {
    super(`the factor needs more than the ${maxEntries} entries that there is room for`);
  }
}

/** Offsets of complex values must stay within 32-bit integers. */
const ENTRY_LIMIT = 2 ** 30 - 1;

const NO_INDICES = new Int32Array(0);
const NO_PIVOTS = { rows: NO_INDICES, columns: NO_INDICES };

/**
 * Both triangles of the matrix must be stored. With a drop tolerance, fill smaller than that multiple of
 * the largest modulus in A is dropped.
 * @throws FactorTooLarge
 */
export function factorizeLu<Kept>(
  A: CompressedRows,
  options: LuOptions,
  keep: Receiver<Kept>,
): Kept {
  const { fill, pivoting, missingPivot } = options;
  const tolerance = 'level' in fill ? 0 : fill.dropTolerance;
  const arithmetic = new Arithmetic(A.field === 'complex');
  const settings = {
    minSize: tolerance && tolerance * largestModulus(arithmetic, rowsOf(A), 0, A.n),
    largestPivot: pivoting === 'partial' || pivoting === 'complete',
    unitPivot: missingPivot === 'unit',
    diagonalScale: 1,
  };
  return eliminate(A, options, settings, keep);
}

/**
 * The matrix is a lower triangle. With a drop tolerance, fill at (i, j) smaller than that multiple of
 * √|aᵢᵢaⱼⱼ| is dropped. As D is real, the modified form keeps the real parts of the row sums.
 * @throws FactorTooLarge
 */
export function factorizeCholesky<Kept>(
  A: CompressedRows,
  options: CholeskyOptions,
  keep: Receiver<Kept>,
): Kept {
  const { fill, pivoting, diagonalShift } = options;
  const settings = {
    minSize: 'level' in fill ? 0 : fill.dropTolerance,
    largestPivot: false,
    unitPivot: false,
    diagonalScale: 1 + diagonalShift,
  };
  const pivots = typeof pivoting === 'object' ? { ...NO_PIVOTS, rows: pivoting } : pivoting;
  return eliminate(A, { ...options, pivoting: pivots }, settings, keep);
}

/** The receiver that keeps all of it. */
export function whole({ factor, ...repairs }: Factorization): Factorization {
  const { rowStart, columns, values, diagonal, pivots } = factor;
  const rows = duplicate(pivots.rows);
  const arrays = {
    rowStart: duplicate(rowStart),
    columns: duplicate(columns),
    values: duplicate(values),
  };
  return {
    ...repairs,
    factor: {
      ...factor,
      ...arrays,
      diagonal: diagonal && duplicate(diagonal),
      pivots: { rows, columns: diagonal ? duplicate(pivots.columns) : rows },
    },
  };
}

function eliminate<Kept>(
  A: CompressedRows,
  options: FillOptions & Room & { pivoting: LuPivoting | 'markowitz' },
  settings: Pick<Task, 'minSize' | 'largestPivot' | 'unitPivot' | 'diagonalScale'>,
  keep: Receiver<Kept>,
): Kept {
  const { fill, modified, pivoting } = options;
  const maxEntries = Math.min(options.maxEntries ?? ENTRY_LIMIT, ENTRY_LIMIT);
  const given = typeof pivoting === 'object' ? pivoting : undefined;
  const sparsest = pivoting === 'complete' || pivoting === 'markowitz';
  const maxLevel = Math.min('level' in fill ? fill.level : Infinity, A.n);
  // Drop tolerances and chosen pivots make a pattern depend on values.
  const symbolic = maxLevel > 0 && maxLevel < A.n && pivoting === 'none';
  const pattern = symbolic ? options.pattern : undefined;
  const task: Task = {
    ...settings,
    matrix: rowsOf(A),
    pattern: rowsOf(pattern ?? { ...A, n: 0 }, false),
    maxLevel: pattern ? 0 : maxLevel,
    modified,
    maxEntries,
    maxUpdates: options.maxUpdates ?? Infinity,
    rowChoice: given ? RowChoice.Given : sparsest ? RowChoice.Sparsest : RowChoice.Next,
    pivotRows: (given ?? NO_PIVOTS).rows,
    pivotColumns: (given ?? NO_PIVOTS).columns,
  };

  const name = A.hermitian ? 'eliminateCholesky' : 'eliminateLu';
  const engine = engineFor(entryCount(A), options);
  try {
    return runDual({ program, name, task: eliminations[name] }, engine, task, (result) =>
      // A restart would give the rows after it other levels than the earlier pattern has.
      pattern && result.restartedRows > 0
        ? eliminate(A, { ...options, pattern: undefined }, settings, keep)
        : keep(factorizationOf(A, result)),
    );
  } catch (error) {
    throw error instanceof Abandoned ? new FactorTooLarge(maxEntries) : error;
  }
}

/** Cut to their extents, as they may be copied. */
function rowsOf(matrix: CompressedRows, withValues = true): Rows {
  const { field, n, base, rowStart, columns, values } = matrix;
  const count = entryCount(matrix);
  return {
    complex: field === 'complex',
    n,
    base,
    rowStart: rowStart.subarray(0, n + 1),
    columns: columns.subarray(0, count),
    values: values.subarray(0, withValues ? count * widthOf(field) : 0),
  };
}

function factorizationOf({ field, n, hermitian }: CompressedRows, result: Result): Factorization {
  const { restartedRows, replacedPivots, pivotRows, pivotColumns } = result;
  const shape = { field, n, hermitian, base: 0 };
  const { rowStart, columns, values } = rowsOf({ ...result.factor, ...shape });
  const diagonal = hermitian ? undefined : result.diagonal;
  const pivots = { rows: pivotRows, columns: pivotColumns };
  const factor = { ...shape, rowStart, columns, values, diagonal, pivots };
  return { factor, restartedRows, replacedPivots };
}
