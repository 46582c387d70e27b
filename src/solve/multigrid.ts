// Algebraic multigrid as a preconditioner.
import { integer, refuse } from '../arguments';
import { InputError } from '../input-error';
import { resolveExecution } from '../kernels/execution';
import type { ExecutionOptions } from '../kernels/execution';
import { widthOf } from '../kernels/scalar';
import { engineFor, sizeOf, threadsFor } from '../kernels/select';
import { HEAP_BYTES, HeapExhausted } from '../kernels/wasm/memory/heap';
import { WorkerLost } from '../kernels/wasm/threads/team';
import { vectorsFor } from '../matrix/sparse-matrix';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { symmetryOf } from '../matrix/symmetry';
import { Domain } from '../precond/multigrid/domain';
import { Hierarchy } from '../precond/multigrid/hierarchy';
import type { Figures, Structure } from '../precond/multigrid/hierarchy';
import { Workshop } from '../precond/multigrid/workshop';
import type { Limits } from '../precond/multigrid/workshop';
import type { Means } from './build';
import type { MultigridOptions } from './recipes';
import type { OwnedOperator } from './system';

export { UnfitForMultigrid } from '../precond/multigrid/workshop';

/** The coarse levels are dense in blocks of this order. */
const MAX_VECTORS = 32;

/** The set-up's default limit, for each entry of A and each smooth vector. A mesh takes about 30. */
const WORK_PER_ENTRY = 250;
const LEAST_WORK = 1e7;

export function structureOf(
  A: SparseMatrix,
  options: MultigridOptions,
  isZero = (vector: Float64Array): boolean => vector.every((x) => x === 0),
): Structure {
  const blockSize = integer('blockSize', options.blockSize ?? 1, 1, MAX_VECTORS);
  if (A.n % blockSize !== 0) refuse('blockSize', blockSize, `a divisor of n, which is ${A.n}`);
  const given = vectorsFor(A, 'nullSpace', options.nullSpace ?? []);
  if (given.length > MAX_VECTORS)
    refuse('nullSpace.length', given.length, `at most ${MAX_VECTORS}`);
  const zero = given.findIndex(isZero);
  if (zero >= 0) throw new InputError(`nullSpace[${zero}] is zero, but must not be`);
  if (given.length > 0 || blockSize === 1)
    return { blockSize, nullSpace: given.map((vector) => vector.slice()) };

  const width = widthOf(A.field);
  const nullSpace = Array.from({ length: blockSize }, (_, component) => {
    const constant = new Float64Array(width * A.n);
    for (let i = component; i < A.n; i += blockSize) constant[width * i] = 1;
    return constant;
  });
  return { blockSize, nullSpace };
}

export function limitsFor(entries: number, { nullSpace }: Structure, means: Means): Limits {
  const usualWork = WORK_PER_ENTRY * entries * (nullSpace.length || 1);
  const { maxBytes = 2 * HEAP_BYTES, maxWork = LEAST_WORK + usualWork } = means;
  return { maxBytes, maxWork };
}

export class MultigridOperator implements OwnedOperator {
  readonly hermitian: boolean;
  readonly figures: Figures;
  private readonly structure: Structure;
  private readonly limits: Limits;
  private readonly size: number;
  private execution: ExecutionOptions;
  private held?: Hierarchy;
  private closed = false;

  /**
   * @param earlier By the same options, for a matrix with the same pattern.
   * @throws UnfitForMultigrid
   */
  constructor(
    private readonly A: SparseMatrix,
    options: MultigridOptions,
    means: Means,
    earlier?: MultigridOperator,
  ) {
    this.structure = earlier?.structure ?? structureOf(A, options);
    this.execution = resolveExecution(means);
    this.size = sizeOf({ field: A.field, n: A.n, matrices: [A] });
    this.limits = limitsFor(this.size / widthOf(A.field), this.structure, means);
    this.hermitian = means.hermitian ?? symmetryOf(A).hermitian;
    this.figures = this.hierarchy().figures;
  }

  get nnz(): number {
    return this.figures.storedEntries;
  }

  apply(r: Float64Array, z: Float64Array, adjoint = false): void {
    const hierarchy = this.hierarchy();
    try {
      hierarchy.apply(r, z, adjoint);
    } catch (error) {
      this.retreat(error);
      // A lost worker may yet write to a vector that it can reach, so its solve must start again.
      if (hierarchy.reaches(z)) throw error;
      this.apply(r, z, adjoint);
    }
  }

  dispose(): void {
    this.held?.dispose();
    this.held = undefined;
  }

  /** Disposes of it for good. */
  close(): void {
    this.dispose();
    this.closed = true;
  }

  private hierarchy(): Hierarchy {
    if (this.closed) throw new InputError('the multigrid preconditioner has been disposed of');
    while (!this.held) {
      const { size, execution } = this;
      let shop;
      try {
        // A cycle does the work of several products.
        shop = new Workshop(
          engineFor(size, execution),
          threadsFor(4 * size, execution),
          this.limits,
        );
        this.held = new Hierarchy(shop, this.A, this.structure, new Domain(shop, this.hermitian));
      } catch (error) {
        shop?.dispose();
        this.retreat(error);
      }
    }
    return this.held;
  }

  /** Changes to means that cannot fail in the same way. Any other error is thrown again. */
  private retreat(error: unknown): void {
    if (error instanceof WorkerLost) this.execution = { ...this.execution, threads: 1 };
    else if (error instanceof HeapExhausted) this.execution = { backend: 'portable' };
    else throw error;
    this.dispose();
  }
}
