// Incomplete Cholesky, M = P·L·D·Lᴴ·Pᵀ: J. A. Meijerink and H. A. van der Vorst, Math. Comp. 31
// (1977), 148–162. Each column finds its pattern, and then gathers its updates from earlier ones, when
// its turn comes. Only the diagonal is kept current, for the choice of pivots.
import { abandon, discard, Doubles, filledIntegers, int } from '../../kernels/dual/host';
import { Integers, newDoubles, newIntegers } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Causes } from './causes';
import { Lists } from './lists';
import { pivotError } from './noise';
import { Remainder } from './remainder';
import {
  discardRows,
  endsInDiagonal,
  entriesIn,
  largestModulus,
  padded,
  transposed,
  Transposition,
} from './rows';
import { Sorter } from './sorter';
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
  /** The rows are taken as they come, and the columns of L are kept in ascending order. */
  private readonly inOrder: boolean;
  /** For each row that remains: the stage and the offset of each of its entries in L. */
  private readonly rowEntries: Lists;
  private readonly causes: Causes;
  /** For each row that remains: the stage and the level of each of its entries that can cause fill. */
  private readonly rowCauses: Lists;
  private readonly order: Integers;
  private readonly stageOf: Integers;
  /** √|aᵢᵢ|, the scale of row and column i. */
  private readonly scale: Doubles;
  /** The sizes of what has been added to each diagonal entry, which is all that it can cancel against. */
  private readonly terms: Doubles;
  /** The rounding error that each diagonal entry has inherited from the pivots so far. */
  private readonly errors: Doubles;
  /** What stands in for the pivot of a column of zeros. */
  private largestInMatrix: number = 1;
  private replacedPivots: int = 0;
  private updates: number = 0;

  /** The column of the current stage. Its first `kept` members go to L. */
  private readonly column: WorkingRow;
  private kept: int = 0;
  private readonly sorter: Sorter;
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
    const inOrder = task.rowChoice === RowChoice.Next;
    this.inOrder = inOrder;
    this.columnStart = filledIntegers(n + 1, 0);
    this.order = newIntegers(n);
    this.sorter = new Sorter(n);
    const causes = new Causes(task, entries);
    this.causes = causes;
    this.rowCauses = new Lists(causes.matter ? n : 0);
    this.rowEntries = new Lists(n);
    this.column = new WorkingRow(arithmetic, n);
    this.stageOf = filledIntegers(n, NONE);
    this.scale = newDoubles(n);
    this.terms = newDoubles(n);
    this.errors = newDoubles(n);
    this.store = new Store(arithmetic, task, entries, columns, inOrder && task.maxLevel === 0);
    let zeros = 0;
    for (let i = 0; i < n; i++) {
      this.scale[i] = Math.sqrt(Math.abs(diagonal[i]));
      diagonal[i] *= task.diagonalScale;
      this.terms[i] = Math.abs(diagonal[i]);
      this.errors[i] = 0;
      zeros += this.scale[i] === 0 ? 1 : 0;
    }
    if (zeros > 0) this.largestInMatrix = this.scaleOfMatrix();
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
    this.discardWork();
    const result = new Result(this.byRows(), newIntegers(0), this.order, this.order);
    result.replacedPivots = this.replacedPivots;
    return result;
  }

  /** Makes the column of row `pivot` into column k of L. */
  private stage(k: int, pivot: int): void {
    this.order[k] = pivot;
    this.stageOf[pivot] = k;
    this.load(pivot);
    const loaded = this.column.size;
    const length = this.rowEntries.take(pivot);
    this.findPattern(pivot, length);
    this.column.zeroFrom(loaded);
    this.reduce(length);
    if (this.updates > this.task.maxUpdates) abandon();
    this.drop(pivot);
    const error = pivotError(this.terms[pivot], this.errors[pivot], k);
    if (this.diagonal[pivot] <= error) this.repair(pivot);
    if (this.inOrder && this.column.size > loaded) this.sorter.sort(this.column.members, this.kept);
    this.storeColumn(k, pivot, error);
    if (this.causes.matter) this.recordCauses(k);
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
  private findPattern(pivot: int, length: int): void {
    const causes = this.causes;
    if (causes.matter) {
      const count = this.rowCauses.take(pivot);
      const taken = this.rowCauses.taken;
      for (let m = 0; m < count; m++)
        this.column.admitByLevel(causes, taken[2 * m], taken[2 * m + 1]);
    }
    // The modified form needs the values of what it drops.
    if (this.task.maxLevel < this.columns.n && !this.task.modified) return;
    const taken = this.rowEntries.taken;
    for (let m = 0; m < length; m++) {
      const stage = taken[2 * m];
      const from = this.firstLeft(stage, taken[2 * m + 1]);
      this.column.admitAll(this.store, from, this.columnStart[stage + 1], causes.otherLevel);
    }
  }

  /** The numeric kernel: w ← w − Σⱼ L(:, j)·dⱼ·conj(L(pivot, j)) */
  private reduce(length: int): void {
    const store = this.store;
    const taken = this.rowEntries.taken;
    for (let m = 0; m < length; m++) {
      const stage = taken[2 * m];
      const entry = taken[2 * m + 1];
      const from = this.firstLeft(stage, entry);
      const to = this.columnStart[stage + 1];
      const d = this.diagonal[this.order[stage]];
      this.arithmetic.conjugate(d, store.values, entry, this.multiplier, 0);
      this.column.subtract(this.multiplier, 0, store, from, to, this.inOrder);
      this.updates += to - from;
    }
  }

  /** Where the rows that remain can begin in a column of L, given the offset of the pivot's entry. */
  private firstLeft(stage: int, entry: int): int {
    return (this.inOrder ? entry : this.columnStart[stage]) + 1;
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
    const repaired = Math.max(Math.max(sum, original), -this.diagonal[pivot]);
    this.diagonal[pivot] = repaired === 0 ? this.largestInMatrix : repaired;
    this.replacedPivots++;
  }

  private scaleOfMatrix(): number {
    let largest = largestModulus(this.arithmetic, this.columns, 0, this.columns.n);
    for (let i = 0; i < this.columns.n; i++)
      largest = Math.max(largest, this.scale[i] * this.scale[i]);
    return largest > 0 ? largest : 1;
  }

  private storeColumn(k: int, pivot: int, error: number): void {
    const arithmetic = this.arithmetic;
    const store = this.store;
    const column = this.column;
    const diagonal = this.diagonal;
    const errors = this.errors;
    const inverse = 1.0 / diagonal[pivot];
    store.reserve(k, 1 + this.kept);
    const rows = store.columns;
    const values = store.values;
    const w = column.values;
    let p = store.size;
    rows[p] = pivot;
    arithmetic.assign(inverse, values, p++);
    for (let m = 0, kept = this.kept; m < kept; m++, p++) {
      const i = column.members[m];
      rows[p] = i;
      arithmetic.scale(inverse, w, i, values, p);
      diagonal[i] -= arithmetic.realDot(values, p, w, i);
      errors[i] += arithmetic.size(values, p) * error;
      this.rowEntries.add(i, k, p);
    }
    this.columnStart[k + 1] = store.size = p;
  }

  private recordCauses(k: int): void {
    const causes = this.causes;
    causes.record(k, this.column.members, 0, this.kept, this.column.level);
    for (let p = causes.start[k], end = causes.start[k + 1]; p < end; p += 2)
      this.rowCauses.add(causes.pairs[p], k, causes.pairs[p + 1]);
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

  /** Makes room for L by rows. */
  private discardWork(): void {
    if (this.store.values !== this.columns.values) discardRows(this.columns);
    this.rowEntries.discard();
    this.rowCauses.discard();
    this.column.discard();
    discard(this.causes.pairs);
    discard(this.diagonal);
    discard(this.scale);
    discard(this.terms);
    discard(this.errors);
  }

  /** L by rows, numbered by stage. */
  private byRows(): Rows {
    const store = this.store;
    if (!this.inOrder) {
      for (let p = 0; p < store.size; p++) store.columns[p] = this.stageOf[store.columns[p]];
    }
    const byColumns = new Rows(this.columnStart, store.columns, store.values);
    byColumns.n = this.columns.n;
    byColumns.complex = this.columns.complex;
    return transposed(byColumns, Transposition.Plain);
  }
}
