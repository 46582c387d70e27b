import { Arithmetic } from '../../kernels/dual/arithmetic';
import { discard, Doubles, filledIntegers, greater, int } from '../../kernels/dual/host';
import { Integers, newDoubles, newIntegers, tail } from '../../kernels/dual/host';
import { IndexSet } from '../../kernels/dual/index-set';
import { clear } from '../../kernels/dual/loops';
import { Store } from './store';
import { NONE, Task } from './task';

/** A set of the panel's columns is the bits of one integer, its mask. */
export const MAX_PANEL: int = 32;

/** Place 0 stands for all rows that have none, and holds zeros. This one takes what is not wanted. */
export const SPARE: int = 1;
const FIRST_PLACE: int = 2;

/**
 * Consecutive columns that are eliminated together, held densely on the rows that any of them fills.
 * Each such row has a place. The columns are in blocks, of four real or two complex ones, and a block is
 * stored by rows. So a supernode updates it where it lies, by SIMD, with nothing to pack or to scatter.
 *
 * The pattern is found for all the columns at once, by passing masks from each supernode to the rows
 * below it. That reads its rows once for the panel, where the numbers read them once for each column,
 * so there is no need for a depth-first search or for pruning.
 */
export class Panel {
  first: int = 0;
  width: int = 0;
  /** The number of places. */
  height: int = FIRST_PLACE;
  /** The columns in a block. */
  readonly lanes: int;
  values: Doubles;
  readonly placeOf: Integers;
  readonly rowAt: Integers;
  /** By row of A: the columns in which a pivot row has entries. */
  readonly masks: Integers;
  /** By place, from `firstCandidate` on: the same for a row that is not yet a pivot row. */
  readonly candidateMasks: Integers;
  firstCandidate: int = FIRST_PLACE;
  /** The supernodes that have entries of U in the panel, ascending, and the columns that hold them. */
  readonly reached: Integers;
  readonly reachedMasks: Integers;
  reachedCount: int = 0;
  /** The entries of L in those that came before the panel. */
  reachedEntries: number = 0;

  private room: int = 0;
  private readonly queue: IndexSet;
  /** The last panel to reach each supernode. */
  private readonly reachedBy: Integers;
  private readonly candidates: Integers;
  private candidateCount: int = 0;
  /** The columns known to have entries in all the candidates last found, and those with one in another. */
  private inAll: int = 0;
  private inOthers: int = 0;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly task: Task,
    private readonly store: Store,
  ) {
    const n = task.n;
    this.lanes = task.complex ? 2 : 4;
    this.values = newDoubles(0);
    this.placeOf = filledIntegers(n, 0);
    this.rowAt = newIntegers(n + FIRST_PLACE);
    this.masks = filledIntegers(n, 0);
    this.candidateMasks = filledIntegers(n + FIRST_PLACE, 0);
    this.reached = newIntegers(n);
    this.reachedMasks = newIntegers(n);
    this.queue = new IndexSet(n);
    this.reachedBy = filledIntegers(n, NONE);
    this.candidates = newIntegers(n);
  }

  /** The columns in the block of column c. */
  blockMask(c: int): int {
    return ((1 << this.lanes) - 1) << (c & -this.lanes);
  }

  /** The double at which that block begins. */
  blockOrigin(c: int): int {
    return this.arithmetic.width * (c & -this.lanes) * this.height;
  }

  /** Column c has the element `origin(c) + lanes·place`. */
  origin(c: int): int {
    return (c & -this.lanes) * this.height + (c & (this.lanes - 1));
  }

  /** Finds the entries of the next columns of A, and those that the supernodes so far will give them. */
  stageOpen(width: int): void {
    this.first = this.store.stages;
    this.width = width;
    this.markColumns();
    while (this.queue.size > 0) this.spread(this.queue.takeSmallest());
    this.placeCandidates();
    this.makeRoom();
  }

  /** Gives the block that begins with column `from` the values of A. */
  load(from: int): void {
    const task = this.task;
    const base = task.base;
    clear(4 * this.height, tail(this.values, this.blockOrigin(from)));
    for (let c = from; c < from + this.lanes && c < this.width; c++) {
      const j = task.order[this.first + c];
      const origin = this.origin(c);
      const end = task.columnStart[j + 1] - base;
      for (let p = task.columnStart[j] - base; p < end; p++) {
        const place = this.placeOf[task.rows[p] - base];
        this.arithmetic.add(task.values, p, this.values, origin + this.lanes * place);
      }
    }
  }

  stageClose(): void {
    for (let place = FIRST_PLACE; place < this.height; place++) {
      const row = this.rowAt[place];
      this.masks[row] = 0;
      this.placeOf[row] = 0;
    }
    this.height = FIRST_PLACE;
    this.reachedCount = this.candidateCount = this.inAll = 0;
    this.reachedEntries = 0;
  }

  /** Lists the places at which column c has an entry that could be its pivot, and returns their number. */
  findCandidates(c: int, places: Integers): int {
    const masks = this.candidateMasks;
    const height = this.height;
    let count = 0;
    let others = 0;
    for (let place = this.firstCandidate; place < height; place++) {
      const bit = (masks[place] >>> c) & 1;
      places[count] = place;
      count += bit;
      others |= masks[place] & (bit - 1);
    }
    this.inAll = 0;
    this.inOthers = others;
    return count;
  }

  /** Whether column c is known to have just the candidates last found, but for the pivots since. */
  hasSameCandidates(c: int): boolean {
    return (((this.inAll & ~this.inOthers) >>> c) & 1) !== 0;
  }

  /**
   * Leaves among the `count` candidates of column c those that are new to the open supernode, whose rows are
   * at `places`, and returns their number. They fill in just as if it had always had them.
   */
  keepNewCandidates(c: int, places: Integers, s: int, candidates: Integers, count: int): int {
    const masks = this.candidateMasks;
    const height = this.store.height(s);
    for (let i = this.store.width(s); i < height; i++) masks[places[i]] &= ~(1 << c);
    const fill = this.hasReached(s) ? this.reachedMasks[this.reachedCount - 1] : 0;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (((masks[candidates[i]] >>> c) & 1) === 0) continue;
      masks[candidates[i]] |= fill;
      candidates[kept++] = candidates[i];
    }
    this.inAll = fill;
    return kept;
  }

  /** The row at `places[k]` is the pivot row of supernode s, and fills in those after it up to `to`. */
  takePivot(s: int, places: Integers, k: int, to: int): void {
    const masks = this.candidateMasks;
    const place = places[k];
    const mask = masks[place];
    masks[place] = 0;
    this.masks[this.rowAt[place]] = mask;
    const later = mask & (-2 << (this.store.stages - this.first));
    if ((later & ~this.inAll) !== 0) for (let i = k + 1; i < to; i++) masks[places[i]] |= later;
    this.inAll |= later;

    if (this.hasReached(s)) this.reachedMasks[this.reachedCount - 1] |= mask;
    else this.reach(s, mask);
  }

  private hasReached(open: int): boolean {
    return this.reachedCount > 0 && this.reached[this.reachedCount - 1] === open;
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
    this.reachedEntries += (this.store.width(s) as number) * this.store.height(s);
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
    const needed = this.blockOrigin(this.width + this.lanes - 1);
    if (needed <= this.room) return;
    this.room = greater(needed, 2 * this.room);
    discard(this.values);
    this.values = newDoubles(this.room);
  }
}
