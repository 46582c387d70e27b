// Incomplete Cholesky, M = P·L·D·Lᴴ·Pᵀ: J. A. Meijerink and H. A. van der Vorst, Math. Comp. 31
// (1977), 148–162. Each column finds its pattern, and then gathers its updates from earlier ones, when
// its turn comes. Only the diagonal is kept current, for the choice of pivots.
import { discard, Doubles, filledIntegers, int } from '../../kernels/dual/host';
import { Integers, newDoubles, newIntegers } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { pivotError } from './noise';
import { Remainder } from './remainder';
import { RowLists } from './row-lists';
import {
  discardRows,
  endsInDiagonal,
  entriesIn,
  largestModulus,
  padded,
  transposed,
  Transposition,
} from './rows';
import { Store } from './store';
import { NONE, Result, RowChoice, Rows, Task } from './task';
import { WorkingRow } from './working-row';

/** The matrix is a lower triangle. The imaginary part of its diagonal is ignored. */
export function eliminateCholesky(task: Task): Result {
  if (task.pattern.n > 0) task.matrix = padded(task.matrix, task.pattern);
  const inOrder = task.rowChoice === RowChoice.Next;
  const diagonal = diagonalOf(task.matrix);
  const columns = transposed(task.matrix, inOrder ? Transposition.Plain : Transposition.Hermitian);
  const entries = entriesIn(task.matrix);
  discardRows(task.matrix);
  return new Cholesky(task, columns, diagonal, entries).run();
}

function diagonalOf(A: Rows): Doubles {
  const arithmetic = new Arithmetic(A.complex);
  const diagonal = newDoubles(A.n);
  for (let i = 0; i < A.n; i++) {
    diagonal[i] = endsInDiagonal(A, i)
      ? arithmetic.real(A.values, A.rowStart[i + 1] - A.base - 1)
      : 0;
  }
  return diagonal;
}

class Cholesky {
  private readonly arithmetic: Arithmetic;
  /** L by columns, each headed by its inverse pivot, with the row numbers of A. */
  private readonly store: Store;
  private readonly columnStart: Integers;
  /** Where levels are kept: the end of the entries of each column that can cause fill. */
  private readonly causesEnd: Integers;
  private readonly rowLists: RowLists;
  private readonly order: Integers;
  private readonly stageOf: Integers;
  /** √|aᵢᵢ|, the scale of row and column i. */
  private readonly scale: Doubles;
  /** The sizes of what has been added to each diagonal entry, which is all that it can cancel against. */
  private readonly terms: Doubles;
  /** The rounding error that each diagonal entry has inherited from the pivots so far. */
  private readonly errors: Doubles;
  private largestInMatrix: number = 0;
  private replacedPivots: int = 0;

  /** The column of the current stage. Its first `kept` members go to L. */
  private readonly column: WorkingRow;
  private kept: int = 0;
  private readonly multiplier: Doubles = newDoubles(2);

  /** @param diagonal Becomes that of the matrix that remains, with the pivots of the rows that are done. */
  constructor(
    private readonly task: Task,
    private readonly columns: Rows,
    private readonly diagonal: Doubles,
    entries: int,
  ) {
    const n = columns.n;
    const arithmetic = new Arithmetic(columns.complex);
    this.arithmetic = arithmetic;
    const store = new Store(arithmetic, task, entries);
    this.store = store;
    this.causesEnd = newIntegers(store.keepsLevels ? n : 0);
    this.columnStart = filledIntegers(n + 1, 0);
    this.rowLists = new RowLists(n);
    this.order = newIntegers(n);
    this.stageOf = filledIntegers(n, NONE);
    this.scale = newDoubles(n);
    this.terms = newDoubles(n);
    this.errors = newDoubles(n);
    this.column = new WorkingRow(arithmetic, n);
    for (let i = 0; i < n; i++) {
      this.scale[i] = Math.sqrt(Math.abs(diagonal[i]));
      diagonal[i] *= task.diagonalScale;
      this.terms[i] = Math.abs(diagonal[i]);
      this.errors[i] = 0;
    }
  }

