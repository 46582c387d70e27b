import { filledIntegers, int, Integers, newIntegers, resized } from '../../kernels/dual/host';
import { Task } from './task';

/** The entries of each stage that can cause fill under a limit on levels: those below the limit. */
export class Causes {
  /** False if the rule keeps all levels of fill, or none. Nothing is recorded then. */
  readonly matter: boolean;
  /** The level that stands for any which no cause accounts for. */
  readonly otherLevel: int;
  /** An index and its level, for stage k from start[k] up to start[k + 1]. */
  pairs: Integers;
  readonly start: Integers;
  private capacity: int;
  private readonly maxLevel: int;

  /** @param expected Entries. */
  constructor(task: Task, expected: int) {
    const n = task.matrix.n;
    const matter = task.maxLevel > 0 && task.maxLevel < n;
    const capacity = matter ? 2 * expected : 0;
    this.matter = matter;
    this.otherLevel = matter ? task.maxLevel + 1 : 1;
    this.maxLevel = task.maxLevel;
    this.capacity = capacity;
    this.start = filledIntegers(matter ? n + 1 : 0, 0);
    this.pairs = newIntegers(capacity);
  }

  /** Picks those of stage k from the indices at the offsets `from` to `to`. */
  record(k: int, indices: Integers, from: int, to: int, levels: Integers): void {
    let size = this.start[k];
    const most = size + 2 * (to - from);
    if (most > this.capacity) {
      this.capacity = most + (most >> 1);
      this.pairs = resized(this.pairs, size, this.capacity);
    }
    const pairs = this.pairs;
    const maxLevel = this.maxLevel;
    for (let m = from; m < to; m++) {
      const level = levels[indices[m]];
      pairs[size] = indices[m];
      pairs[size + 1] = level;
      size += ((level - maxLevel) >> 31) & 2;
    }
    this.start[k + 1] = size;
  }
}
