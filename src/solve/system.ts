import type { Backend, Owner } from '../kernels/backend';
import type { Apply } from '../kernels/dense';
import type { ExecutionOptions } from '../kernels/execution';
import { Resident } from '../kernels/resident';
import type { Field } from '../kernels/scalar';
import type { Space } from '../kernels/space';
import type { CompressedRows, Factor } from '../kernels/storage';
import { KrylovRun, vectorCount } from '../krylov/run';
import type { Report } from '../krylov/run';
import type { CriterionSettings, KrylovSettings, Request, Status, Steps } from '../krylov/settings';
import { diagonalMatrix } from '../matrix/diagonal';
import { matrixNorm } from '../matrix/norms';
import type { Unshared } from '../matrix/sparse-matrix';
import { jacobiSweeps } from '../precond/jacobi';

/** A square matrix known only by its action. The arrays that it is given are its own to overwrite. */
export interface LinearOperator {
  readonly n: number;
  readonly field: Field;
  /** Promises that A = Aᴴ. */
  readonly hermitian?: boolean;
  /** Writes Ax to y. */
  apply(x: Float64Array, y: Float64Array): void;
  /** Writes Aᴴx to y. Only the estimate of ‖A‖ needs it. */
  applyAdjoint?(x: Float64Array, y: Float64Array): void;
}

/** An M⁻¹ that holds memory of its own. After `dispose`, it makes again what it needs. */
export interface OwnedOperator extends Owner {
  readonly nnz: number;
  /** Hermitian, and definite if A is. */
  readonly hermitian: boolean;
  /** On the vectors of a solve, which are in the natural order. It leaves the first unchanged. */
  readonly apply: Apply;
}

/** The forms in which the kernels take M⁻¹. */
export type Preconditioning =
  | { readonly kind: 'factor'; readonly factor: Factor }
  | {
      readonly kind: 'jacobi';
      readonly matrix: CompressedRows;
      readonly inverseDiagonal: Float64Array;
      readonly sweeps: number;
    }
  | { readonly kind: 'owned'; readonly operator: OwnedOperator }
  | { readonly kind: 'function'; readonly apply: Apply };

export interface Solution extends Report {
  readonly status: Status;
  readonly x: Unshared;
  /** ‖b − Ax‖₂ and ‖b‖₂, whatever the criterion. */
  readonly euclidean: { readonly residual: number; readonly rhs: number };
  readonly backend: Backend['name'];
}

export type Settings = Omit<KrylovSettings, 'preconditioned'>;

type Operation = Exclude<Request['kind'], 'monitor'>;

/** A and M, which the kernels keep from one right-hand side to the next. */
export class System implements Owner {
  private readonly resident: Resident;
  /** A if it is stored, then Jacobi's inverse diagonal and the matrix of its sweeps. */
  private readonly matrices: CompressedRows[] = [];
  private readonly inverseDiagonal?: CompressedRows;
  private readonly norms: { 1?: number; infinity?: number } = {};

  /** Every index must have been checked, as the kernels trust them. No array may change later. */
  constructor(
    private readonly A: CompressedRows | LinearOperator,
    private readonly M: Preconditioning | undefined,
    execution: ExecutionOptions = {},
  ) {
    const { field, n } = A;
    const { matrices } = this;
    if (!('apply' in A)) matrices.push(A);
    if (M?.kind === 'jacobi') {
      matrices.push((this.inverseDiagonal = diagonalMatrix(field, M.inverseDiagonal)));
      if (M.sweeps > 1 && M.matrix !== A) matrices.push(M.matrix);
    }
    const factor = M?.kind === 'factor' ? M.factor : undefined;
    this.resident = new Resident({ field, n, matrices, factor }, execution);
  }

  /** Does now what the first solve would have to. */
  load(settings: Settings): void {
    this.resident.use(vectorCount(settings), () => this.withNorm(settings));
  }

  /**
   * Runs a method to its end, serving its requests with kernels.
   * @param target Receives x. It may be x0, which is not written before the end.
   */
  solve(
    b: Float64Array,
    x0: Float64Array | undefined,
    settings: Settings,
    target?: Float64Array,
  ): Solution {
    return this.resident.use(vectorCount(settings), (backend, space) => {
      const criterion = this.withNorm(settings);
      const krylov = { ...settings, criterion, preconditioned: this.M !== undefined };
      const run = new KrylovRun(space, krylov, b, x0);
      const status = this.serve(run.steps, backend, space);
      const results = { euclidean: run.euclideanNorms(), x: run.solution(target) as Unshared };
      return { ...run.report(), ...results, status, backend: backend.name };
    });
  }

  dispose(): void {
    this.resident.dispose();
  }

  private serve(steps: Steps<Status>, backend: Backend, space: Space): Status {
    const operators: Partial<Record<Operation, Apply>> = {};
    for (;;) {
      const { done, value: request } = steps.next();
      if (done) return request;
      if (request.kind === 'monitor') continue;
      const { kind, input, output, product } = request;
      if (product && backend.solver?.solveAndMultiply) {
        backend.solver.solveAndMultiply(input, output, product);
        steps.next(); // The request for that product.
      } else (operators[kind] ??= this.operator(kind, backend, space))(input, output);
    }
  }

  private operator(kind: Operation, backend: Backend, space: Space): Apply {
    const { A, M } = this;
    const productWith = (matrix: CompressedRows): Apply =>
      backend.products[this.matrices.indexOf(matrix)];
    if (kind === 'adjoint') return space.adopt((x, y) => (A as LinearOperator).applyAdjoint!(x, y));
    if (kind === 'multiply')
      return 'apply' in A ? space.adopt((x, y) => A.apply(x, y)) : productWith(A);
    if (M?.kind === 'function') return space.adopt(M.apply);
    if (M?.kind === 'owned') return (r, z) => M.operator.apply(r, z);
    if (M?.kind !== 'jacobi') return backend.solver!.solve;
    return jacobiSweeps(space, productWith(M.matrix), productWith(this.inverseDiagonal!), M.sweeps);
  }

  /** The norm of a stored matrix is computed rather than estimated. */
  private withNorm({ criterion }: Settings): CriterionSettings {
    const { A, norms } = this;
    if (criterion.kind !== 'backward' || criterion.matrixNorm !== undefined) return criterion;
    const { norm } = criterion;
    if (norm === 2 || 'apply' in A) return criterion;
    norms[norm] ??= matrixNorm(A, norm);
    return { ...criterion, matrixNorm: norms[norm] };
  }
}