  run(): Result {
    const task = this.task;
    const n = this.columns.n;
    if (task.rowChoice === RowChoice.Sparsest) {
      const remainder = new Remainder(task, this.columns, true, this.diagonal);
      for (let k = 0; k < n; k++) {
        this.stage(k, remainder.takeRow());
        this.updateRemainder(this.order[k], remainder);
      }
    } else {
      const given = task.rowChoice === RowChoice.Given;
      for (let k = 0; k < n; k++) this.stage(k, given ? task.pivotRows[k] : k);
    }
    discardRows(this.columns);
    const result = new Result(this.byRows(), newIntegers(0), this.order, this.order);
    result.replacedPivots = this.replacedPivots;
    return result;
  }

  /** Makes the column of row `pivot` into column k of L. */
  private stage(k: int, pivot: int): void {
    this.order[k] = pivot;
    this.stageOf[pivot] = k;
    this.load(pivot);
    const reach = this.reach();
    if (reach > 0) this.findPattern(pivot, reach);
    this.reduce(pivot, reach === 0);
    this.drop(pivot);
    const error = pivotError(this.terms[pivot], this.errors[pivot], k);
    if (this.diagonal[pivot] <= error) this.repair(pivot);
    this.storeColumn(k, pivot, error);
  }

  /** The highest level of fill that is formed. The modified form needs the values of what it drops. */
  private reach(): int {
    return this.task.modified ? this.columns.n : this.task.maxLevel;
  }

  private load(pivot: int): void {
    const A = this.columns;
    this.column.clear();
    this.column.bar(pivot);
    for (let p = A.rowStart[pivot], end = A.rowStart[pivot + 1]; p < end; p++) {
      const i = A.columns[p];
      if (this.stageOf[i] === NONE) this.column.load(i, A.values, p);
    }
  }

  /** The symbolic phase: admits the fill that the columns with an entry in the pivot's row cause. */
  private findPattern(pivot: int, maxLevel: int): void {
    const store = this.store;
    const lists = this.rowLists;
    const loaded = this.column.size;
    for (let link = lists.first(pivot); link !== NONE; link = lists.next(link)) {
      const eliminated = store.keepsLevels ? store.levels[lists.entry(link)] : 0;
      if (eliminated >= maxLevel) continue;
      const stage = lists.stage(link);
      const end = store.keepsLevels ? this.causesEnd[stage] : this.columnStart[stage + 1];
      this.column.admit(store, this.columnStart[stage] + 1, end, eliminated, maxLevel);
    }
    this.column.zeroFrom(loaded);
  }

  /** The numeric kernel: w ← w − Σⱼ L(:, j)·dⱼ·conj(L(pivot, j)) */
  private reduce(pivot: int, withoutFill: boolean): void {
    const store = this.store;
    const lists = this.rowLists;
    // In such a column the rows that remain are those below the pivot's.
    const inOrder = withoutFill && this.task.rowChoice === RowChoice.Next;
    for (let link = lists.first(pivot); link !== NONE; link = lists.release(link)) {
      const stage = lists.stage(link);
      const entry = lists.entry(link);
      const from = (inOrder ? entry : this.columnStart[stage]) + 1;
      const d = this.diagonal[this.order[stage]];
      this.arithmetic.conjugate(d, store.values, entry, this.multiplier, 0);
      this.column.subtract(
        this.multiplier,
        0,
        store,
        from,
        this.columnStart[stage + 1],
        withoutFill,
      );
    }
  }

  private drop(pivot: int): void {
    const task = this.task;
    const column = this.column;
    const members = column.members;
    this.kept = column.size;
    if (task.minSize === 0 && !task.modified) return;
    let kept = 0;
    for (let m = 0; m < column.size; m++) {
      const i = members[m];
      if (column.keeps(i, task.maxLevel, task.minSize * this.scale[i] * this.scale[pivot])) {
        members[m] = members[kept];
        members[kept++] = i;
      } else if (task.modified) {
        const dropped = this.arithmetic.real(column.values, i);
        this.addToDiagonal(i, dropped);
        this.addToDiagonal(pivot, dropped);
      }
    }
    this.kept = kept;
  }

