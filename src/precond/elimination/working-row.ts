import { Doubles, filledIntegers, greater, int, Integers } from '../../kernels/dual/host';
import { discard, lesser, newIntegers } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Causes } from './causes';
import { Store } from './store';

/** The level of a position that is no member. */
const ABSENT: int = 1 << 30;

/** Returns the new number of members. It has no branch, which would be wrong half the time. */
function admit(level: Integers, members: Integers, size: int, j: int, fill: int): int {
  const before = level[j];
  level[j] = lesser(before, fill);
  members[size] = j;
  return size + (before >> 30);
}

/** The row or column being eliminated: dense values, and the list of positions that count. */
export class WorkingRow {
  /** Positions that are no members hold leftovers, so updates need not test for membership. */
  readonly values: Doubles;
  readonly level: Integers;
  readonly members: Integers;
  size: int = 0;

  constructor(
    private readonly arithmetic: Arithmetic,
    n: int,
  ) {
    this.values = arithmetic.elements(n);
    this.level = filledIntegers(n, ABSENT);
    this.members = newIntegers(n + 1);
    // Whatever lay here before might be subnormal, and slow.
    for (let j = 0; j < n; j++) arithmetic.assign(0, this.values, j);
  }

  clear(): void {
    const level = this.level;
    const members = this.members;
    for (let m = 0, size = this.size; m < size; m++) level[members[m]] = ABSENT;
    this.size = 0;
  }

  discard(): void {
    discard(this.values);
    discard(this.level);
    discard(this.members);
  }

  /** From now on j is never admitted. It must be no member. */
  bar(j: int): void {
    this.level[j] = 0;
  }

  /** Adds an entry of A. */
  load(j: int, values: Doubles, p: int): void {
    this.level[j] = 0;
    this.members[this.size++] = j;
    this.arithmetic.copy(values, p, this.values, j);
  }

  /**
   * The symbolic step: admits the fill that an entry of level `eliminated`, which is below the limit, causes
   * with a stage.
   */
  admitByLevel(causes: Causes, stage: int, eliminated: int): void {
    const level = this.level;
    const members = this.members;
    const pairs = causes.pairs;
    let size = this.size;
    for (let p = causes.start[stage], end = causes.start[stage + 1]; p < end; p += 2) {
      size = admit(level, members, size, pairs[p], greater(eliminated, pairs[p + 1]) + 1);
    }
    this.size = size;
  }

  /** Admits every position of the stored row at the offsets `from` to `to`, at a level of at most `fill`. */
  admitAll(store: Store, from: int, to: int, fill: int): void {
    const level = this.level;
    const members = this.members;
    const columns = store.columns;
    let size = this.size;
    for (let p = from; p < to; p++) size = admit(level, members, size, columns[p], fill);
    this.size = size;
  }

  /** Zeroes the values of the members from the m-th on. */
  zeroFrom(m: int): void {
    for (; m < this.size; m++) this.arithmetic.assign(0, this.values, this.members[m]);
  }

  keeps(j: int, maxLevel: int, minModulus: number): boolean {
    const level = this.level[j];
    if (level === 0) return true;
    if (level > maxLevel) return false;
    return minModulus === 0 || !(this.arithmetic.modulus(this.values, j) < minModulus);
  }

  /**
   * Subtracts x[i] times the stored row at the offsets `from` to `to`.
   * @param ascending Its columns are. A long row is then searched for the members, or one dense row
   * would make a factorization without fill quadratic.
   */
  subtract(x: Doubles, i: int, store: Store, from: int, to: int, ascending: boolean): void {
    if (ascending && (to - from) >> 4 > this.size) this.subtractAtMembers(x, i, store, from, to);
    else this.arithmetic.subtractRow(x, i, store.columns, store.values, from, to, this.values);
  }

  private subtractAtMembers(x: Doubles, i: int, store: Store, from: int, to: int): void {
    for (let m = 0; m < this.size; m++) {
      const j = this.members[m];
      let low = from;
      for (let high = to - 1; low < high;) {
        const middle = (low + high) >> 1;
        if (store.columns[middle] < j) low = middle + 1;
        else high = middle;
      }
      if (store.columns[low] !== j) continue;
      this.arithmetic.subtractRow(x, i, store.columns, store.values, low, low + 1, this.values);
    }
  }
}
