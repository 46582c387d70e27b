// Pivoting for sparsity: H. M. Markowitz, Management Science 3 (1957), 255–269.
//
// An elimination forms fill only when it reaches its row or column. To count it beforehand, the
// pattern of the matrix that remains is followed here. Fill counts as soon as one update that the fill
// rule would keep falls on it. For that each entry has a strength: its level, negated, or else the
// largest modulus that went into it.
import { abandon, discard, Doubles, filledIntegers, int, Integers } from '../../kernels/dual/host';
import { newDoubles, newIntegers } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { PivotQueue } from './pivot-queue';
import { NONE, Rows, Task } from './task';

/** In place of the count of a row that has been eliminated. */
const DONE: int = -1;

/** Following an update reads about this many entries. */
const READS_PER_UPDATE: number = 3;

export class Remainder {
  readonly followsFill: boolean;
  readonly byLevel: boolean;
  private readonly n: int;
  private readonly weakest: number;
  private readonly count: Integers;
  private readonly queue: PivotQueue;
  /** It runs ahead of the elimination, and so may reach the limit on work long before that does. */
  private readsLeft: number;

  /** Column j is listed in `rows` and `strengths` from first[j] to end[j], with room up to limit[j]. */
  private readonly first: Integers;
  private readonly end: Integers;
  private readonly limit: Integers;
  private rows: Integers;
  private strengths: Doubles;
  private used: int = 0;
  private capacity: int = 0;
  /** Where each row was last seen in those lists. */
  private readonly slot: Integers;

  /** The column of the pivot. */
  private readonly pivotRows: Integers;
  private readonly pivotStrengths: Doubles;
  private pivotSize: int = 0;

  /**
   * @param columns The transpose of A. It is not changed, and needs values only under a drop tolerance.
   * @param diagonal Of a Hermitian matrix, kept current by its elimination. The largest breaks ties.
   */
  constructor(
    task: Task,
    private readonly columns: Rows,
    private readonly hermitian: boolean,
    diagonal: Doubles,
  ) {
    const n = columns.n;
    const followsFill = task.maxLevel > 0;
    const byLevel = task.minSize === 0;
    const count = filledIntegers(n, 0);
    for (let p = 0; p < columns.rowStart[n]; p++) count[columns.columns[p]] += 1;
    this.n = n;
    this.followsFill = followsFill;
    this.byLevel = byLevel;
    this.weakest = byLevel ? -task.maxLevel : task.minSize;
    this.count = count;
    this.readsLeft = READS_PER_UPDATE * task.maxUpdates;
    this.queue = new PivotQueue(n, count, diagonal, hermitian);
    this.first = newIntegers(n);
    this.end = newIntegers(n);
    this.limit = newIntegers(followsFill ? n : 0);
    this.rows = columns.columns;
    this.strengths = newDoubles(followsFill ? columns.rowStart[n] : 0);
    this.slot = filledIntegers(followsFill ? n : 0, NONE);
    this.pivotRows = newIntegers(followsFill ? n : 0);
    this.pivotStrengths = newDoubles(followsFill ? n : 0);
    this.listColumns();
  }

  /** The row with the fewest entries left. */
  takeRow(): int {
    const row = this.queue.pop();
    this.count[row] = DONE;
    return row;
  }

  /** For a row whose diagonal has changed. */
  reconsider(row: int): void {
    this.queue.update(row);
  }

  /** Removes the column of a pivot. Its entries are those that `addFill` multiplies. */
  eliminate(j: int): void {
    this.pivotSize = 0;
    for (let p = this.first[j], end = this.end[j]; p < end; p++) {
      const i = this.rows[p];
      if (this.count[i] === DONE) continue;
      this.count[i] -= 1;
      this.queue.promote(i);
      if (this.followsFill && !this.hermitian) this.addToPivotColumn(i, this.strengths[p]);
    }
    this.end[j] = this.first[j];
  }

