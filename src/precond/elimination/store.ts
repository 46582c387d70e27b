import { abandon, Doubles, greater, int, Integers, lesser } from '../../kernels/dual/host';
import { newIntegers, resized } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { entriesIn } from './rows';
import { Rows, Task } from './task';

/** The growing entries of a factor. */
export class Store {
  columns: Integers;
  values: Doubles;
  size: int = 0;
  private capacity: int;
  private readonly maxEntries: int;

  /**
   * Room that is never written costs nothing, so fill is given plenty.
   * @param inPlace Stage k takes the place of row k of the matrix, for as long as the stages fit.
   */
  constructor(
    private readonly arithmetic: Arithmetic,
    task: Task,
    entries: int,
    private readonly matrix: Rows,
    private inPlace: boolean,
  ) {
    const expected: number = (task.maxLevel > 0 ? 2.5 : 1.0) * entries;
    const capacity = Math.floor(Math.min(expected, task.maxEntries)) as int;
    this.maxEntries = task.maxEntries;
    this.capacity = capacity;
    this.columns = inPlace ? matrix.columns : newIntegers(capacity);
    this.values = inPlace ? matrix.values : arithmetic.elements(capacity);
  }

  /** Makes room for the entries of stage k. The arrays may be replaced. */
  reserve(k: int, count: int): void {
    const A = this.matrix;
    if (this.inPlace) this.capacity = lesser(A.rowStart[k + 1] - A.base, this.maxEntries);
    if (count > this.capacity - this.size) this.grow(count);
  }

  private grow(count: int): void {
    const size = this.size;
    if (count > this.maxEntries - size) abandon();
    const least = greater(size + count, this.inPlace ? entriesIn(this.matrix) : 0);
    const capacity = lesser(least + (least >> 1), this.maxEntries);
    const width = this.arithmetic.width;
    this.capacity = capacity;
    if (this.inPlace) return this.moveOut();
    this.columns = resized(this.columns, size, capacity);
    this.values = resized(this.values, width * size, width * capacity);
  }

  private moveOut(): void {
    this.inPlace = false;
    this.columns = newIntegers(this.capacity);
    this.values = this.arithmetic.elements(this.capacity);
    for (let p = 0; p < this.size; p++) {
      this.columns[p] = this.matrix.columns[p];
      this.arithmetic.copy(this.matrix.values, p, this.values, p);
    }
  }
}
