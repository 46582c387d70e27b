// Incomplete LU, row by row: J. A. Meijerink and H. A. van der Vorst, Math. Comp. 31 (1977),
// 148–162, in the IKJ form of Y. Saad, Iterative Methods for Sparse Linear Systems, chapter 10.
import { entryCount } from '../kernels/storage';
import type { CompressedRows, Factor, Pivots } from '../kernels/storage';
import { largestModulus } from '../matrix/norms';
import { findEntry } from '../matrix/pattern';
import { FactorStore } from './factor-store';
import type { Room } from './factor-store';
import { pivotOrder } from './ilu-pivoting';
import type { LuPivoting, PivotOrder } from './ilu-pivoting';
import { StageQueue } from './queues';
import { rowArithmetic } from './row-arithmetic';
import type { RowArithmetic } from './row-arithmetic';
import { limitsOf, PIVOT_NOISE, WorkingRow } from './working-row';
import type { FillOptions } from './working-row';
import { quickZeroFill } from './zero-fill';

export interface LuOptions extends FillOptions, Room {
  readonly pivoting: LuPivoting;
  /** What stands in for a pivot that cannot be found: 1, or the largest modulus in its row of A. */
  readonly missingPivot: 'unit' | 'scaled';
}

export interface LuFactorization {
  /** 0-based, or with the base of the matrix. */
  readonly factor: Factor & { readonly diagonal: Int32Array; readonly pivots: Pivots };
  /** Rows that found no pivot and were eliminated again, keeping all their fill. */
  readonly restartedRows: number;
  /** Those of them that still found none. */
  readonly replacedPivots: number;
}

/**
 * Both triangles of the matrix must be stored. With a drop tolerance, fill smaller than that
 * multiple of the largest modulus in A is dropped.
 * @throws FactorTooLarge
 */
export function factorizeLu(matrix: CompressedRows, options: LuOptions): LuFactorization {
  const factor = quickZeroFill(matrix, options) as LuFactorization['factor'] | undefined;
  return factor
    ? { factor, restartedRows: 0, replacedPivots: 0 }
    : new Elimination(matrix, options).run();
}

const NONE = -1;

class Elimination {
  private readonly arithmetic: RowArithmetic;
  private readonly order: PivotOrder;
  private readonly row: WorkingRow;
  /** Earlier stages that the working row has yet to be reduced by. */
  private readonly pending: StageQueue;
  /** Until the end, rows of U hold columns of A. The one tag, if any, is the level. */
  private readonly store: FactorStore;
  private readonly rowStart: Int32Array;
  private readonly diagonal: Int32Array;
  private readonly pivots: Pivots;
  private readonly stageOfColumn: Int32Array;
  private readonly dropped = new Float64Array(2);
  private firstFreeColumn = 0;
  private largestInMatrix?: number;
  /** The end of the stored entries. */
  private end = 0;
  /** The working row's members that go to U are moved to the front; this many of them. */
  private upperSize = 0;

  constructor(
    private readonly matrix: CompressedRows,
    private readonly options: LuOptions,
  ) {
    const { field, n } = matrix;
    const { fill } = options;
    const keepsLevels = 'level' in fill && fill.level > 0;
    this.arithmetic = rowArithmetic[field];
    this.order = pivotOrder(matrix, options.pivoting);
    this.row = new WorkingRow(field, n);
    this.pending = new StageQueue(n);
    this.store = new FactorStore(field, entryCount(matrix), options, keepsLevels ? 1 : 0);
    this.rowStart = new Int32Array(n + 1);
    this.diagonal = new Int32Array(n);
    this.pivots = { rows: new Int32Array(n), columns: new Int32Array(n) };
    this.stageOfColumn = new Int32Array(n).fill(NONE);
  }

  run(): LuFactorization {
    const { matrix, order, pivots, rowStart, diagonal } = this;
    const { field, n } = matrix;
    const { maxLevel, dropTolerance } = limitsOf(this.options.fill);
    const minModulus = dropTolerance > 0 ? dropTolerance * largestModulus(matrix) : 0;
    let restartedRows = 0;
    let replacedPivots = 0;

    for (let k = 0; k < n; k++) {
      const i = order.row(k);
      this.reduce(k, i, maxLevel, minModulus);
      let j = this.choosePivot(k, i);
      if (j === NONE) {
        restartedRows++;
        this.reduce(k, i, Infinity, 0);
        this.row.members.subarray(0, this.upperSize).sort(); // as a row without fill is
        j = this.choosePivot(k, i);
      }
      if (j === NONE) {
        replacedPivots++;
        j = this.inventPivot(k, i);
      }
      this.storeUpper(k, j);
      pivots.rows[k] = i;
      pivots.columns[k] = j;
      this.stageOfColumn[j] = k;
      order.eliminated?.(j);
    }

    this.numberByStage();
    const entries = this.store.take(this.end);
    const factor = { field, n, rowStart, ...entries, base: 0, hermitian: false, diagonal, pivots };
    return { factor, restartedRows, replacedPivots };
  }

