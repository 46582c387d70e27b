// Left-looking LU with partial pivoting, by supernodes and panels.
// J. R. Gilbert and T. Peierls, "Sparse partial pivoting in time proportional to arithmetic operations",
// SIAM J. Sci. Stat. Comput. 9 (1988), 862–874.
// J. W. Demmel, S. C. Eisenstat, J. R. Gilbert, X. S. Li and J. W. H. Liu, "A supernodal approach to
// sparse partial pivoting", SIAM J. Matrix Anal. Appl. 20 (1999), 720–755.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { greater, int, Integers, lesser, newIntegers } from '../../kernels/dual/host';
import { newTable, share, Table } from '../../kernels/dual/host';
import { OVERHANG } from './operands';
import { MAX_PANEL, Panel } from './panel';
import { choosePivot, divideByPivot, swapRows } from './pivot';
import { Store } from './store';
import { Ending, Factor, NONE, Task } from './task';
import { Updater } from './update';

const MIN_PANEL: int = 4;
/** The most columns in a supernode. It decides how U is shared between the two arrays of values. */
const MAX_SUPERNODE: int = 200;

/** A supernode of fewer columns takes in further rows, until this share of its entries are zeros. */
const MAX_PADDED: int = 16;
const MAX_ZEROS: number = 0.125;

/** The multiplications so far that repay starting a thread, and those of a panel that repay calling it. */
const SHARED_AFTER: number = 1e8;
const SHARED_FROM: number = 200_000;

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

export function perform(part: int, thread: int, job: Elimination): void {
  job.perform(part, thread);
}

export class Elimination {
  readonly store: Store;
  private readonly arithmetic: Arithmetic;
  private readonly panel: Panel;
  /** One for each thread. */
  private readonly updaters: Table<Updater>;
  /** The first, which has selected the open supernode whenever a column begins. */
  private readonly updater: Updater;
  /** For the current column: the places of its candidates for the pivot, and later its supernodes. */
  private readonly found: Integers;
  private multiplications: number = 0;
  /** Into how many the blocks of the panel are dealt. They are independent, so the bits are the same. */
  private parts: int = 1;

  constructor(private readonly task: Task) {
    const arithmetic = new Arithmetic(task.complex);
    const store = new Store(arithmetic, task);
    const panel = new Panel(arithmetic, task, store);
    this.arithmetic = arithmetic;
    this.store = store;
    this.panel = panel;
    const updaters = newTable<Updater>(task.threads);
    for (let t = 0; t < task.threads; t++) updaters[t] = new Updater(task, store, panel);
    this.updaters = updaters;
    this.updater = updaters[0];
    this.found = newIntegers(task.n + 1);
  }

  /** Returns the width for the next panel, which is narrower if the columns of this one had little in common. */
  stagePanel(width: int): int {
    const store = this.store;
    const panel = this.panel;
    const before = store.valueCount + store.upperCount;
    panel.stageOpen(width);
    this.applyEarlierSupernodes();
    for (let c = 0; c < width && store.ending === Ending.Complete; c++) this.stageColumn(c);
    const entries: number = store.valueCount + store.upperCount - before;
    const density = entries / width / panel.height;
    panel.stageClose();
    if (density > 0.25) return lesser(2 * width, MAX_PANEL);
    return density < 0.125 ? greater(width >> 1, MIN_PANEL) : width;
  }

  /** Loads a part of the panel, and applies the supernodes before it. */
  perform(part: int, thread: int): void {
    const panel = this.panel;
    let mask = 0;
    for (let c = part * panel.lanes; c < panel.width; c += this.parts * panel.lanes) {
      panel.load(c);
      mask |= panel.blockMask(c);
    }
    this.updaters[thread].applyReached(0, mask);
  }

  private applyEarlierSupernodes(): void {
    const panel = this.panel;
    const width = this.arithmetic.width;
    const work = panel.reachedEntries * (panel.width * width * width);
    this.multiplications += work;
    const shared = work > SHARED_FROM && this.multiplications > SHARED_AFTER;
    const blocks: int = ((panel.width + panel.lanes - 1) / panel.lanes) | 0;
    this.parts = shared ? lesser(this.task.threads, blocks) : 1;
    if (this.parts > 1) share(this.parts, this);
    else this.perform(0, 0);
  }

