// Incomplete Cholesky, M = P·L·D·Lᴴ·Pᵀ: J. A. Meijerink and H. A. van der Vorst, Math. Comp. 31
// (1977), 148–162. Each column gathers its updates from earlier ones when its turn comes; only the
// diagonal is kept current, for the choice of pivots.
import { widthOf } from '../kernels/scalar';
import { accumulate, entryCount } from '../kernels/storage';
import type { CompressedRows, Factor, Pivots } from '../kernels/storage';
import { diagonalOf } from '../matrix/diagonal';
import { largestModulus } from '../matrix/norms';
import { indexByColumn } from '../matrix/pattern';
import type { ColumnIndex } from '../matrix/pattern';
import { FactorStore } from './factor-store';
import type { Room } from './factor-store';
import { MarkowitzOrder } from './markowitz';
import { rowArithmetic } from './row-arithmetic';
import type { RowArithmetic } from './row-arithmetic';
import { limitsOf, PIVOT_NOISE, WorkingRow } from './working-row';
import type { FillOptions } from './working-row';
import { quickZeroFill } from './zero-fill';

export interface CholeskyOptions extends FillOptions, Room {
  /** An array gives the 0-based row of every stage. */
  readonly pivoting: 'none' | 'markowitz' | Int32Array;
  /** The diagonal is first multiplied by one plus this. */
  readonly diagonalShift: number;
}

export interface CholeskyFactorization {
  /** 0-based, or with the base of the matrix. */
  readonly factor: Factor & { readonly pivots: Pivots };
  /** Pivots that were not positive, and were replaced to keep M positive definite. */
  readonly replacedPivots: number;
}

/**
 * The matrix is a lower triangle; the imaginary part of its diagonal is ignored. With a drop
 * tolerance, fill at (i, j) smaller than that multiple of √|aᵢᵢaⱼⱼ| is dropped. As D is real, the
 * modified form keeps the real parts of the row sums.
 * @throws FactorTooLarge
 */
export function factorizeCholesky(
  matrix: CompressedRows,
  options: CholeskyOptions,
): CholeskyFactorization {
  const factor = quickZeroFill(matrix, options);
  return factor ? { factor, replacedPivots: 0 } : new Elimination(matrix, options).run();
}

const NONE = -1;

/** The tags of a stored entry: its stage, the next entry in its row, and its level. */
const STAGE = 0;
const NEXT = 1;
const LEVEL = 2;

class Elimination {
  private readonly arithmetic: RowArithmetic;
  private readonly width: number;
  private readonly maxLevel: number;
  private readonly dropTolerance: number;
  private readonly byColumn: ColumnIndex;
  private readonly column: WorkingRow;
  /** L by columns, each headed by its pivot, with the row numbers of A. */
  private readonly store: FactorStore;
  private readonly columnStart: Int32Array;
  /** The latest stored entry in each row, which heads the list of them all. */
  private readonly lastInRow: Int32Array;
  private readonly stageOfRow: Int32Array;
  private readonly order: Int32Array;
  /** √|aᵢᵢ|, the scale of row and column i. */
  private readonly scale: Float64Array;
  /** The diagonal of the matrix that remains, and the pivot of each row that is done. */
  private readonly diagonal: Float64Array;
  private readonly multiplier = new Float64Array(2);
  private replacedPivots = 0;
  private largestInMatrix?: number;

