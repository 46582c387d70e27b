import { EPSILON, widthOf } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import { isWorthSearching, search } from '../matrix/pattern';
import { rowArithmetic } from './row-arithmetic';
import type { RowArithmetic, RowStorage } from './row-arithmetic';

/**
 * Which fill to keep. Entries of A have level 0 and always stay. Fill has level
 * max(eliminated, causing) + 1, the least over all the ways in which it arises.
 */
export type FillRule = { readonly level: number } | { readonly dropTolerance: number };

export interface FillOptions {
  readonly fill: FillRule;
  /** Add what is dropped to the diagonal, so that M keeps the row sums of A. */
  readonly modified: boolean;
}

/** A pivot no larger than this times its entry of A is what total cancellation leaves: noise. */
export const PIVOT_NOISE = 8 * EPSILON;

/** The rule in the two numbers that the inner loops read. */
export function limitsOf(fill: FillRule): { maxLevel: number; dropTolerance: number } {
  return 'level' in fill
    ? { maxLevel: fill.level, dropTolerance: 0 }
    : { maxLevel: Infinity, dropTolerance: fill.dropTolerance };
}

/** The row or column being eliminated: dense values, and the list of positions that count. */
export class WorkingRow {
  /** Positions that are not members hold leftovers, so updates need not test for membership. */
  readonly values: Float64Array;
  readonly level: Int32Array;
  readonly members: Int32Array;
  size = 0;
  private readonly arithmetic: RowArithmetic;
  private readonly lastUse: Int32Array;
  private use = 0;

  constructor(field: Field, n: number) {
    this.arithmetic = rowArithmetic[field];
    this.values = new Float64Array(n * widthOf(field));
    this.level = new Int32Array(n);
    this.members = new Int32Array(n);
    this.lastUse = new Int32Array(n);
  }

  clear(): void {
    this.use++;
    this.size = 0;
  }

  has(j: number): boolean {
    return this.lastUse[j] === this.use;
  }

  /** Adds a new position, whose value the caller sets. */
  add(j: number, level: number): void {
    this.lastUse[j] = this.use;
    this.level[j] = level;
    this.members[this.size++] = j;
  }

  /** Notes that an update of this level reaches position j. Returns whether j is new. */
  admit(j: number, level: number): boolean {
    if (this.has(j)) {
      if (level < this.level[j]) this.level[j] = level;
      return false;
    }
    this.add(j, level);
    this.arithmetic.assign(0, this.values, j);
    return true;
  }

  /**
   * Subtracts x[i] times the stored row at offsets `from` to `to`, whose columns ascend, and admits
   * no fill. A long row is searched, or one dense row would make the factorization quadratic.
   */
  subtractWithoutFill(
    x: Float64Array,
    i: number,
    rows: RowStorage,
    from: number,
    to: number,
  ): void {
    const { arithmetic, values, members, size } = this;
    if (!isWorthSearching(to - from, size))
      return arithmetic.subtractRow(x, i, rows, from, to, values);
    for (let m = 0; m < size; m++) {
      const p = search(rows.columns, from, to, members[m]);
      if (p >= 0) arithmetic.subtractRow(x, i, rows, p, p + 1, values);
    }
  }

  keeps(j: number, maxLevel: number, minModulus: number): boolean {
    const level = this.level[j];
    if (level === 0) return true;
    if (level > maxLevel) return false;
    return minModulus === 0 || !(this.arithmetic.modulus(this.values, j) < minModulus);
  }
}
