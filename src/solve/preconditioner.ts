import { list, refuse } from '../arguments';
import { portableSpace } from '../kernels/portable/backend';
import { rowProduct } from '../kernels/portable/product';
import { factorSolver } from '../kernels/portable/triangular';
import type { Apply } from '../kernels/dense';
import type { Field } from '../kernels/scalar';
import { entryCount } from '../kernels/storage';
import { diagonalMatrix } from '../matrix/diagonal';
import { checkMatrix, revived, vectorFor } from '../matrix/sparse-matrix';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { jacobiSweeps } from '../precond/jacobi';
import { build } from './build';
import type { Built, Means } from './build';
import { describeRecipe } from './recipes';
import type {
  IluOptions,
  IncompleteCholeskyOptions,
  JacobiOptions,
  Recipe,
  SchwarzOptions,
  SsorOptions,
} from './recipes';
import type { LinearOperator } from './system';

/** The operator M⁻¹. It holds no state, so it serves any number of solves. */
export interface Preconditioner extends LinearOperator {
  /** Such as "ILU(0), complete pivoting". */
  readonly description: string;
  /** The number of stored entries. */
  readonly nnz: number;
  /** Pivots that were zero (in Cholesky: not positive) and were replaced. Many make a poor M. */
  readonly replacedPivots: number;
  /** Rows of an LU factor that found a pivot, if at all, only by keeping all their fill. */
  readonly restartedRows: number;
  /** M⁻¹r, written to z if that is given. After a complete factorization, the solution itself. */
  apply(r: ArrayLike<number>, z?: Float64Array): Float64Array;
}

export class BuiltPreconditioner implements Preconditioner {
  readonly n: number;
  readonly field: Field;
  readonly hermitian: boolean;
  readonly description: string;
  readonly replacedPivots: number;
  readonly restartedRows: number;
  readonly form: Built['form'];
  private readonly built: Built;
  private solver?: Apply;

  /** @param earlier By the same recipe, for a matrix with the same pattern. */
  constructor(
    A: SparseMatrix,
    readonly recipe: Recipe,
    means?: Means,
    earlier?: BuiltPreconditioner,
  ) {
    checkMatrix(A);
    this.built = build(A, recipe, means, earlier?.built);
    const { form, replacedPivots = 0, restartedRows = 0 } = this.built;
    this.n = A.n;
    this.field = A.field;
    const held = form.kind === 'factor' ? form.factor : form.kind === 'owned' ? form.operator : A;
    this.hermitian = held.hermitian;
    this.description = describeRecipe(recipe);
    this.replacedPivots = replacedPivots;
    this.restartedRows = restartedRows;
    this.form = form;
  }

  get nnz(): number {
    const { form } = this;
    if (form.kind === 'owned') return form.operator.nnz;
    return form.kind === 'factor' ? entryCount(form.factor) : this.n;
  }

  /** Frees what it holds outside the reach of the garbage collector. It would make that again. */
  release(): void {
    if (this.form.kind === 'owned') this.form.operator.dispose();
  }

  apply(r: ArrayLike<number>, z?: Float64Array): Float64Array {
    return this.checked((this.solver ??= this.portableSolver()), r, z);
  }

  /** Applies an operator to the caller's vectors. */
  protected checked(operator: Apply, r: ArrayLike<number>, z?: Float64Array): Float64Array {
    const input = vectorFor(this, 'r', r);
    const output = new Float64Array(input.length);
    if (z !== undefined) {
      // Unlike `instanceof`, the tag holds for an array of another realm.
      if (z?.[Symbol.toStringTag] !== 'Float64Array') refuse('z', z, 'a Float64Array');
      list('z', z, input.length);
    }
    operator(input, output);
    z?.set(output);
    return z ?? output;
  }

  private portableSolver(): Apply {
    const { form, field, n } = this;
    if (form.kind === 'owned') return (r, z) => form.operator.apply(r, z);
    if (form.kind === 'factor') return factorSolver(form.factor, 'plain', n);
    const divide = rowProduct(diagonalMatrix(field, form.inverseDiagonal));
    return jacobiSweeps(portableSpace(field, n), rowProduct(form.matrix), divide, form.sweeps);
  }
}

export function describe(M: LinearOperator | Recipe | 'none'): string {
  if (M === 'none') return M;
  if (M instanceof BuiltPreconditioner) return M.description;
  return 'apply' in M ? "the caller's operator" : describeRecipe(M);
}

function make(A: SparseMatrix, kind: Recipe['kind'], options: object): Preconditioner {
  if (typeof options !== 'object') refuse('options', options, 'an object');
  return new BuiltPreconditioner(revived(A), { ...options, kind });
}

/**
 * Incomplete LU. `dropTolerance` is relative to the largest modulus in A. A row without a pivot is
 * eliminated again with all its fill, and if that fails its pivot is replaced.
 */
export function ilu(A: SparseMatrix, options: IluOptions = {}): Preconditioner {
  return make(A, 'ilu', options);
}

/**
 * Incomplete Cholesky of a Hermitian matrix. `dropTolerance` is relative to √|aᵢᵢaⱼⱼ|. Pivots that
 * are not positive are replaced, so M is always positive definite.
 */
export function incompleteCholesky(
  A: SparseMatrix,
  options: IncompleteCholeskyOptions = {},
): Preconditioner {
  return make(A, 'cholesky', options);
}

/** Symmetric successive over-relaxation: M = (D + ωL)·D⁻¹·(D + ωU) / (ω(2 − ω)). */
export function ssor(A: SparseMatrix, options: SsorOptions = {}): Preconditioner {
  return make(A, 'ssor', options);
}

/** Sweeps of x ← x + D⁻¹(r − Ax) from zero. */
export function jacobi(A: SparseMatrix, options: JacobiOptions = {}): Preconditioner {
  return make(A, 'jacobi', options);
}

/** The sum of incomplete LU solves on diagonal blocks, which may overlap. */
export function additiveSchwarz(A: SparseMatrix, options: SchwarzOptions = {}): Preconditioner {
  return make(A, 'schwarz', options);
}