  /** Reduces row i of A by the stages before k. Stores its part of L and leaves the rest. */
  private reduce(k: number, i: number, maxLevel: number, minModulus: number): void {
    const { arithmetic, row, pending, store, diagonal, rowStart } = this;
    const tracksFill = maxLevel > 0 || this.options.modified;
    this.load(i);
    this.end = rowStart[k];

    while (pending.size > 0) {
      const stage = pending.pop();
      const j = this.pivots.columns[stage];
      if (!this.survives(j, maxLevel, minModulus)) continue;
      const from = diagonal[stage] + 1;
      const to = rowStart[stage + 1];
      if (tracksFill) {
        this.admitFill(stage, row.level[j]);
        arithmetic.subtractRow(row.values, j, store, from, to, row.values);
      } else row.subtractWithoutFill(row.values, j, store, from, to);
      store.reserve(this.end + 1);
      store.columns[this.end] = stage;
      arithmetic.multiply(row.values, j, store.values, diagonal[stage], store.values, this.end++);
    }

    let upperSize = 0;
    for (let m = 0; m < row.size; m++) {
      const j = row.members[m];
      if (this.stageOfColumn[j] === NONE && this.survives(j, maxLevel, minModulus)) {
        row.members[upperSize++] = j;
      }
    }
    this.upperSize = upperSize;
  }

  private load(i: number): void {
    const { arithmetic, row, stageOfColumn } = this;
    const { rowStart, columns, values, base } = this.matrix;
    row.clear();
    this.dropped[0] = this.dropped[1] = 0;
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      const j = columns[p] - base;
      row.add(j, 0);
      arithmetic.copy(values, p, row.values, j);
      if (stageOfColumn[j] !== NONE) this.pending.push(stageOfColumn[j]);
    }
  }

  private admitFill(stage: number, eliminatedLevel: number): void {
    const { row, stageOfColumn } = this;
    const { columns, tags } = this.store;
    for (let p = this.diagonal[stage] + 1, end = this.rowStart[stage + 1]; p < end; p++) {
      const j = columns[p];
      const level = tags.length > 0 ? Math.max(eliminatedLevel, tags[0][p]) + 1 : 1;
      if (row.admit(j, level) && stageOfColumn[j] !== NONE) this.pending.push(stageOfColumn[j]);
    }
  }

  private survives(j: number, maxLevel: number, minModulus: number): boolean {
    if (this.row.keeps(j, maxLevel, minModulus)) return true;
    if (this.options.modified) this.arithmetic.add(this.row.values, j, this.dropped, 0);
    return false;
  }

  /** The column of a usable pivot, or NONE. */
  private choosePivot(k: number, i: number): number {
    const { arithmetic, row, matrix } = this;
    const j = this.order.columns ? this.order.columns[k] : this.largestEntry();
    if (j === NONE || !this.isInUpper(j)) return NONE;
    if (this.options.modified) arithmetic.add(this.dropped, 0, row.values, j);
    const original = findEntry(matrix, i, j);
    const noise = original < 0 ? 0 : PIVOT_NOISE * arithmetic.modulus(matrix.values, original);
    return arithmetic.modulus(row.values, j) <= noise ? NONE : j;
  }

  private isInUpper(j: number): boolean {
    for (let m = 0; m < this.upperSize; m++) if (this.row.members[m] === j) return true;
    return false;
  }

  /** The lowest column among the entries of largest modulus. */
  private largestEntry(): number {
    const { members, values } = this.row;
    let best = NONE;
    let largest = 0;
    for (let m = 0; m < this.upperSize; m++) {
      const j = members[m];
      const modulus = this.arithmetic.modulus(values, j);
      if (modulus > largest || (modulus === largest && j < best)) {
        best = j;
        largest = modulus;
      }
    }
    return best;
  }

  private inventPivot(k: number, i: number): number {
    const { matrix, row } = this;
    while (this.stageOfColumn[this.firstFreeColumn] !== NONE) this.firstFreeColumn++;
    const j = this.order.columns?.[k] ?? this.firstFreeColumn;
    if (!this.isInUpper(j)) row.members[this.upperSize++] = j;
    const { rowStart, base } = matrix;
    const scale = largestModulus(matrix, rowStart[i] - base, rowStart[i + 1] - base);
    const pivot = this.options.missingPivot === 'unit' ? 1 : scale || this.emptyRowScale();
    this.arithmetic.assign(pivot, row.values, j);
    return j;
  }

  private emptyRowScale(): number {
    return (this.largestInMatrix ??= largestModulus(this.matrix) || 1);
  }

  private storeUpper(k: number, pivotColumn: number): void {
    const { arithmetic, row, store } = this;
    store.reserve(this.end + this.upperSize);
    const { columns, values, tags } = store;
    const pivot = (this.diagonal[k] = this.end);
    let end = pivot + 1;
    columns[pivot] = k;
    arithmetic.invert(row.values, pivotColumn, values, pivot);
    for (let m = 0; m < this.upperSize; m++) {
      const j = row.members[m];
      if (j === pivotColumn) continue;
      columns[end] = j;
      if (tags.length > 0) tags[0][end] = row.level[j];
      arithmetic.multiply(row.values, j, values, pivot, values, end++);
    }
    this.rowStart[k + 1] = this.end = end;
  }

  /** Gives the entries of U the stage numbers of their columns, and sorts them. */
  private numberByStage(): void {
    const { arithmetic, diagonal, rowStart, stageOfColumn } = this;
    const { columns, values } = this.store;
    const dense = this.row.values;
    for (let k = 0; k < diagonal.length; k++) {
      const from = diagonal[k] + 1;
      const to = rowStart[k + 1];
      let sorted = true;
      for (let p = from; p < to; p++) {
        columns[p] = stageOfColumn[columns[p]];
        if (columns[p] < columns[p - 1]) sorted = false;
      }
      if (sorted) continue;
      for (let p = from; p < to; p++) arithmetic.copy(values, p, dense, columns[p]);
      for (let p = from; p < to; p++) this.pending.push(columns[p]);
      for (let p = from; p < to; p++) {
        arithmetic.copy(dense, (columns[p] = this.pending.pop()), values, p);
      }
    }
  }
}
