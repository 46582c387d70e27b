// What the elimination is given, and what it returns.
import { Doubles, int, Integers } from '../../kernels/dual/host';

export const NONE: int = -1;

export class Task {
  constructor(
    public complex: boolean,
    public n: int,
    /** A by columns, whose indices and positions count from `base`. Repeated entries add up. */
    public columnStart: Integers,
    public rows: Integers,
    public values: Doubles,
    public base: int,
    /** The column of A that each stage eliminates, from 0. */
    public order: Integers,
    public threshold: number,
    /** Limits on the lengths of `Factor.rows`, of `upperValues`, and of both kinds of value together. */
    public maxRows: int,
    public maxUpper: int,
    public maxEntries: int,
    /** The first room for `Factor.values` and `upperValues`. What is never written costs nothing. */
    public valueRoom: int,
    public upperRoom: int,
    public threads: int,
  ) {}
}

export enum Ending {
  Complete,
  Singular,
  TooManyRows,
  TooManyUpper,
  TooManyEntries,
}

/** The `Supernodal` of factor.ts, in arrays that may be longer than they need be. */
export class Factor {
  ending: Ending = Ending.Complete;
  /** The columns that are finished. */
  stages: int = 0;
  supernodes: int = 0;
  valueCount: int = 0;
  upperCount: int = 0;
  /** For each column, one more than its multipliers, and two for each that it applies. */
  flops: number = 0;

  constructor(
    public firstColumn: Integers,
    public rowStart: Integers,
    public rows: Integers,
    public values: Doubles,
    public segmentStart: Integers,
    public segments: Integers,
    public upperValues: Doubles,
    /** The stage at which each row of A is the pivot row. */
    public rowPosition: Integers,
  ) {}
}
