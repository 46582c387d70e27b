import { ZeroDiagonal } from '../../matrix/diagonal';
import { UnfitForMultigrid } from '../../precond/multigrid/workshop';
import { DistributedMatrix } from '../matrix/distributed-matrix';
import type { DistributedResult } from '../solve/trials';
import { communicatorOf } from '../world/world';
import { partitionIfPoor } from './partition';
import type { Partitioned } from './partition';

/** A matrix that is partitioned if its numbering is poor. Its user goes on in the numbering that it had. */
export class Rearranged {
  readonly A: DistributedMatrix;
  private readonly parts?: Partitioned;

  /** @param nodeSize So many rows in turn stay together. Absent: as many as seem to form a node. */
  constructor(given: DistributedMatrix, nodeSize?: number) {
    this.A = given;
    const parts = (this.parts = this.together(() => partitionIfPoor(given.band, nodeSize)));
    if (parts) this.A = this.together(() => DistributedMatrix.adopt(given.world, parts.A));
  }

  solve(
    b: ArrayLike<number>,
    x0: ArrayLike<number> | undefined,
    solve: (b: ArrayLike<number>, x0?: ArrayLike<number>) => DistributedResult,
  ): DistributedResult {
    const { parts } = this;
    if (!parts) return solve(b, x0);
    const moved = this.together(() => [parts.forth(b), x0 && parts.forth(x0)] as const);
    const result = this.inOwnTerms(() => solve(...moved));
    return { ...result, x: this.together(() => parts.back(result.x)) };
  }

  /** Runs a call on the new matrix, whose error is to name a row by its old number. */
  inOwnTerms<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      const original = (row: number): number => this.parts?.originalOf(row) ?? row;
      if (error instanceof ZeroDiagonal) throw new ZeroDiagonal(original(error.row));
      throw error instanceof UnfitForMultigrid ? error.at(original) : error;
    }
  }

  private together<Result>(task: () => Result): Result {
    return communicatorOf(this.A.world).enter('partition', task);
  }
}
