import { Doubles, filledIntegers, greater, int, Integers } from '../../kernels/dual/host';
import { lesser, newIntegers } from '../../kernels/dual/host';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Store } from './store';

/** The level of a position that is no member. */
const ABSENT: int = 1 << 30;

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
   * The symbolic step: admits the fill that an entry of level `eliminated` causes with the stored row at
   * the offsets `from` to `to`. It has no branch, which would be wrong half the time.
   */
  admit(store: Store, from: int, to: int, eliminated: int, maxLevel: int): void {
    const level = this.level;
    const members = this.members;
    const columns = store.columns;
    const causing = store.levels;
    const keepsLevels = store.keepsLevels;
    let size = this.size;
    for (let p = from; p < to; p++) {
      const j = columns[p];
      const fill = keepsLevels ? greater(eliminated, causing[p]) + 1 : 1;
      const before = level[j];
      const after = lesser(before, fill | (((maxLevel - fill) >> 31) & ABSENT));
      level[j] = after;
      members[size] = j;
      size += (before >> 30) - (after >> 30);
    }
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
