import { abandon, Doubles, int, Integers, lesser } from '../../kernels/dual/host';
import { newIntegers, resized } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Task } from './task';

/** The growing entries of a factor. */
export class Store {
  columns: Integers;
  values: Doubles;
  /** Empty if the rule keeps all levels of fill, or none. */
  levels: Integers;
  size: int = 0;
  readonly keepsLevels: boolean;
  private capacity: int;
  private readonly maxEntries: int;
  private readonly width: int;

  /** @param entries Those of A. Room that is never written costs nothing, so fill is given plenty. */
  constructor(arithmetic: Arithmetic, task: Task, entries: int) {
    const expected: number = (task.maxLevel > 0 ? 2.5 : 1.0) * entries;
    const capacity = Math.floor(Math.min(expected, task.maxEntries)) as int;
    const keepsLevels = task.maxLevel > 0 && task.maxLevel < task.matrix.n;
    this.keepsLevels = keepsLevels;
    this.maxEntries = task.maxEntries;
    this.capacity = capacity;
    this.width = arithmetic.width;
    this.columns = newIntegers(capacity);
    this.values = arithmetic.elements(capacity);
    this.levels = newIntegers(keepsLevels ? capacity : 0);
  }

  /** Makes room for that many more entries. The arrays may be replaced. */
  reserve(more: int): void {
    if (more > this.capacity - this.size) this.grow(more);
  }

  private grow(more: int): void {
    const size = this.size;
    if (more > this.maxEntries - size) abandon();
    const capacity = lesser(size + more + ((size + more) >> 1), this.maxEntries);
    this.capacity = capacity;
    this.columns = resized(this.columns, size, capacity);
    this.values = resized(this.values, this.width * size, this.width * capacity);
    if (this.keepsLevels) this.levels = resized(this.levels, size, capacity);
  }
}
