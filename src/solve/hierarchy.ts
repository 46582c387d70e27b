import { checkKeys, real } from '../arguments';
import type { ExecutionOptions } from '../kernels/execution';
import { revived } from '../matrix/sparse-matrix';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import type { MultigridOperator } from './multigrid';
import { BuiltPreconditioner } from './preconditioner';
import type { Preconditioner } from './preconditioner';
import type { MultigridOptions } from './recipes';

export interface HierarchyOptions extends MultigridOptions, Omit<ExecutionOptions, 'blas'> {
  /** In bytes, at the peak of the set-up. Default 8 GiB. */
  readonly memoryBudget?: number;
}

/** One cycle of algebraic multigrid. It is Hermitian if A is, and then definite if A is. */
export interface Multigrid extends Preconditioner {
  /** The order and the number of entries of the matrix on each level, from A down. */
  readonly levels: readonly { readonly n: number; readonly nnz: number }[];
  /** The memory that it holds. */
  readonly bytes: number;
  /** M⁻ᴴr, written to z if that is given. */
  applyAdjoint(r: ArrayLike<number>, z?: Float64Array): Float64Array;
  /** Frees its memory at once, which the garbage collector would otherwise do later. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/**
 * Algebraic multigrid, for the matrices of elliptic problems.
 * @throws InputError also if A has a zero on its diagonal, or cannot be coarsened at a fair cost.
 */
export function multigrid(A: SparseMatrix, options: HierarchyOptions = {}): Multigrid {
  checkKeys('options', options, ['nullSpace', 'blockSize', 'memoryBudget', 'backend', 'threads']);
  const { nullSpace, blockSize, memoryBudget: maxBytes, ...execution } = options;
  if (maxBytes !== undefined)
    real('memoryBudget', maxBytes, 'a positive number of bytes', (v) => v > 0);
  const recipe = { kind: 'multigrid', nullSpace, blockSize } as const;
  return new Cycle(revived(A), recipe, { ...execution, maxBytes });
}

class Cycle extends BuiltPreconditioner implements Multigrid {
  private readonly operator = (this.form as { operator: unknown }).operator as MultigridOperator;
  readonly levels = this.operator.figures.levels;
  readonly bytes = this.operator.figures.bytes;

  applyAdjoint(r: ArrayLike<number>, z?: Float64Array): Float64Array {
    return this.checked((input, output) => this.operator.apply(input, output, true), r, z);
  }

  dispose(): void {
    this.operator.close();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