  /** A Hermitian elimination knows that column better, and gives it. */
  addToPivotColumn(i: int, strength: number): void {
    this.pivotRows[this.pivotSize] = i;
    this.pivotStrengths[this.pivotSize++] = strength;
  }

  /** Counts what the pivot's column, times an entry of its row, adds to column j. */
  addFill(j: int, strength: number): void {
    if (this.pivotSize === 0 || this.isDense(j)) return;
    this.readsLeft -= this.pivotSize + this.end[j] - this.first[j];
    if (this.readsLeft < 0) abandon();
    this.tidy(j);
    this.makeRoom(j);
    const rows = this.rows;
    const strengths = this.strengths;
    const first = this.first[j];
    let end = this.end[j];
    for (let m = 0; m < this.pivotSize; m++) {
      const i = this.pivotRows[m];
      const own = this.pivotStrengths[m];
      const update = this.byLevel ? Math.min(own, strength) - 1 : own * strength;
      if (update < this.weakest || (this.hermitian && i === j)) continue;
      const p = this.slot[i];
      if (p >= first && p < end && rows[p] === i) {
        if (update > strengths[p]) strengths[p] = update;
        continue;
      }
      rows[end] = i;
      strengths[end++] = update;
      this.count[i] += 1;
      this.queue.update(i);
    }
    this.end[j] = end;
  }

  /** Fill in such a column is not followed: reading it at every stage would take quadratic time. */
  private isDense(j: int): boolean {
    const length: number = this.columns.rowStart[j + 1] - this.columns.rowStart[j];
    return length * length > 100.0 * this.n;
  }

  private listColumns(): void {
    const columns = this.columns;
    for (let j = 0; j < this.n; j++) {
      this.first[j] = columns.rowStart[j];
      this.end[j] = columns.rowStart[j + 1];
    }
    if (!this.followsFill) return;
    const arithmetic = new Arithmetic(columns.complex);
    for (let p = 0; p < columns.rowStart[this.n]; p++) {
      this.strengths[p] = this.byLevel ? 0 : arithmetic.modulus(columns.values, p);
    }
    this.repack(0);
  }

  /** Takes the rows that are done out of a column, and notes where the others are. */
  private tidy(j: int): void {
    const rows = this.rows;
    const strengths = this.strengths;
    let kept = this.first[j];
    for (let p = kept, end = this.end[j]; p < end; p++) {
      const i = rows[p];
      if (this.count[i] === DONE) continue;
      this.slot[i] = kept;
      rows[kept] = i;
      strengths[kept++] = strengths[p];
    }
    this.end[j] = kept;
  }

  /** Moves a column that might outgrow its room to the end of the lists. */
  private makeRoom(j: int): void {
    if (this.end[j] + this.pivotSize <= this.limit[j]) return;
    const room = 2 * (this.end[j] - this.first[j]) + this.pivotSize;
    if (room > this.capacity - this.used) this.repack(room);
    this.move(j, this.rows, this.strengths);
    this.used = this.limit[j] = this.first[j] + room;
    this.tidy(j);
  }

  /** Copies the columns that remain into new lists, with room for as much again and `more`. */
  private repack(more: int): void {
    const rows = this.rows;
    const strengths = this.strengths;
    let entries = this.n;
    for (let j = 0; j < this.n; j++) entries += this.end[j] - this.first[j];
    this.capacity = 2 * entries + more;
    this.rows = newIntegers(this.capacity);
    this.strengths = newDoubles(this.capacity);
    this.used = 0;
    for (let j = 0; j < this.n; j++) this.move(j, rows, strengths);
    if (rows !== this.columns.columns) discard(rows);
    discard(strengths);
  }

  private move(j: int, rows: Integers, strengths: Doubles): void {
    let next = this.used;
    for (let p = this.first[j], end = this.end[j]; p < end; p++) {
      this.rows[next] = rows[p];
      this.strengths[next++] = strengths[p];
    }
    this.first[j] = this.used;
    this.used = this.end[j] = this.limit[j] = next;
  }
}