  constructor(
    private readonly matrix: CompressedRows,
    private readonly options: CholeskyOptions,
  ) {
    const { field, n } = matrix;
    const { fill } = options;
    ({ maxLevel: this.maxLevel, dropTolerance: this.dropTolerance } = limitsOf(fill));
    this.arithmetic = rowArithmetic[field];
    this.width = widthOf(field);
    this.byColumn = indexByColumn(matrix);
    this.column = new WorkingRow(field, n);
    const keepsLevels = 'level' in fill && fill.level > 0;
    this.store = new FactorStore(field, entryCount(matrix), options, keepsLevels ? 3 : 2);
    this.columnStart = new Int32Array(n + 1);
    this.lastInRow = new Int32Array(n).fill(NONE);
    this.stageOfRow = new Int32Array(n).fill(NONE);
    this.order = new Int32Array(n);
    this.scale = new Float64Array(n);
    this.diagonal = new Float64Array(n);
    const original = diagonalOf(matrix);
    for (let i = 0; i < n; i++) {
      this.scale[i] = Math.sqrt(Math.abs(original[this.width * i]));
      this.diagonal[i] = original[this.width * i] * (1 + options.diagonalShift);
    }
  }

  run(): CholeskyFactorization {
    const { matrix, order } = this;
    const { pivoting } = this.options;
    const markowitz =
      pivoting === 'markowitz' ? new MarkowitzOrder(matrix, this.diagonal) : undefined;
    for (let k = 0; k < matrix.n; k++) {
      const pivot = typeof pivoting === 'object' ? pivoting[k] : (markowitz?.next() ?? k);
      order[k] = pivot;
      this.stageOfRow[pivot] = k;
      this.load(pivot);
      this.reduce(pivot);
      this.storeColumn(k, pivot, this.drop(pivot));
      if (markowitz && this.maxLevel > 0) this.predictFill(k, markowitz);
      markowitz?.eliminated(pivot, this.column);
    }

    const { field, n } = matrix;
    const rowStart = this.transpose();
    const entries = this.store.take(rowStart[n]);
    const pivots = { rows: order, columns: order };
    const factor = { field, n, rowStart, ...entries, base: 0, hermitian: true, pivots };
    return { factor, replacedPivots: this.replacedPivots };
  }

  /** The column of A, in the rows that remain. Above the diagonal it is the conjugate of a row. */
  private load(pivot: number): void {
    const { arithmetic, column, stageOfRow } = this;
    const { rowStart, columns, values, base } = this.matrix;
    const { start, rows, offsets } = this.byColumn;
    column.clear();
    for (let p = rowStart[pivot] - base, end = rowStart[pivot + 1] - base; p < end; p++) {
      const i = columns[p] - base;
      if (stageOfRow[i] !== NONE) continue;
      column.add(i, 0);
      arithmetic.conjugate(1, values, p, column.values, i);
    }
    for (let p = start[pivot], end = start[pivot + 1]; p < end; p++) {
      const i = rows[p];
      if (stageOfRow[i] !== NONE) continue;
      column.add(i, 0);
      arithmetic.copy(values, offsets[p], column.values, i);
    }
  }

  /** w ← w − Σⱼ L(:, j)·dⱼ·conj(L(pivot, j)) */
  private reduce(pivot: number): void {
    const { arithmetic, column, store, columnStart, multiplier } = this;
    const stages = store.tags[STAGE];
    const next = store.tags[NEXT];
    const tracksFill = this.maxLevel > 0 || this.options.modified;
    for (let entry = this.lastInRow[pivot]; entry !== NONE; entry = next[entry]) {
      const j = stages[entry];
      const from = columnStart[j] + 1;
      const to = columnStart[j + 1];
      for (let p = from; tracksFill && p < to; p++) {
        const i = store.columns[p];
        if (this.stageOfRow[i] === NONE) column.admit(i, this.levelOfFill(entry, p));
      }
      arithmetic.conjugate(this.diagonal[this.order[j]], store.values, entry, multiplier, 0);
      if (tracksFill) arithmetic.subtractRow(multiplier, 0, store, from, to, column.values);
      else column.subtractWithoutFill(multiplier, 0, store, from, to);
    }
  }

  private levelOfFill(p: number, q: number): number {
    const { tags } = this.store;
    return tags.length > LEVEL ? Math.max(tags[LEVEL][p], tags[LEVEL][q]) + 1 : 1;
  }

  private minModulus(i: number, j: number): number {
    return this.dropTolerance * this.scale[i] * this.scale[j];
  }

