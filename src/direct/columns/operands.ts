import { Doubles, int, Integers, newDoubles, newIntegers } from '../../kernels/dual/host';

/** The most blocks in a panel. */
const MAX_BLOCKS: int = 16;

/** The columns of a supernode that are applied at once. Each is a stream for the cache to follow. */
export const DEPTH: int = 32;

/** A tile that begins on the last row of a supernode reads this far past it. */
export const OVERHANG: int = 3;

/** What the loops of tiles.ts work on: one supernode of L, and some blocks of the panel x. */
export class Operands {
  /** The element of L at which the supernode begins, and its number of rows. */
  first: int = 0;
  height: int = 0;
  /** Those of its rows in the panel, and then the spare place for the overhang. */
  readonly places: Integers;
  /** For each block: the double at which it begins in x, and the first column of L that acts on it. */
  readonly origins: Integers = newIntegers(MAX_BLOCKS);
  readonly starts: Integers = newIntegers(MAX_BLOCKS);
  /** For each block, its rows of U from that column on. */
  readonly segments: Doubles = newDoubles(4 * DEPTH * MAX_BLOCKS);

  constructor(
    readonly complex: boolean,
    n: int,
    public L: Doubles,
    public x: Doubles,
  ) {
    this.places = newIntegers(n + OVERHANG);
  }

  segmentOf(q: int): int {
    return 4 * DEPTH * q;
  }
}