  /** The panel's own columns of L reach a block when its turn comes, or at once if they are in it. */
  private stageColumn(c: int): void {
    const store = this.store;
    const panel = this.panel;
    if (c % panel.lanes === 0 && store.supernodes > 0) {
      this.updater.applyReached(panel.first, panel.blockMask(c));
      this.updater.select(store.supernodes - 1);
    }
    if (!this.joinSupernode(c)) {
      store.ending = Ending.Singular;
      return;
    }
    const s = store.supernodes - 1;
    store.reserve(store.height(s) + OVERHANG, panel.reachedCount, panel.height);
    this.takeUpper(c);
    this.takeLower(c);
    this.pivot();
    const later = panel.blockMask(c) & (-2 << c);
    if (later !== 0 && store.ending === Ending.Complete) {
      this.updater.stageApply(store.width(s) - 1, later);
    }
  }

  /** Leaves open the supernode to which column c belongs. Returns false if it has no candidates. */
  private joinSupernode(c: int): boolean {
    const s = this.store.supernodes - 1;
    const mayGrow = s !== NONE && this.store.width(s) < lesser(MAX_SUPERNODE, this.store.height(s));
    if (mayGrow && this.panel.hasSameCandidates(c)) return true;
    const count = this.panel.findCandidates(c, this.found);
    if (count === 0) return false;
    if (mayGrow && this.fitsSupernode(c, count)) {
      this.addRows(this.panel.keepNewCandidates(c, this.updater.places, s, this.found, count));
    } else {
      this.store.open();
      this.addRows(count);
    }
    return true;
  }

  /** Whether the candidates of column c are the rows below the open supernode, and few others. */
  private fitsSupernode(c: int, count: int): boolean {
    const s = this.store.supernodes - 1;
    const width = this.store.width(s);
    const height = this.store.height(s);
    const others = count - (height - width);
    if (others < 0 || (others > 0 && width >= MAX_PADDED)) return false;
    if (this.store.zeros + others * width > MAX_ZEROS * (width + 1) * height) return false;
    const masks = this.panel.candidateMasks;
    const places = this.updater.places;
    let common = 1 << c;
    for (let i = width; i < height; i++) common &= masks[places[i]];
    return common !== 0;
  }

  /** Gives the open supernode the rows at the first `count` places that were found. */
  private addRows(count: int): void {
    if (count === 0) return;
    const start = this.store.addRows(count);
    const rows = this.store.rows;
    const rowAt = this.panel.rowAt;
    const candidates = this.found;
    for (let i = 0; i < count; i++) rows[start + i] = rowAt[candidates[i]];
    this.updater.select(this.store.supernodes - 1);
  }

  /** Copies to the store what column c has above its own supernode, from the bottom up. */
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
    const origin = this.panel.origin(c);
    const lanes = this.panel.lanes;
    const start = store.rowStart[s];
    let at = store.upperCount;
    let k = store.width(s);
    do {
      arithmetic.copy(values, origin + lanes * placeOf[rows[start + --k]], upperValues, at++);
    } while (k > 0 && ((masks[rows[start + k - 1]] >>> c) & 1) !== 0);
    store.flops += updateFlops(at - store.upperCount, store.height(s) - k);
    store.upperCount = at;
    return k;
  }

  /** Copies the rest of column c to the open supernode. */
  private takeLower(c: int): void {
    const store = this.store;
    const s = store.supernodes - 1;
    const width = store.width(s);
    const height = store.height(s);
    const arithmetic = this.arithmetic;
    const values = this.panel.values;
    const origin = this.panel.origin(c);
    const lanes = this.panel.lanes;
    const places = this.updater.places;
    const target = store.values;
    const at = store.valueCount;
    for (let i = 0; i < height; i++)
      arithmetic.copy(values, origin + lanes * places[i], target, at + i);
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
