import type { Backend, Owner } from '../../kernels/backend';
import type { Apply } from '../../kernels/dense';
import type { ExecutionOptions } from '../../kernels/execution';
import { Resident } from '../../kernels/resident';
import type { Space } from '../../kernels/space';
import { KrylovRun, methods, vectorCount } from '../../krylov/run';
import type { Status, Steps } from '../../krylov/settings';
import { diagonalMatrix } from '../../matrix/diagonal';
import type { Unshared } from '../../matrix/sparse-matrix';
import { jacobiSweeps } from '../../precond/jacobi';
import type { Preconditioning, Settings, Solution } from '../../solve/system';
import type { Band } from '../matrix/band';
import { BandProduct } from '../matrix/product';
import { DistributedSpace } from './space';

/** An M⁻¹ that communicates. */
export interface SpreadOperator extends Owner {
  /** @param hermitian The method needs a Hermitian M. */
  on(space: Space, hermitian: boolean): Apply;
}

/** All but 'spread' and the sweeps of Jacobi act on each rank's block alone. */
export type DistributedPreconditioning =
  Preconditioning | { readonly kind: 'spread'; readonly operator: SpreadOperator };

/** For Jacobi's sweeps. */
const SPARE_VECTORS = 2;

/** A and M, of which the kernels keep the rank's part from one right-hand side to the next. */
export class DistributedSystem implements Owner {
  private readonly resident: Resident;

  constructor(
    private readonly A: Band,
    private readonly M: DistributedPreconditioning | undefined,
    execution: ExecutionOptions,
  ) {
    const { field, n } = A.block;
    const matrices = [
      A.block,
      ...(M?.kind === 'jacobi' ? [diagonalMatrix(field, M.inverseDiagonal)] : []),
    ];
    const factor = M?.kind === 'factor' ? M.factor : undefined;
    this.resident = new Resident(
      { field, n, matrices, factor },
      n > 0 ? execution : { backend: 'portable' },
    );
  }

  /** Does now what the first solve would have to. */
  load(settings: Settings): void {
    this.resident.use(vectorCount(settings), () => {});
  }

  /** A criterion that needs ‖A‖ must give it. */
  solve(b: Float64Array, x0: Float64Array | undefined, settings: Settings): Solution {
    const { communicator } = this.A.ownership;
    const count = vectorCount(settings) + SPARE_VECTORS;
    // The kernels may start this task again, but only before its first message.
    return this.resident.use(count, (backend, local) => {
      const space = new DistributedSpace(communicator, local, count);
      const precondition = this.M && this.preconditioner(this.M, backend, space, settings);
      return communicator.withoutVotes(() => {
        const run = new KrylovRun(space, { ...settings, preconditioned: !!precondition }, b, x0);
        const status = this.serve(run.steps, backend, space, precondition);
        const results = { euclidean: run.euclideanNorms(), x: run.solution() as Unshared };
        const simd = communicator.every(backend.name === 'simd' || space.n === 0);
        return { ...run.report(), ...results, status, backend: simd ? 'simd' : 'portable' };
      });
    });
  }

  dispose(): void {
    const { M } = this;
    this.resident.dispose();
    if (M?.kind === 'owned' || M?.kind === 'spread') M.operator.dispose();
  }

  private serve(
    steps: Steps<Status>,
    backend: Backend,
    space: Space,
    precondition?: Apply,
  ): Status {
    const A = new BandProduct(this.A, space.position);
    for (;;) {
      const { done, value: request } = steps.next();
      if (done) return request;
      if (request.kind === 'monitor') continue;
      const { kind, input, output, product } = request;
      if (kind === 'multiply') A.multiply(backend.products[0], input, output);
      else if (product && backend.solver?.solveAndMultiply) {
        backend.solver.solveAndMultiply(input, output, product);
        A.multiply(() => {}, output, product);
        steps.next(); // The request for that product.
      } else precondition!(input, output);
    }
  }

  private preconditioner(
    M: DistributedPreconditioning,
    backend: Backend,
    space: Space,
    { method }: Settings,
  ): Apply {
    switch (M.kind) {
      case 'factor':
        return backend.solver!.solve;
      case 'function':
        return space.adopt(M.apply);
      case 'owned':
        return (r, z) => M.operator.apply(r, z);
      case 'spread':
        return M.operator.on(space, methods[method].side === 'split');
      case 'jacobi': {
        const [byBlock, divide] = backend.products;
        const A = new BandProduct(this.A, space.position);
        return jacobiSweeps(space, (x, y) => A.multiply(byBlock, x, y), divide, M.sweeps);
      }
    }
  }
}