  /** Moves the members that are kept to the front, and returns their number. */
  private drop(pivot: number): number {
    const { column, diagonal } = this;
    const { members } = column;
    let kept = 0;
    for (let m = 0; m < column.size; m++) {
      const i = members[m];
      if (column.keeps(i, this.maxLevel, this.minModulus(i, pivot))) {
        members[m] = members[kept];
        members[kept++] = i;
      } else if (this.options.modified) {
        diagonal[i] += column.values[this.width * i];
        diagonal[pivot] += column.values[this.width * i];
      }
    }
    return kept;
  }

  private storeColumn(k: number, pivot: number, kept: number): void {
    const { arithmetic, column, store, diagonal, lastInRow } = this;
    if (diagonal[pivot] <= PIVOT_NOISE * this.scale[pivot] ** 2) this.repair(pivot, kept);
    const reciprocal = 1 / diagonal[pivot];
    let end = this.columnStart[k];
    store.reserve(end + 1 + kept);
    const { columns, values, tags } = store;
    columns[end] = pivot;
    tags[STAGE][end] = k;
    arithmetic.assign(reciprocal, values, end++);
    for (let m = 0; m < kept; m++, end++) {
      const i = column.members[m];
      columns[end] = i;
      tags[STAGE][end] = k;
      tags[NEXT][end] = lastInRow[i];
      lastInRow[i] = end;
      if (tags.length > LEVEL) tags[LEVEL][end] = column.level[i];
      arithmetic.scale(reciprocal, column.values, i, values, end);
      diagonal[i] -= arithmetic.realDot(values, end, column.values, i);
    }
    this.columnStart[k + 1] = end;
  }

  /** A pivot that dominates its column, so that the repair causes no growth further on. */
  private repair(pivot: number, kept: number): void {
    const { members, values } = this.column;
    let sum = 0;
    for (let m = 0; m < kept; m++) sum += this.arithmetic.modulus(values, members[m]);
    this.diagonal[pivot] =
      Math.max(sum, this.scale[pivot] ** 2, -this.diagonal[pivot]) ||
      (this.largestInMatrix ??= largestModulus(this.matrix) || 1);
    this.replacedPivots++;
  }

  private predictFill(k: number, markowitz: MarkowitzOrder): void {
    const { arithmetic, columnStart } = this;
    const { columns, values } = this.store;
    for (let p = columnStart[k] + 1; p < columnStart[k + 1]; p++) {
      const size = arithmetic.modulus(this.column.values, columns[p]);
      for (let q = columnStart[k] + 1; q < p; q++) {
        if (this.levelOfFill(p, q) > this.maxLevel) continue;
        if (size * arithmetic.modulus(values, q) < this.minModulus(columns[p], columns[q]))
          continue;
        markowitz.countFill(columns[p], columns[q]);
      }
    }
  }

  /** Rearranges the stored columns into rows numbered by stage, in place. Returns their starts. */
  private transpose(): Int32Array {
    const { arithmetic, stageOfRow, multiplier: held } = this;
    const { columns, values, tags } = this.store;
    const { n } = this.matrix;
    const count = this.columnStart[n];
    const rowStart = new Int32Array(n + 1);
    for (let p = 0; p < count; p++) rowStart[stageOfRow[columns[p]] + 1]++;
    const free = this.columnStart;
    free.set(accumulate(rowStart));

    const source = tags[NEXT];
    for (let p = 0; p < count; p++) source[free[stageOfRow[columns[p]]]++] = p;
    for (let p = 0; p < count; p++) columns[p] = tags[STAGE][source[p]];
    for (let first = 0; first < count; first++) {
      if (source[first] === NONE) continue;
      arithmetic.copy(values, first, held, 0);
      for (let p = first, from = source[p]; from !== NONE; p = from, from = source[p]) {
        if (from === first) arithmetic.copy(held, 0, values, p);
        else arithmetic.copy(values, from, values, p);
        source[p] = NONE;
      }
    }
    return rowStart;
  }
}
