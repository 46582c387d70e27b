// The matrices of the set-up, and how threads write them without knowing their sizes.
import { Doubles, int, Integers, lesser, tail } from '../../../kernels/dual/host';

/**
 * Row i lies from start[i] to end[i], and there may be gaps between rows. The matrix of a level has its
 * diagonal first in each row; otherwise the columns are in any order.
 */
export class Rows {
  constructor(
    public n: int,
    public columnCount: int,
    public entries: number,
    public complex: boolean,
    /** The rows in a task. */
    public chunk: int,
    public start: Integers,
    public end: Integers,
    public columns: Integers,
    public values: Doubles,
  ) {}
}

export function endOfTask(A: Rows, task: int): int {
  return lesser(A.n, (task + 1) * A.chunk);
}

export function realPart(A: Rows, p: int): number {
  return A.complex ? A.values[2 * p] : A.values[p];
}

export function imaginaryPart(A: Rows, p: int): number {
  return A.complex ? A.values[2 * p + 1] : 0;
}

/** For an entry of a matrix that has been scaled. */
export function modulus(A: Rows, p: int): number {
  return A.complex ? hypotenuse(A.values[2 * p], A.values[2 * p + 1]) : Math.abs(A.values[p]);
}

export function hypotenuse(re: number, im: number): number {
  return Math.sqrt(re * re + im * im);
}

export function setValue(A: Rows, p: int, re: number, im: number): void {
  A.values[A.complex ? 2 * p : p] = re;
  if (A.complex) A.values[2 * p + 1] = im;
}

export class Stretch {
  constructor(
    public x: Doubles,
    public length: int,
    public chunk: int,
  ) {}
}

export function clear(task: int, _thread: int, job: Stretch): void {
  const x = job.x;
  for (let i = task * job.chunk, end = lesser(job.length, i + job.chunk); i < end; i++) x[i] = 0;
}

/** For each thread, `span` elements in which to sum a row. Sums and marks are left zero. */
export class Accumulator {
  constructor(
    public span: int,
    public sums: Doubles,
    public marks: Integers,
    public lists: Integers,
  ) {}
}

/**
 * A matrix in the making. Each task has some room, and counts what it would need even when that runs
 * out. So a pass over a sample of the rows, with no room, tells about how much to give it.
 */
export class Draft {
  constructor(
    public rows: Rows,
    /** One row in so many is formed. */
    public stride: int,
    /** Task t may write from room[t] to room[t + 1]. */
    public room: Integers,
    /** For each task, the entries that it has made, and those that it has read. */
    public made: Doubles,
    public work: Doubles,
    public row: Accumulator,
  ) {}
}

/** Moves the `count` sums of a thread's list to row i, if there is room, and clears them. */
export function emitRow(draft: Draft, task: int, thread: int, i: int, count: int): void {
  const C = draft.rows;
  const own = thread * draft.row.span;
  const sums = tail(draft.row.sums, C.complex ? 2 * own : own);
  const marks = tail(draft.row.marks, own);
  const list = tail(draft.row.lists, own);
  const made = draft.made[TALLY * task];
  const fits = made + count <= draft.room[task + 1] - draft.room[task];
  const first = fits ? draft.room[task] + (made as int) : 0;
  const columns = C.columns;
  const values = C.values;
  if (fits && !C.complex) {
    for (let k = 0; k < count; k++) {
      const j = list[k];
      columns[first + k] = j;
      values[first + k] = sums[j];
      sums[j] = 0;
      marks[j] = 0;
    }
  } else {
    const width = C.complex ? 2 : 1;
    for (let k = 0; k < count; k++) {
      const j = list[k];
      marks[j] = 0;
      if (fits) columns[first + k] = j;
      for (let part = 0; part < width; part++) {
        if (fits) values[width * (first + k) + part] = sums[width * j + part];
        sums[width * j + part] = 0;
      }
    }
  }
  C.start[i] = first;
  C.end[i] = first + count;
  draft.made[TALLY * task] = made + count;
}

/** Doubles from one task's count to the next, which keeps them on different cache lines. */
export const TALLY: int = 16;

/** Puts j at the end of a list, unless it is marked as there, and returns the new end. It does not branch. */
export function enlist(marks: Integers, lists: Integers, end: int, j: int): int {
  lists[end] = j;
  const longer = end + 1 - marks[j];
  marks[j] = 1;
  return longer;
}
