// What an elimination is given, and what it returns. All indices count from 0.
import { Doubles, int, Integers } from '../../kernels/dual/host';

export const NONE: int = -1;

/** Compressed rows, whose stored indices and positions count from `base`. */
export class Rows {
  complex: boolean = false;
  n: int = 0;
  base: int = 0;

  constructor(
    public rowStart: Integers,
    public columns: Integers,
    public values: Doubles,
  ) {}
}

/** Which row a stage eliminates. */
export enum RowChoice {
  Next,
  Given,
  /** The one with the fewest entries left. */
  Sparsest,
}

export class Task {
  constructor(
    public matrix: Rows,
    /** That of an earlier factor, to be filled in place of a new one. Of order 0 if there is none. */
    public pattern: Rows,
    /**
     * Entries of A have level 0 and always stay. Fill has level max(eliminated, causing) + 1, the least
     * over all the ways in which it arises. A limit of n keeps every level.
     */
    public maxLevel: int,
    /** Smaller fill is dropped. It is a modulus in LU, and in Cholesky a multiple of √|aᵢᵢaⱼⱼ|. */
    public minSize: number,
    /** Add what is dropped to the diagonal, so that M keeps the row sums of A. */
    public modified: boolean,
    /** With more entries than this the elimination is abandoned. */
    public maxEntries: int,
    /** Likewise after more updates of an entry than this. */
    public maxUpdates: number,
    public rowChoice: RowChoice,
    /** Read only if the rows are given. */
    public pivotRows: Integers,
    public pivotColumns: Integers,
    /** LU: the pivot is the largest entry of its row. */
    public largestPivot: boolean,
    /** LU: a missing pivot becomes 1, rather than the largest modulus in its row of A. */
    public unitPivot: boolean,
    /** Cholesky: the diagonal is first multiplied by this. */
    public diagonalScale: number,
  ) {}
}

/** A `Factor` of kernels/storage.ts. Its columns and values may be longer than it needs. */
export class Result {
  restartedRows: int = 0;
  replacedPivots: int = 0;

  constructor(
    public factor: Rows,
    public diagonal: Integers,
    public pivotRows: Integers,
    public pivotColumns: Integers,
  ) {}
}
