// What the two methods of elimination, by fronts and by columns, have in common.
import { InputError } from '../input-error';
import type { Owner } from '../kernels/backend';
import type { ExecutionOptions } from '../kernels/execution';
import type { CompressedRows } from '../kernels/storage';

/** What a factorization takes if no pivot departs from the order. */
export interface Work {
  /** In L with its diagonal and, for LU, in U without it. */
  readonly nnz: number;
  /** Real additions and multiplications. */
  readonly flops: number;
}

export interface NumericSettings extends ExecutionOptions {
  readonly pivotThreshold: number;
  readonly maxBytes: number;
}

/** Its values are computed where the method wants them, which saves a copy at the peak. */
export interface Equilibrated extends Omit<CompressedRows, 'values'> {
  valuesIn(allocate: (length: number) => Float64Array): Float64Array;
}

/** The symbolic work for one pattern. */
export interface Analysis {
  readonly work: Work;
  /** At the peak, working space included. */
  readonly bytes: number;
  /** @throws FactorDoesNotFit */
  decompose(A: Equilibrated, settings: NumericSettings): Decomposition;
}

export interface Decomposition extends Owner {
  readonly nnz: number;
  /** What it holds. */
  readonly bytes: number;
  /** In modulus. */
  readonly smallestPivot: number;
  /** Pivots whose whole column was zero. They stand as 1. */
  readonly replacedPivots: number;
  /** It is LDLᴴ with a positive diagonal D. */
  readonly definite: boolean;
  /** Overwrites each vector with A⁻¹ or A⁻ᴴ times it. */
  solve(vectors: readonly Float64Array[], adjoint: boolean): void;
}

function shown(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${['bytes', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

export class FactorDoesNotFit extends InputError {
  /** If the predicted size would have fitted, pivoting has made the factor larger. */
  constructor(nnz: number, bytes: number, maxBytes: number) {
    const size = `${nnz} entries and ${shown(bytes)} of memory`;
    super(
      bytes > maxBytes
        ? `the factor of A is too large: it needs ${size}, but memoryBudget leaves it ${shown(maxBytes)}`
        : `the factor of A is too large: pivoting took it from ${size} past the memoryBudget of ${shown(maxBytes)}`,
    );
  }
}
