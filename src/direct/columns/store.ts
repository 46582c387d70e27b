import { Arithmetic } from '../../kernels/dual/arithmetic';
import { filledIntegers, greater, int, Integers, lesser } from '../../kernels/dual/host';
import { newIntegers, resized } from '../../kernels/dual/host';
import { Ending, Factor, NONE, Task } from './task';

/** The factor as it grows. Until the end, `rows` are those of A. Only the last supernode is open. */
export class Store extends Factor {
  readonly supernodeOf: Integers;
  readonly valueStart: Integers;
  /** Those that `addRows` has put in the open supernode. */
  zeros: int = 0;
  private rowRoom: int;
  private valueRoom: int;
  private segmentRoom: int;
  private upperRoom: int;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly task: Task,
  ) {
    super(
      newIntegers(task.n + 1),
      newIntegers(task.n + 1),
      newIntegers(task.valueRoom >> 1),
      arithmetic.elements(task.valueRoom),
      newIntegers(task.n + 1),
      newIntegers(task.upperRoom >> 1),
      arithmetic.elements(task.upperRoom),
      filledIntegers(task.n, NONE),
    );
    this.supernodeOf = newIntegers(task.n);
    this.valueStart = newIntegers(task.n);
    this.rowRoom = task.valueRoom >> 1;
    this.valueRoom = task.valueRoom;
    this.segmentRoom = task.upperRoom >> 1;
    this.upperRoom = task.upperRoom;
    this.firstColumn[0] = 0;
    this.rowStart[0] = 0;
    this.segmentStart[0] = 0;
  }

  width(s: int): int {
    return this.firstColumn[s + 1] - this.firstColumn[s];
  }

  height(s: int): int {
    return this.rowStart[s + 1] - this.rowStart[s];
  }

  /** Begins a supernode with no columns and no rows yet. */
  open(): void {
    const s = this.supernodes++;
    this.firstColumn[s + 1] = this.stages;
    this.rowStart[s + 1] = this.rowStart[s];
    this.valueStart[s] = this.valueCount;
    this.zeros = 0;
  }

  /** Lengthens the open supernode by rows in which its columns have zeros. Returns where to name them. */
  addRows(count: int): int {
    const s = this.supernodes - 1;
    const end = this.rowStart[s + 1];
    if (count > this.rowRoom - end) {
      this.rowRoom = this.grown(end + count);
      this.rows = resized(this.rows, end, this.rowRoom);
    }
    if (this.width(s) > 0) this.padColumns(s, count);
    this.rowStart[s + 1] = end + count;
    return end;
  }

  /** Makes room for a column with at most so many values, segments, and entries in those. */
  reserve(values: int, segments: int, upper: int): void {
    const width = this.arithmetic.width;
    const segmentCount = this.segmentStart[this.stages];
    if (values > this.valueRoom - this.valueCount) {
      this.valueRoom = this.grown(this.valueCount + values);
      this.values = resized(this.values, width * this.valueCount, width * this.valueRoom);
    }
    if (segments > this.segmentRoom - segmentCount) {
      this.segmentRoom = this.grown(segmentCount + segments);
      this.segments = resized(this.segments, segmentCount, this.segmentRoom);
    }
    if (upper > this.upperRoom - this.upperCount) {
      this.upperRoom = this.grown(this.upperCount + upper);
      this.upperValues = resized(this.upperValues, width * this.upperCount, width * this.upperRoom);
    }
  }

  /** Adds the column that has been written to the open supernode. */
  closeColumn(pivotRow: int): void {
    const s = this.supernodes - 1;
    this.rowPosition[pivotRow] = this.stages;
    this.supernodeOf[this.stages] = s;
    this.firstColumn[s + 1] = ++this.stages;
    this.valueCount += this.height(s);

    const task = this.task;
    if (this.rowStart[s + 1] > task.maxRows) this.ending = Ending.TooManyRows;
    else if (this.upperCount > task.maxUpper) this.ending = Ending.TooManyUpper;
    else if (this.valueCount > task.maxEntries - this.upperCount) {
      this.ending = Ending.TooManyEntries;
    }
  }

  numberRowsByStage(): void {
    const rows = this.rows;
    const rowPosition = this.rowPosition;
    const count = this.rowStart[this.supernodes];
    for (let p = 0; p < count; p++) rows[p] = rowPosition[rows[p]];
  }

  private padColumns(s: int, count: int): void {
    const zeros = count * this.width(s);
    this.reserve(zeros, 0, 0);
    const values = this.values;
    const width = this.arithmetic.width;
    const length = width * this.height(s);
    let end = width * this.valueCount;
    for (let shift = width * zeros; shift > 0; end -= length) {
      for (let k = 0; k < width * count; k++) values[end + --shift] = 0;
      if (shift > 0) for (let p = end - 1; p >= end - length; p--) values[p + shift] = values[p];
    }
    this.valueCount += zeros;
    this.zeros += zeros;
  }

  private grown(needed: int): int {
    return needed + greater(0, lesser(needed, this.task.maxEntries - needed));
  }
}
