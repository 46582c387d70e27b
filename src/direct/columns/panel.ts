import { Arithmetic } from '../../kernels/dual/arithmetic';
import { discard, Doubles, filledIntegers, greater, int } from '../../kernels/dual/host';
import { Integers, newIntegers } from '../../kernels/dual/host';
import { IndexSet } from '../../kernels/dual/index-set';
import { Store } from './store';
import { NONE, Task } from './task';

/** A set of the panel's columns is the bits of one integer, its mask. */
export const MAX_PANEL: int = 32;

/**
 * Consecutive columns that are eliminated together, held densely on the rows that any of them fills.
 * Each such row has a place. Place 0 stands for all other rows: it has no entries, and holds zeros.
 *
 * The pattern is found for all the columns at once, by passing masks from each supernode to the rows
 * below it. That reads its rows once for the panel, where the numbers read them once for each column,
 * so there is no need for a depth-first search or for pruning.
 */
export class Panel {
  first: int = 0;
  width: int = 0;
  /** The number of places. Column c begins at c·height. All is zero between panels. */
  height: int = 1;
  values: Doubles;
  readonly placeOf: Integers;
  readonly rowAt: Integers;
  /** By row of A: the columns in which a pivot row has entries. */
  readonly masks: Integers;
  /** By place, from `firstCandidate` on: the same for a row that is not yet a pivot row. */
  readonly candidateMasks: Integers;
  firstCandidate: int = 1;
  /** The supernodes that have entries of U in the panel, ascending, and the columns that hold them. */
  readonly reached: Integers;
  readonly reachedMasks: Integers;
  reachedCount: int = 0;

  private room: int = 0;
  private readonly queue: IndexSet;
  /** The last panel to reach each supernode. */
  private readonly reachedBy: Integers;
  private readonly candidates: Integers;
  private candidateCount: int = 0;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly task: Task,
    private readonly store: Store,
  ) {
    const n = task.n;
    this.values = arithmetic.elements(0);
    this.placeOf = filledIntegers(n, 0);
    this.rowAt = newIntegers(n + 1);
    this.masks = filledIntegers(n, 0);
    this.candidateMasks = filledIntegers(n + 1, 0);
    this.reached = newIntegers(n);
    this.reachedMasks = newIntegers(n);
    this.queue = new IndexSet(n);
    this.reachedBy = filledIntegers(n, NONE);
    this.candidates = newIntegers(n);
  }

  /** Takes the next columns of A, and finds the entries that the supernodes so far will give them. */
  stageLoad(width: int): void {
    this.first = this.store.stages;
    this.width = width;
    this.markColumns();
    while (this.queue.size > 0) this.spread(this.queue.takeSmallest());
    this.placeCandidates();
    this.makeRoom();
    this.scatterColumns();
  }

  /** Its values have all been taken by then. */
  stageClear(): void {
    for (let place = 1; place < this.height; place++) {
      const row = this.rowAt[place];
      this.masks[row] = 0;
      this.placeOf[row] = 0;
    }
    this.height = 1;
    this.reachedCount = 0;
    this.candidateCount = 0;
  }

  /** Lists the places at which column c has an entry that could be its pivot, and returns their number. */
  findCandidates(c: int, places: Integers): int {
    const masks = this.candidateMasks;
    const height = this.height;
    let count = 0;
    for (let place = this.firstCandidate; place < height; place++) {
      places[count] = place;
      count += (masks[place] >>> c) & 1;
    }
    return count;
  }

  /** The row at `places[k]` is the pivot row of supernode s, and fills in those after it up to `to`. */
  takePivot(s: int, places: Integers, k: int, to: int): void {
    const masks = this.candidateMasks;
    const place = places[k];
    const mask = masks[place];
    masks[place] = 0;
    this.masks[this.rowAt[place]] = mask;
    const later = mask & (-2 << (this.store.stages - this.first));
    if (later !== 0) for (let i = k + 1; i < to; i++) masks[places[i]] |= later;

    if (this.reachedCount === 0 || this.reached[this.reachedCount - 1] !== s) this.reach(s, mask);
    else this.reachedMasks[this.reachedCount - 1] |= mask;
  }

  private markColumns(): void {
    const task = this.task;
    const base = task.base;
    for (let c = 0; c < this.width; c++) {
      const j = task.order[this.first + c];
      const end = task.columnStart[j + 1] - base;
      for (let p = task.columnStart[j] - base; p < end; p++) {
        const row = task.rows[p] - base;
        if (this.masks[row] === 0) this.discover(row);
        this.masks[row] |= 1 << c;
      }
    }
  }

  private discover(row: int): void {
    const stage = this.store.rowPosition[row];
    if (stage === NONE) this.candidates[this.candidateCount++] = row;
    else {
      const s = this.store.supernodeOf[stage];
      if (this.reachedBy[s] !== this.first) this.queue.add(s);
      this.reachedBy[s] = this.first;
    }
  }

  /** A column with an entry in one of a supernode's pivot rows gets one in every row after that. */
  private spread(s: int): void {
    const masks = this.masks;
    const rows = this.store.rows;
    const below = this.store.rowStart[s] + this.store.width(s);
    const end = this.store.rowStart[s + 1];
    let mask = 0;
    for (let p = this.store.rowStart[s]; p < below; p++) {
      mask |= masks[rows[p]];
      masks[rows[p]] = mask;
      if (mask !== 0) this.place(rows[p]);
    }
    for (let p = below; p < end; p++) {
      const row = rows[p];
      const before = masks[row];
      masks[row] = before | mask;
      if (before === 0) this.discover(row);
    }
    this.reach(s, mask);
  }

  private reach(s: int, mask: int): void {
    this.reached[this.reachedCount] = s;
    this.reachedMasks[this.reachedCount++] = mask;
  }

  private place(row: int): void {
    this.placeOf[row] = this.height;
    this.rowAt[this.height++] = row;
  }

  private placeCandidates(): void {
    this.firstCandidate = this.height;
    for (let k = 0; k < this.candidateCount; k++) {
      const row = this.candidates[k];
      this.candidateMasks[this.height] = this.masks[row];
      this.place(row);
    }
  }

  private makeRoom(): void {
    const needed = this.width * this.height;
    if (needed <= this.room) return;
    const room = greater(needed, 2 * this.room);
    discard(this.values);
    const values = this.arithmetic.elements(room);
    for (let k = 0; k < this.arithmetic.width * room; k++) values[k] = 0;
    this.values = values;
    this.room = room;
  }

  private scatterColumns(): void {
    const task = this.task;
    const base = task.base;
    for (let c = 0; c < this.width; c++) {
      const j = task.order[this.first + c];
      const end = task.columnStart[j + 1] - base;
      for (let p = task.columnStart[j] - base; p < end; p++) {
        const place = this.placeOf[task.rows[p] - base];
        this.arithmetic.add(task.values, p, this.values, c * this.height + place);
      }
    }
  }
}
