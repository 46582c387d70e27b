// What the numeric factorization is given, and what it returns.
import { Doubles, int, Integers, newIntegers, newTable, Table } from '../../kernels/dual/host';
import { AssemblyTree } from './tree';

export enum Form {
  /** LU */
  General,
  /** LDLᴴ without pivoting, which fails unless D is positive. */
  Definite,
  /** LDLᴴ, with blocks of order 1 and 2 in D. */
  Hermitian,
  /** LDLᵀ, likewise. */
  Symmetric,
}

export class FactorTask {
  constructor(
    public tree: AssemblyTree,
    public form: Form,
    public complex: boolean,
    /** Those of A, which should be equilibrated. */
    public values: Doubles,
    /** No entry of L exceeds its reciprocal. */
    public threshold: number,
    public threads: int,
    /** The factorization is abandoned if delayed pivots take the factor past this. */
    public maxDoubles: number,
  ) {}
}

export class Factor {
  /** That of each front: see front.ts. */
  readonly blocks: Table<Doubles>;
  /** The columns of each front that could be pivots: its own, and those that its children delayed. */
  readonly summed: Integers;
  /** Those that were. The rest are delayed. */
  readonly eliminated: Integers;
  /** Those whose whole column was zero, and that were replaced by 1. */
  readonly replaced: Integers;
  /** In modulus; for a block of order 2, a bound on its smaller singular value. */
  smallestPivot: number = Infinity;
  /** D is not positive definite. The form Definite stops at that, unfinished. */
  indefinite: boolean = false;

  constructor(
    readonly tree: AssemblyTree,
    readonly form: Form,
    readonly complex: boolean,
  ) {
    this.blocks = newTable<Doubles>(tree.count);
    this.summed = newIntegers(tree.count);
    this.eliminated = newIntegers(tree.count);
    this.replaced = newIntegers(tree.count);
  }
}