  private addToDiagonal(i: int, term: number): void {
    this.diagonal[i] += term;
    this.terms[i] += Math.abs(term);
  }

  /** A pivot that dominates its column, so that the repair causes no growth further on. */
  private repair(pivot: int): void {
    const column = this.column;
    let sum: number = 0;
    for (let m = 0; m < this.kept; m++)
      sum += this.arithmetic.modulus(column.values, column.members[m]);
    const original = this.scale[pivot] * this.scale[pivot];
    let repaired = Math.max(Math.max(sum, original), -this.diagonal[pivot]);
    if (repaired === 0) repaired = this.scaleOfMatrix();
    this.diagonal[pivot] = repaired;
    this.replacedPivots++;
  }

  private scaleOfMatrix(): number {
    if (this.largestInMatrix > 0) return this.largestInMatrix;
    let largest = largestModulus(this.arithmetic, this.columns, 0, this.columns.n);
    for (let i = 0; i < this.columns.n; i++)
      largest = Math.max(largest, this.scale[i] * this.scale[i]);
    this.largestInMatrix = largest > 0 ? largest : 1;
    return this.largestInMatrix;
  }

  private storeColumn(k: int, pivot: int, error: number): void {
    const arithmetic = this.arithmetic;
    const store = this.store;
    const column = this.column;
    const diagonal = this.diagonal;
    const errors = this.errors;
    const inverse = 1.0 / diagonal[pivot];
    store.reserve(1 + this.kept);
    const rows = store.columns;
    const values = store.values;
    const w = column.values;
    let p = store.size;
    rows[p] = pivot;
    arithmetic.assign(inverse, values, p++);
    for (let m = 0, kept = this.kept; m < kept; m++, p++) {
      const i = column.members[m];
      rows[p] = i;
      if (store.keepsLevels) store.levels[p] = column.level[i];
      arithmetic.scale(inverse, w, i, values, p);
      diagonal[i] -= arithmetic.realDot(values, p, w, i);
      errors[i] += arithmetic.size(values, p) * error;
      this.rowLists.add(i, k, p);
    }
    this.columnStart[k + 1] = store.size = p;
    if (!store.keepsLevels) return;
    const reach = this.reach();
    while (p > this.columnStart[k] + 1 && store.levels[p - 1] >= reach) p--;
    this.causesEnd[k] = p;
  }

  private updateRemainder(pivot: int, remainder: Remainder): void {
    const column = this.column;
    // Without either, each row whose diagonal has changed is about to lose an entry too.
    if (remainder.followsFill || this.task.modified) {
      const changed = this.task.modified ? column.size : this.kept;
      for (let m = 0; m < changed; m++) remainder.reconsider(column.members[m]);
    }
    remainder.eliminate(pivot);
    if (!remainder.followsFill) return;
    for (let m = 0; m < this.kept; m++) {
      const i = column.members[m];
      remainder.addToPivotColumn(i, this.strengthOf(i, pivot, remainder));
    }
    for (let m = 0; m < this.kept; m++) {
      const i = column.members[m];
      remainder.addFill(i, this.strengthOf(i, pivot, remainder));
    }
  }

  /** By size, the product of two is the modulus of their update over its √|aᵢᵢaⱼⱼ|. */
  private strengthOf(i: int, pivot: int, remainder: Remainder): number {
    if (remainder.byLevel) return -this.column.level[i];
    const modulus = this.arithmetic.modulus(this.column.values, i);
    return modulus / (this.scale[i] * Math.sqrt(this.diagonal[pivot]));
  }

  /** L by rows, numbered by stage. */
  private byRows(): Rows {
    const store = this.store;
    discard(store.levels);
    if (this.task.rowChoice !== RowChoice.Next) {
      for (let p = 0; p < store.size; p++) store.columns[p] = this.stageOf[store.columns[p]];
    }
    const byColumns = new Rows(this.columnStart, store.columns, store.values);
    byColumns.n = this.columns.n;
    byColumns.complex = this.columns.complex;
    return transposed(byColumns, Transposition.Plain);
  }
}
