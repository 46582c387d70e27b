// Incomplete LU, row by row: J. A. Meijerink and H. A. van der Vorst, Math. Comp. 31 (1977),
// 148–162, in the IKJ form of Y. Saad, Iterative Methods for Sparse Linear Systems, chapter 10.
//
// Under a limit on levels, each row has a symbolic phase, which finds its pattern, and then a numeric
// one. The two alternate because a pivot, which is chosen by value, shapes the rows after it.
import { abandon, Doubles, filledIntegers, int, Integers } from '../../kernels/dual/host';
import { newDoubles, newIntegers, OWNS_INPUT } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { IndexSet } from '../../kernels/dual/index-set';
import { Causes } from './causes';
import { ENTRY_NOISE, pivotError } from './noise';
import { Remainder } from './remainder';
import { entriesIn, hasZeroRow, largestModulus, padded, transposed, Transposition } from './rows';
import { Sorter } from './sorter';
import { Store } from './store';
import { NONE, Result, RowChoice, Rows, Task } from './task';
import { WorkingRow } from './working-row';

/** A pivot below this multiple of its row of A is formed again with care, as it may be noise. */
const SUSPECT: number = 1e-6;

export function eliminateLu(task: Task): Result {
  if (task.pattern.n > 0) task.matrix = padded(task.matrix, task.pattern);
  return new Lu(task).run();
}

class Lu {
  private readonly n: int;
  private readonly arithmetic: Arithmetic;
  /** Until the end, the rows of U hold columns of A, in ascending order. */
  private readonly store: Store;
  private readonly causes: Causes;
  private readonly rowStart: Integers;
  private readonly diagonal: Integers;
  private readonly pivotRows: Integers;
  private readonly pivotColumns: Integers;
  /** The stage that eliminated each column j or, until then, n + j. It is the order within a row. */
  private readonly rank: Integers;
  /** The rounding error that each pivot may hold, relative to it. */
  private readonly errors: Doubles;
  private firstFreeColumn: int = 0;
  /** What stands in for the pivot of a row of zeros. */
  private largestInMatrix: number = 1;
  private restartedRows: int = 0;
  private replacedPivots: int = 0;
  private updates: number = 0;

  /** The row of the current stage. */
  private readonly row: WorkingRow;
  /** The ranks of the members that have yet to be looked at. */
  private readonly pending: IndexSet;
  private readonly sorter: Sorter;
  /** The members that are kept, by rank: `lowerSize` of L, then those of U with the pivot among them. */
  private readonly pattern: Integers;
  private size: int = 0;
  private lowerSize: int = 0;
  /** The errors of the pivots that have reduced it, times their multipliers. */
  private inherited: number = 0;
  /** The sum of the sizes of its entries in A. */
  private rowSize: number = 0;
  private readonly dropped: Doubles = newDoubles(2);
  /** With care: the sizes of the terms that have gone into each member. */
  private careful: boolean = false;
  private readonly terms: Doubles;

  constructor(private readonly task: Task) {
    const n = task.matrix.n;
    const arithmetic = new Arithmetic(task.matrix.complex);
    this.n = n;
    this.arithmetic = arithmetic;
    this.rowStart = filledIntegers(n + 1, 0);
    this.diagonal = newIntegers(n);
    this.pivotRows = newIntegers(n);
    this.pivotColumns = newIntegers(n);
    this.rank = newIntegers(n);
    this.errors = newDoubles(n);
    this.row = new WorkingRow(arithmetic, n);
    this.pending = new IndexSet(2 * n);
    this.sorter = new Sorter(2 * n);
    this.pattern = newIntegers(n);
    this.terms = newDoubles(n);
    const entries = entriesIn(task.matrix);
    this.causes = new Causes(task, (entries >> 1) + n);
    const inPlace = OWNS_INPUT && task.maxLevel === 0 && task.rowChoice === RowChoice.Next;
    this.store = new Store(arithmetic, task, entries, task.matrix, inPlace);
    for (let j = 0; j < n; j++) this.rank[j] = n + j;
    if (!task.unitPivot && hasZeroRow(arithmetic, task.matrix)) {
      const largest = largestModulus(arithmetic, task.matrix, 0, n);
      if (largest !== 0) this.largestInMatrix = largest;
    }
  }

