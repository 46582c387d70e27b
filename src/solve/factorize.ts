import { checkKeys, oneOf, real } from '../arguments';
import type { FactorKind, OrderingName } from '../direct/blueprint';
import { DEFAULT_THRESHOLD, DirectFactorization } from '../direct/factorization';
import type { DirectSettings } from '../direct/factorization';
import { Form } from '../direct/fronts/factor';
import { InputError } from '../input-error';
import type { ExecutionOptions } from '../kernels/execution';
import { checkMatrix, revived, vectorFor, vectorsFor } from '../matrix/sparse-matrix';
import type { SparseMatrix, Unshared } from '../matrix/sparse-matrix';
import type { Means } from './build';
import { DirectOperator, directSettings, FACTOR_KINDS } from './direct';
import { BuiltPreconditioner } from './preconditioner';
import type { Preconditioner } from './preconditioner';
import { checkSameShape } from './prepare';
import type { DirectOptions } from './recipes';

export interface FactorizeOptions extends ExecutionOptions, Omit<DirectOptions, 'factor'> {
  /**
   * 'cholesky' needs a positive definite A; 'ldlt' a Hermitian or complex symmetric one. Absent: the
   * cheapest that A allows.
   */
  readonly kind?: FactorKind;
  /** In bytes. Default 4 GiB or, with BLAS, three quarters of the machine's memory. */
  readonly memoryBudget?: number;
}

/** What a factorization will take, unless pivoting departs from the ordering. */
export interface FactorPrediction {
  /** 'ldlt' turns out to be 'cholesky' if A is positive definite. */
  readonly kind: FactorKind;
  readonly ordering: OrderingName | 'given';
  readonly nnz: number;
  /** Real additions and multiplications. */
  readonly flops: number;
  /** At the peak, working space included. */
  readonly bytes: number;
}

/** A complete factorization of A. As a preconditioner it applies A⁻¹ without refinement. */
export interface Factorization extends Preconditioner {
  readonly kind: FactorKind;
  readonly ordering: OrderingName | 'given';
  /** The entries of L with its diagonal and, for LU, of U without it. */
  readonly nnz: number;
  /** The memory that it holds. */
  readonly bytes: number;
  /**
   * A⁻¹b, with iterative refinement.
   * @throws InputError also if that overflows, or the factor proves unstable.
   */
  solve(b: ArrayLike<number>): Unshared;
  /** A⁻ᴴb, likewise. */
  solveAdjoint(b: ArrayLike<number>): Unshared;
  /** One solution for each, and quicker than one at a time. */
  solveMany(rightHandSides: readonly ArrayLike<number>[]): Unshared[];
  /** Changes to a matrix with the same pattern, and keeps the analysis. If that throws, nothing has changed. */
  refactorize(A: SparseMatrix): void;
  /** An estimate of ‖A‖₁‖A⁻¹‖₁ from below, which is seldom out by more than a factor of 3. */
  conditionEstimate(): number;
  /** Frees its memory at once, which the garbage collector would otherwise do later. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/**
 * Factorizes A completely, after scaling and ordering it.
 * @throws InputError also if A is singular, or its factor would not fit.
 */
export function factorize(A: SparseMatrix, options: FactorizeOptions = {}): Factorization {
  A = revived(A);
  return new CompleteFactor(A, ...split(A, options));
}

/** The symbolic analysis alone. */
export function predictFactor(A: SparseMatrix, options: FactorizeOptions = {}): FactorPrediction {
  A = revived(A);
  const settings = directSettings(A, ...split(A, options));
  const { form, ordering, analysis } = new DirectFactorization(A, settings).blueprint;
  const kind = settings.kind ?? (form === Form.General ? 'lu' : 'ldlt');
  return { kind, ordering, ...analysis.work, bytes: analysis.bytes };
}

const KEYS = ['kind', 'ordering', 'pivotThreshold', 'memoryBudget', 'backend', 'threads', 'blas'];

function split(A: SparseMatrix, options: FactorizeOptions): [DirectOptions, Means] {
  checkMatrix(A);
  checkKeys('options', options, KEYS);
  const { kind, ordering, pivotThreshold, memoryBudget: maxBytes, ...execution } = options;
  if (kind !== undefined) oneOf('kind', kind, FACTOR_KINDS);
  if (maxBytes !== undefined)
    real('memoryBudget', maxBytes, 'a positive number of bytes', (v) => v > 0);
  return [
    { factor: kind, ordering, pivotThreshold },
    { ...execution, maxBytes },
  ];
}

function regular(
  factorization: DirectFactorization,
  settings: DirectSettings,
): DirectFactorization {
  if (!factorization.singular) return factorization;
  factorization.dispose();
  const { pivotThreshold = DEFAULT_THRESHOLD } = settings;
  throw new InputError(
    pivotThreshold < DEFAULT_THRESHOLD
      ? `A is singular to working precision, or else a pivotThreshold of ${pivotThreshold} is too small for it`
      : 'A is singular to working precision, whatever the units of its rows and columns',
  );
}

class CompleteFactor extends BuiltPreconditioner implements Factorization {
  private readonly operator: DirectOperator;

  constructor(
    private A: SparseMatrix,
    options: DirectOptions,
    means: Means,
  ) {
    const analysed = new DirectOperator(A, options, means);
    regular(analysed.factorization, analysed.settings);
    super(A, { kind: 'direct', ...options }, { ...means, analysed });
    this.operator = analysed;
  }

  get kind(): FactorKind {
    return this.operator.factorization.kind;
  }

  get ordering(): OrderingName | 'given' {
    return this.operator.factorization.blueprint.ordering;
  }

  get bytes(): number {
    return this.operator.factorization.decomposition.bytes;
  }

  solve(b: ArrayLike<number>): Unshared {
    return this.solutions([vectorFor(this, 'b', b)])[0];
  }

  solveAdjoint(b: ArrayLike<number>): Unshared {
    return this.solutions([vectorFor(this, 'b', b)], true)[0];
  }

  solveMany(rightHandSides: readonly ArrayLike<number>[]): Unshared[] {
    return this.solutions(vectorsFor(this, 'rightHandSides', rightHandSides));
  }

  refactorize(A: SparseMatrix): void {
    A = revived(A);
    const { operator } = this;
    checkSameShape(A, this.A);
    const next = new DirectFactorization(A, operator.settings, operator.factorization.blueprint);
    // Should the new matrix be refused, the old factor is computed again when it is next needed.
    operator.dispose();
    operator.factorization = regular(next, operator.settings);
    this.A = A;
  }

  conditionEstimate(): number {
    return this.operator.factorization.conditionEstimate();
  }

  dispose(): void {
    this.operator.close();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  private solutions(rightHandSides: Float64Array[], adjoint = false): Unshared[] {
    return this.operator.factorization.solve(rightHandSides, adjoint) as Unshared[];
  }
}
