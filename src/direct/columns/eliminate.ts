// Left-looking LU with partial pivoting, by supernodes and panels.
// J. R. Gilbert and T. Peierls, "Sparse partial pivoting in time proportional to arithmetic operations",
// SIAM J. Sci. Stat. Comput. 9 (1988), 862–874.
// J. W. Demmel, S. C. Eisenstat, J. R. Gilbert, X. S. Li and J. W. H. Liu, "A supernodal approach to
// sparse partial pivoting", SIAM J. Matrix Anal. Appl. 20 (1999), 720–755.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { greater, int, Integers, lesser, newIntegers } from '../../kernels/dual/host';
import { MAX_PANEL, Panel } from './panel';
import { choosePivot, divideByPivot, swapRows } from './pivot';
import { Store } from './store';
import { Ending, Factor, NONE, Task } from './task';
import { MAX_SUPERNODE, Updater } from './update';

const MIN_PANEL: int = 4;
/** A supernode that grows within a panel is applied to the rest of it after this many columns. */
const BATCH: int = 16;

export function eliminateColumns(task: Task): Factor {
  const elimination = new Elimination(task);
  const store = elimination.store;
  let width = MIN_PANEL;
  while (store.stages < task.n && store.ending === Ending.Complete) {
    width = elimination.stagePanel(lesser(width, task.n - store.stages));
  }
  if (store.ending === Ending.Complete) store.numberRowsByStage();
  return store;
}

class Elimination {
  readonly store: Store;
  private readonly arithmetic: Arithmetic;
  private readonly panel: Panel;
  private readonly updater: Updater;
  /** For the current column: the places of its candidates for the pivot, and later its supernodes. */
  private readonly found: Integers;
  /** The columns of the open supernode that have been applied to the whole panel. */
  private applied: int = 0;

  constructor(private readonly task: Task) {
    const arithmetic = new Arithmetic(task.complex);
    const store = new Store(arithmetic, task);
    const panel = new Panel(arithmetic, task, store);
    this.arithmetic = arithmetic;
    this.store = store;
    this.panel = panel;
    this.updater = new Updater(arithmetic, store, panel, task);
    this.found = newIntegers(task.n + 1);
  }

  /** Returns the width for the next panel, which is narrower if the columns of this one had little in common. */
  stagePanel(width: int): int {
    const store = this.store;
    const panel = this.panel;
    const before = store.valueCount + store.upperCount;
    panel.stageLoad(width);
    this.applyEarlierSupernodes();
    for (let c = 0; c < width && store.ending === Ending.Complete; c++) this.stageColumn(c);
    const entries: number = store.valueCount + store.upperCount - before;
    const density = entries / width / panel.height;
    panel.stageClear();
    if (density > 0.25) return lesser(2 * width, MAX_PANEL);
    return density < 0.125 ? greater(width >> 1, MIN_PANEL) : width;
  }

  private applyEarlierSupernodes(): void {
    this.updater.applyReached();
    const open = this.store.supernodes - 1;
    if (open === NONE) return;
    this.updater.select(open);
    this.applied = this.store.width(open);
  }

  private stageColumn(c: int): void {
    const store = this.store;
    const count = this.panel.findCandidates(c, this.found);
    if (count === 0) {
      store.ending = Ending.Singular;
      return;
    }
    const continues = this.continuesSupernode(c, count);
    if (store.supernodes > 0) this.applyOpenSupernode(c, continues);
    if (!continues) this.openSupernode(count);
    store.reserve(store.height(store.supernodes - 1), this.panel.reachedCount, this.panel.height);
    this.takeUpper(c);
    this.takeLower(c);
    this.pivot();
  }

  /** Whether the candidates of column c are just the rows below the open supernode. */
  private continuesSupernode(c: int, count: int): boolean {
    const s = this.store.supernodes - 1;
    if (s === NONE) return false;
    const width = this.store.width(s);
    const height = this.store.height(s);
    if (width === MAX_SUPERNODE || count !== height - width) return false;
    const masks = this.panel.candidateMasks;
    const places = this.updater.places;
    let common = 1 << c;
    for (let i = width; i < height; i++) common &= masks[places[i]];
    return common !== 0;
  }