  run(): Result {
    const task = this.task;
    const A = task.matrix;
    if (task.rowChoice === RowChoice.Sparsest) {
      const form = task.minSize > 0 ? Transposition.Plain : Transposition.Pattern;
      const remainder = new Remainder(task, transposed(A, form), false, this.terms);
      for (let k = 0; k < A.n; k++) {
        this.stage(k, remainder.takeRow());
        this.updateRemainder(k, remainder);
      }
    } else {
      const given = task.rowChoice === RowChoice.Given;
      for (let k = 0; k < A.n; k++) this.stage(k, given ? task.pivotRows[k] : k);
    }
    const pivoted = task.largestPivot || task.rowChoice === RowChoice.Given;
    for (let k = 0; pivoted && k < A.n; k++) this.numberByStage(k);

    const factor = new Rows(this.rowStart, this.store.columns, this.store.values);
    const result = new Result(factor, this.diagonal, this.pivotRows, this.pivotColumns);
    result.restartedRows = this.restartedRows;
    result.replacedPivots = this.replacedPivots;
    return result;
  }

  /** Makes row i of A into row k of the factor. */
  private stage(k: int, i: int): void {
    const task = this.task;
    const complete = task.maxLevel === this.n && task.minSize === 0;
    let j = this.attempt(k, i, task.maxLevel, task.minSize, complete);
    if (j !== NONE && !complete && this.isSuspect(j)) {
      j = this.attempt(k, i, task.maxLevel, task.minSize, true);
    }
    if (j === NONE) {
      this.restartedRows++;
      if (!complete) j = this.attempt(k, i, this.n, 0, true);
    }
    if (j === NONE) {
      this.replacedPivots++;
      j = this.inventPivot(k, i);
    }
    if (this.updates > task.maxUpdates) abandon();
    this.storeRow(k, j);
    this.pivotRows[k] = i;
    this.pivotColumns[k] = j;
    this.rank[j] = k;
    const size = this.arithmetic.size(this.row.values, j);
    this.errors[k] = pivotError(this.rowSize + size, this.inherited, k) / size;
  }

  /** Reduces row i by the stages before k. Returns the column of its pivot, or NONE. */
  private attempt(k: int, i: int, maxLevel: int, minSize: number, careful: boolean): int {
    this.careful = careful;
    const ordered = this.load(i);
    if (maxLevel === this.n || this.task.modified) this.eliminateAndDrop(maxLevel, minSize);
    else {
      // Without fill, a row whose entries are in order is its own pattern.
      if (maxLevel > 0 || !ordered) this.findPattern(maxLevel);
      for (let m = 0; m < this.lowerSize; m++) this.eliminate(this.pattern[m]);
    }
    for (let m = this.lowerSize; careful && m < this.size; m++) this.flushNoise(this.pattern[m]);

    const j = this.task.largestPivot ? this.largestEntry(k) : this.givenColumn(k);
    if (j === NONE || !this.row.keeps(j, maxLevel, minSize)) return NONE;
    if (this.task.modified) this.arithmetic.add(this.dropped, 0, this.row.values, j);
    return careful && this.isLost(j, k) ? NONE : j;
  }

  /** Returns whether the ranks of its entries ascend. */
  private load(i: int): boolean {
    const A = this.task.matrix;
    const base = A.base;
    const row = this.row;
    row.clear();
    let sum: number = 0;
    let lower = 0;
    let descents = 0;
    for (let p = A.rowStart[i] - base, end = A.rowStart[i + 1] - base, last = NONE; p < end; p++) {
      const j = A.columns[p] - base;
      const rank = this.rank[j];
      const size = this.arithmetic.size(A.values, p);
      this.pattern[row.size] = j;
      row.load(j, A.values, p);
      if (this.careful) this.terms[j] = size;
      sum += size;
      lower += rank < this.n ? 1 : 0;
      descents += rank < last ? 1 : 0;
      last = rank;
    }
    this.size = row.size;
    this.lowerSize = lower;
    this.rowSize = sum;
    this.inherited = 0;
    this.dropped[0] = this.dropped[1] = 0;
    return descents === 0;
  }

