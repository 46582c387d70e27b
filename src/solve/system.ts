import type { Backend } from '../kernels/backend';
import type { Apply } from '../kernels/dense';
import type { ExecutionOptions } from '../kernels/execution';
import type { Field } from '../kernels/scalar';
import { withBackend } from '../kernels/select';
import type { CompressedRows, Factor } from '../kernels/storage';
import { KrylovRun, vectorCount } from '../krylov/run';
import type { Report } from '../krylov/run';
import type { CriterionSettings, KrylovSettings, Status } from '../krylov/settings';
import { diagonalMatrix } from '../matrix/diagonal';
import { matrixNorm } from '../matrix/norms';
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

/** The forms in which the kernels take M⁻¹. */
export type Preconditioning =
  | { readonly kind: 'factor'; readonly factor: Factor }
  | {
      readonly kind: 'jacobi';
      readonly matrix: CompressedRows;
      readonly inverseDiagonal: Float64Array;
      readonly sweeps: number;
    }
  | { readonly kind: 'function'; readonly apply: Apply };

/** Every index must have been checked: the kernels trust them. */
export interface System {
  readonly A: CompressedRows | LinearOperator;
  readonly M?: Preconditioning;
  readonly b: Float64Array;
  readonly x0?: Float64Array;
}

export interface Solution extends Report {
  readonly status: Status;
  readonly x: Float64Array;
  /** ‖b − Ax‖₂ and ‖b‖₂, whatever the criterion. */
  readonly euclidean: { readonly residual: number; readonly rhs: number };
  readonly backend: Backend['name'];
}

/** The norm of a stored matrix is computed rather than estimated. */
function normToCompute(criterion: CriterionSettings): 1 | 'infinity' | undefined {
  if (criterion.kind !== 'backward' || criterion.matrixNorm !== undefined) return undefined;
  return criterion.norm === 2 ? undefined : criterion.norm;
}

/**
 * Runs a method to its end, serving its requests with kernels.
 * @param target Receives x. It may be x0, which is not written before the end.
 */
export function solveSystem(
  { A, M, b, x0 }: System,
  settings: Omit<KrylovSettings, 'preconditioned'>,
  execution: ExecutionOptions = {},
  target?: Float64Array,
): Solution {
  const krylov = { ...settings, preconditioned: M !== undefined };
  const stored = 'apply' in A ? undefined : A;
  const diagonal = M?.kind === 'jacobi' ? diagonalMatrix(A.field, M.inverseDiagonal) : undefined;
  const swept = M?.kind === 'jacobi' && M.sweeps > 1 ? M.matrix : undefined;
  const matrices = [...new Set([stored, diagonal, swept])].filter((matrix) => matrix !== undefined);
  const { criterion } = settings;
  const missingNorm = stored && normToCompute(criterion);
  const workload = {
    field: A.field,
    n: A.n,
    matrices,
    factor: M?.kind === 'factor' ? M.factor : undefined,
    wantsNorm: missingNorm === 'infinity',
    vectorCount: vectorCount(krylov) + (swept ? 2 : 0),
  };

  return withBackend(
    workload,
    execution,
    ({ name, space, products, infinityNorm, solveWithFactor, composites }) => {
      const productWith = (matrix?: CompressedRows): Apply => products[matrices.indexOf(matrix!)];
      const bind: Record<string, () => Apply> = {
        multiply: () => ('apply' in A ? space.adopt((x, y) => A.apply(x, y)) : productWith(A)),
        adjoint: () => space.adopt((x, y) => (A as LinearOperator).applyAdjoint!(x, y)),
        precondition: () => {
          if (M?.kind === 'function') return space.adopt(M.apply);
          if (M?.kind !== 'jacobi') return solveWithFactor!;
          return jacobiSweeps(space, productWith(swept), productWith(diagonal), M.sweeps);
        },
      };

      const bound: Record<string, Apply> = {};
      const norm = missingNorm && { matrixNorm: infinityNorm ?? matrixNorm(stored, missingNorm) };
      const judged = { ...krylov, criterion: { ...criterion, ...norm } };
      const run = new KrylovRun(space, judged, b, x0, composites);
      let step = run.steps.next();
      for (; !step.done; step = run.steps.next()) {
        const request = step.value;
        if (request.kind === 'monitor') continue;
        (bound[request.kind] ??= bind[request.kind]())(request.input, request.output);
      }
      const euclidean = run.euclideanNorms();
      return {
        ...run.report(),
        status: step.value,
        x: run.solution(target),
        euclidean,
        backend: name,
      };
    },
  );
}