  /** The columns after c can wait while the supernode grows, to take more of it at a time. */
  private applyOpenSupernode(c: int, continues: boolean): void {
    const width = this.store.width(this.store.supernodes - 1);
    const from = this.applied;
    if (from === width) return;
    const waits = continues && width - from < BATCH;
    const reaching = this.panel.reachedMasks[this.panel.reachedCount - 1];
    this.updater.stageApply(from, reaching & (waits ? 1 << c : -1 << c));
    if (!waits) this.applied = width;
  }

  private openSupernode(height: int): void {
    const store = this.store;
    store.open(height);
    const s = store.supernodes - 1;
    const start = store.rowStart[s];
    const rows = store.rows;
    const rowAt = this.panel.rowAt;
    const candidates = this.found;
    for (let i = 0; i < height; i++) rows[start + i] = rowAt[candidates[i]];
    this.updater.select(s);
    this.applied = 0;
  }

  /** Moves to the store what column c has above its own supernode, from the bottom up. */
  private takeUpper(c: int): void {
    const store = this.store;
    const panel = this.panel;
    const reachedMasks = panel.reachedMasks;
    const own = store.supernodes - 1;
    const found = this.found;
    let count = 0;
    for (let r = panel.reachedCount - 1; r >= 0; r--) {
      found[count] = r;
      count += (reachedMasks[r] >>> c) & 1;
    }
    let segment = store.segmentStart[store.stages];
    for (let q = 0; q < count; q++) {
      const s = panel.reached[found[q]];
      if (s !== own) store.segments[segment++] = store.firstColumn[s] + this.takeSegment(c, s);
    }
    store.segmentStart[store.stages + 1] = segment;
  }

  /** Returns the row of supernode s at which it begins. */
  private takeSegment(c: int, s: int): int {
    const arithmetic = this.arithmetic;
    const store = this.store;
    const rows = store.rows;
    const upperValues = store.upperValues;
    const masks = this.panel.masks;
    const placeOf = this.panel.placeOf;
    const values = this.panel.values;
    const origin = c * this.panel.height;
    const start = store.rowStart[s];
    let at = store.upperCount;
    let k = store.width(s);
    do {
      const from = origin + placeOf[rows[start + --k]];
      arithmetic.copy(values, from, upperValues, at++);
      arithmetic.assign(0, values, from);
    } while (k > 0 && ((masks[rows[start + k - 1]] >>> c) & 1) !== 0);
    store.flops += updateFlops(at - store.upperCount, store.height(s) - k);
    store.upperCount = at;
    return k;
  }

  /** Moves the rest of column c to the open supernode. */
  private takeLower(c: int): void {
    const store = this.store;
    const s = store.supernodes - 1;
    const width = store.width(s);
    const height = store.height(s);
    this.updater.moveColumn(c, store.values, store.valueCount);
    store.flops += updateFlops(width, height) + (height - width);
  }

  private pivot(): void {
    const store = this.store;
    const arithmetic = this.arithmetic;
    const s = store.supernodes - 1;
    const k = store.width(s);
    const chosen = choosePivot(arithmetic, store, this.task);
    if (chosen === NONE) {
      store.ending = Ending.Singular;
      return;
    }
    const places = this.updater.places;
    if (chosen !== k) swapRows(arithmetic, store, places, k, chosen);
    divideByPivot(arithmetic, store.values, store.valueCount + k, store.height(s) - k);
    this.panel.takePivot(s, places, k, store.height(s));
    store.closeColumn(store.rows[store.rowStart[s] + k]);
  }
}

/** Two for each multiplier in a trapezoid of L. */
function updateFlops(width: number, height: number): number {
  return width * (2 * height - width - 1);
}
