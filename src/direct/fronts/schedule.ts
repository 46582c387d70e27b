// Cuts an assembly tree into tasks that threads can take by themselves, and the trunk above them, in whose
// fronts all work together: A. Geist and E. Ng, Int. J. Parallel Programming 18 (1989), 291–314.
import { discard, Doubles, int, Integers, newDoubles, newIntegers } from '../../kernels/dual/host';
import { clear } from '../../kernels/dual/loops';
import { NONE } from '../../ordering/graph';
import { FactorTask, Form } from './factor';
import { blockSize, updateSize } from './front';
import { borderSize, pivotCount } from './tree';

/** In cycles. A thread that takes ten times as long over a task is given up for lost. */
const LONGEST_TASK: number = 4e8;
const TASKS_PER_THREAD: number = 8;

/** A task is a run of whole subtrees with one parent. Sizes are in doubles. */
export class Schedule {
  count: int = 0;
  /** The fronts of each task. */
  readonly from: Integers;
  readonly to: Integers;
  readonly cycles: Doubles;
  /** If no pivot is delayed. */
  readonly blockDoubles: Doubles;
  /** The updates of its roots, which outlast it. */
  readonly keptDoubles: Doubles;
  /** Where its other updates lie in the thread's stack. Counted from the end if negative. */
  readonly stackAt: Doubles;
  stackDoubles: number = 0;
  factorDoubles: number = 0;

  constructor(private readonly task: FactorTask) {
    const count = task.tree.count;
    this.from = newIntegers(count);
    this.to = newIntegers(count);
    this.cycles = newDoubles(count);
    this.blockDoubles = newDoubles(count);
    this.keptDoubles = newDoubles(count);
    this.stackAt = newDoubles(count);
  }

  plan(): Schedule {
    const tree = this.task.tree;
    const below = newDoubles(tree.count);
    clear(tree.count, below);
    let total: number = 0;
    for (let s = 0; s < tree.count; s++) {
      below[s] += this.cyclesOf(s);
      if (tree.parent[s] === NONE) total += below[s];
      else below[tree.parent[s]] += below[s];
      this.factorDoubles += this.blockOf(s);
    }
    const threads = this.task.threads;
    const grain = Math.min(
      LONGEST_TASK,
      threads > 1 ? total / (TASKS_PER_THREAD * threads) : total,
    );
    for (let s = 0; s < tree.count; s++) {
      const above = tree.parent[s];
      if (below[s] <= grain && (above === NONE || below[above] > grain))
        this.add(s, below[s], grain);
    }
    discard(below);
    return this;
  }

  updateOf(s: int): number {
    return (this.task.complex ? 2 : 1) * updateSize(this.task.form, borderSize(this.task.tree, s));
  }

  release(): void {
    discard(this.cycles);
    discard(this.blockDoubles);
    discard(this.keptDoubles);
    discard(this.stackAt);
  }

  private add(root: int, cycles: number, grain: number): void {
    const tree = this.task.tree;
    const first = tree.firstDescendant[root];
    let t = this.count - 1;
    const follows = t >= 0 && this.to[t] === first && tree.parent[first - 1] === tree.parent[root];
    if (!follows || this.cycles[t] + cycles > grain) {
      t = this.count++;
      this.from[t] = first;
      this.cycles[t] = this.blockDoubles[t] = this.keptDoubles[t] = 0;
    }
    this.to[t] = root + 1;
    this.cycles[t] += cycles;
    this.keptDoubles[t] += this.updateOf(root);
    for (let s = first; s <= root; s++) this.blockDoubles[t] += this.blockOf(s);
    this.stack(root);
  }

  /** Parents and children take opposite ends of the stack, so that no update has to be moved. */
  private stack(root: int): void {
    const tree = this.task.tree;
    const stackAt = this.stackAt;
    const first = tree.firstDescendant[root];
    stackAt[root] = -1;
    for (let s = root - 1; s >= first; s--) stackAt[s] = stackAt[tree.parent[s]] < 0 ? 0 : -1;
    let low: number = 0;
    let high: number = 0;
    for (let s = first; s < root; s++) {
      const atEnd = stackAt[s] < 0;
      if (atEnd) stackAt[s] = -(high += this.updateOf(s));
      else low += this.updateOf(s);
      if (!atEnd) stackAt[s] = low - this.updateOf(s);
      this.stackDoubles = Math.max(this.stackDoubles, low + high);
      for (let k = s - 1; k >= tree.firstDescendant[s]; k = tree.firstDescendant[k] - 1) {
        if (atEnd) low -= this.updateOf(k);
        else high -= this.updateOf(k);
      }
    }
  }

  private blockOf(s: int): number {
    const task = this.task;
    return blockSize(
      task.form,
      task.complex ? 2 : 1,
      pivotCount(task.tree, s),
      borderSize(task.tree, s),
    );
  }

  private cyclesOf(s: int): number {
    const p: number = pivotCount(this.task.tree, s);
    const c: number = borderSize(this.task.tree, s);
    const products = p * (c * (c + p) + (p * p) / 3);
    const real = (products / 6) * (this.task.complex ? 4 : 1) + 12 * p * (p + c) + 2 * c * c;
    return 500 + real * (this.task.form === Form.General ? 2 : 1);
  }
}