  /** The symbolic phase. Fill has a higher level than its causes, so they take their turns by level. */
  private findPattern(maxLevel: int): void {
    const row = this.row;
    const members = row.members;
    const loaded = row.size;
    for (let level = 0, done = 0; level < maxLevel && done < row.size; level++) {
      for (let m = done, size = row.size; m < size; m++) {
        const j = members[m];
        const stage = this.rank[j];
        if (stage < this.n && row.level[j] > level) continue;
        members[m] = members[done];
        members[done++] = j;
        if (stage < this.n) row.admitByLevel(this.causes, stage, level);
      }
    }
    this.zeroFrom(loaded);
    this.sortPattern();
  }

  private sortPattern(): void {
    const members = this.row.members;
    const pattern = this.pattern;
    const rank = this.rank;
    const size = this.row.size;
    const n = this.n;
    for (let m = 0; m < size; m++) pattern[m] = rank[members[m]];
    this.sorter.sort(pattern, size);
    let m = 0;
    for (; m < size && pattern[m] < n; m++) pattern[m] = this.pivotColumns[pattern[m]];
    this.lowerSize = m;
    for (; m < size; m++) pattern[m] -= n;
    this.size = size;
  }

  /** Where values decide what is dropped, or are wanted of it, the two phases go member by member. */
  private eliminateAndDrop(maxLevel: int, minSize: number): void {
    for (let m = 0; m < this.size; m++) this.pending.add(this.rank[this.pattern[m]]);
    this.size = this.lowerSize = 0;
    while (this.pending.size > 0) {
      const rank = this.pending.takeSmallest();
      const j = rank < this.n ? this.pivotColumns[rank] : rank - this.n;
      if (!this.survives(j, maxLevel, minSize)) continue;
      this.pattern[this.size++] = j;
      if (rank >= this.n) continue;
      this.lowerSize++;
      this.admitAll(rank, this.row.level[j]);
      this.eliminate(j);
    }
  }

  private admitAll(stage: int, level: int): void {
    const row = this.row;
    const causes = this.causes;
    const before = row.size;
    if (causes.matter && level < this.task.maxLevel) row.admitByLevel(causes, stage, level);
    row.admitAll(this.store, this.diagonal[stage] + 1, this.rowStart[stage + 1], causes.otherLevel);
    this.zeroFrom(before);
    for (let m = before; m < row.size; m++) this.pending.add(this.rank[row.members[m]]);
  }

  private zeroFrom(first: int): void {
    const row = this.row;
    row.zeroFrom(first);
    for (let m = first; this.careful && m < row.size; m++) this.terms[row.members[m]] = 0;
  }

  /** The numeric kernel: w ← w − wⱼ·U(stage, :), for the stage that eliminated column j. */
  private eliminate(j: int): void {
    const stage = this.rank[j];
    const from = this.diagonal[stage] + 1;
    const to = this.rowStart[stage + 1];
    this.inherited += this.arithmetic.size(this.row.values, j) * this.errors[stage];
    this.updates += to - from;
    if (this.careful) this.addTerms(j, from, to);
    this.row.subtract(this.row.values, j, this.store, from, to, true);
  }

  private addTerms(j: int, from: int, to: int): void {
    const arithmetic = this.arithmetic;
    const columns = this.store.columns;
    const values = this.store.values;
    const terms = this.terms;
    this.flushNoise(j);
    const size = arithmetic.size(this.row.values, j);
    for (let p = from; p < to; p++) terms[columns[p]] += size * arithmetic.size(values, p);
  }

  /** Left as it is, it could later pass for a small entry in its own right. */
  private flushNoise(j: int): void {
    const w = this.row.values;
    if (this.arithmetic.size(w, j) <= ENTRY_NOISE * this.terms[j]) this.arithmetic.assign(0, w, j);
  }

  private survives(j: int, maxLevel: int, minSize: number): boolean {
    if (this.row.keeps(j, maxLevel, minSize)) return true;
    if (this.task.modified) this.arithmetic.add(this.row.values, j, this.dropped, 0);
    return false;
  }

