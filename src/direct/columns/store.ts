import { Arithmetic } from '../../kernels/dual/arithmetic';
import { filledIntegers, greater, int, Integers, lesser } from '../../kernels/dual/host';
import { newIntegers, resized } from '../../kernels/dual/host';
import { Ending, Factor, NONE, Task } from './task';

/** The factor as it grows. Until the end, `rows` are those of A. Only the last supernode is open. */
export class Store extends Factor {
  readonly supernodeOf: Integers;
  readonly valueStart: Integers;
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

  /** Begins a supernode with no columns yet, and room for its rows. */
  open(height: int): void {
    const s = this.supernodes++;
    const start = this.rowStart[s];
    if (height > this.rowRoom - start) {
      this.rowRoom = this.grown(start + height);
      this.rows = resized(this.rows, start, this.rowRoom);
    }
    this.firstColumn[s + 1] = this.stages;
    this.rowStart[s + 1] = start + height;
    this.valueStart[s] = this.valueCount;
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

  private grown(needed: int): int {
    return needed + greater(0, lesser(needed, this.task.maxEntries - needed));
  }
}