  /** Whether an entry is too small to be told from zero as the pivot of stage k. */
  private isLost(j: int, k: int): boolean {
    return this.arithmetic.size(this.row.values, j) <= pivotError(this.terms[j], this.inherited, k);
  }

  private isSuspect(j: int): boolean {
    return this.arithmetic.size(this.row.values, j) <= SUSPECT * this.rowSize;
  }

  private givenColumn(k: int): int {
    return this.task.rowChoice === RowChoice.Given ? this.task.pivotColumns[k] : k;
  }

  /** The lowest column among the entries of largest modulus. */
  private largestEntry(k: int): int {
    let best = NONE;
    let largest: number = 0;
    for (let m = this.lowerSize; m < this.size; m++) {
      const j = this.pattern[m];
      const modulus = this.arithmetic.modulus(this.row.values, j);
      if (!(modulus > largest) || (this.careful && this.isLost(j, k))) continue;
      best = j;
      largest = modulus;
    }
    return best;
  }

  private inventPivot(k: int, i: int): int {
    const task = this.task;
    const A = task.matrix;
    while (this.rank[this.firstFreeColumn] < this.n) this.firstFreeColumn++;
    const j = task.largestPivot ? this.firstFreeColumn : this.givenColumn(k);
    if (!this.row.keeps(j, this.n, 0)) this.pattern[this.size++] = j;
    const pivot = task.unitPivot ? 1.0 : largestModulus(this.arithmetic, A, i, i + 1);
    this.arithmetic.assign(pivot === 0 ? this.largestInMatrix : pivot, this.row.values, j);
    return j;
  }

  private storeRow(k: int, pivotColumn: int): void {
    const arithmetic = this.arithmetic;
    const store = this.store;
    store.reserve(k, this.size);
    const columns = store.columns;
    const values = store.values;
    const pattern = this.pattern;
    const w = this.row.values;
    const pivot = store.size + this.lowerSize;
    let m = 0;
    for (let p = store.size; p < pivot; p++, m++) {
      const stage = this.rank[pattern[m]];
      columns[p] = stage;
      arithmetic.multiply(w, pattern[m], values, this.diagonal[stage], values, p);
    }
    this.diagonal[k] = pivot;
    columns[pivot] = k;
    arithmetic.invert(w, pivotColumn, values, pivot);
    for (let p = pivot + 1; m < this.size; m++) {
      const j = pattern[m];
      if (j === pivotColumn) continue;
      columns[p] = j;
      arithmetic.multiply(w, j, values, pivot, values, p++);
    }
    store.size += this.size;
    this.rowStart[k + 1] = store.size;
    if (this.causes.matter)
      this.causes.record(k, pattern, this.lowerSize, this.size, this.row.level);
  }

  private updateRemainder(k: int, remainder: Remainder): void {
    const store = this.store;
    remainder.eliminate(this.pivotColumns[k]);
    if (!remainder.followsFill) return;
    for (let p = this.diagonal[k] + 1; p < this.rowStart[k + 1]; p++) {
      const level: number = this.causes.matter ? this.row.level[store.columns[p]] : 0;
      const strength = remainder.byLevel ? -level : this.arithmetic.modulus(store.values, p);
      remainder.addFill(store.columns[p], strength);
    }
  }

  /** Gives the entries in row k of U the stages of their columns, and sorts them. */
  private numberByStage(k: int): void {
    const columns = this.store.columns;
    const values = this.store.values;
    const dense = this.row.values;
    const from = this.diagonal[k] + 1;
    const to = this.rowStart[k + 1];
    let descents = 0;
    for (let p = from; p < to; p++) {
      columns[p] = this.rank[columns[p]];
      descents += columns[p] < columns[p - 1] ? 1 : 0;
    }
    if (descents === 0) return;
    for (let p = from; p < to; p++) {
      this.arithmetic.copy(values, p, dense, columns[p]);
      this.pending.add(columns[p]);
    }
    for (let p = from; p < to; p++) {
      columns[p] = this.pending.takeSmallest();
      this.arithmetic.copy(dense, columns[p], values, p);
    }
  }
}
