// The command under --mpi. Every rank runs it alike, but only rank 0 touches the files and prints.
import { CommanderError } from 'commander';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../input-error';
import { connect, DistributedMatrix, prepare, solve } from '../mpi';
import type { DistributedOptions, World } from '../mpi';
import { readProblemAcross } from '../mpi/files/read-matrix';
import { readTableAcross } from '../mpi/files/read-vectors';
import { vectorTextAcross } from '../mpi/files/write-vectors';
import { toComplex } from '../mpi/matrix/band';
import { rowSizes } from '../mpi/matrix/facts';
import type { Ownership } from '../mpi/matrix/ownership';
import { Rearranged } from '../mpi/partition/rearranged';
import { isShared } from '../mpi/world/communicator';
import { isFirstOnMachine } from '../mpi/world/launcher';
import { communicatorOf } from '../mpi/world/world';
import { areNoise, finiteSums, ones, type Site } from './site';

/** Ranks that cannot meet mostly have one reason. The launcher ends the rest once the first has given it. */
const PRECEDENCE_MILLISECONDS = 3000;

/** The exit status of the job is that of rank 0. */
export async function underMpi(
  run: (silent: boolean) => Promise<unknown>,
  fail: (error: unknown) => void,
): Promise<void> {
  let world: World;
  try {
    world = connect();
  } catch (error) {
    if (!isFirstOnMachine()) await sleep(PRECEDENCE_MILLISECONDS);
    return fail(error);
  }
  try {
    await run(world.rank > 0);
  } catch (error) {
    const common =
      isShared(error) || error instanceof InputError || error instanceof CommanderError;
    if (world.rank === 0 || !common) fail(error);
    // Flags and variables are checked first of all, and need not be the same on every rank.
    communicatorOf(world).announce('command', error);
  }
  world.close();
}

/** @param nodeSize So many rows in turn stay together. */
export function onRanks(nodeSize?: number): Site<DistributedMatrix> {
  const world = connect();
  const communicator = communicatorOf(world);
  const together = <Result>(task: () => Result): Result => communicator.enter('command', task);
  let ownership: Ownership;
  return {
    ranks: world.size,
    lead: (task) => together(() => (world.rank === 0 ? task() : undefined)),
    async readProblem(path) {
      const problem = await readProblemAcross(world, path, nodeSize);
      ({ ownership } = problem.A.band);
      return problem;
    },
    readTable: (path, options) => readTableAcross(ownership, path, options),
    rowSums(A) {
      const sums = A.multiply(ones(ownership.count, A.field));
      return together(() => {
        finiteSums(sums, A.field, ownership.first);
        return {
          sums,
          vanish: A.n > 0 && communicator.every(areNoise(sums, rowSizes(A.band, 'sum'))),
        };
      });
    },
    toComplex: (A) => together(() => DistributedMatrix.adopt(world, toComplex(A.band))),
    solve(A, b, { x0, ...options }) {
      const parts = new Rearranged(A, nodeSize);
      return parts.solve(b, x0, (b, x0) =>
        solve(parts.A, b, { ...(options as DistributedOptions), x0 }),
      );
    },
    prepare(A, options) {
      const parts = new Rearranged(A, nodeSize);
      const solver = parts.inOwnTerms(() => prepare(parts.A, options as DistributedOptions));
      return {
        solve: (b, { x0 } = {}) => parts.solve(b, x0, (b, x0) => solver.solve(b, { x0 })),
        dispose: () => solver.dispose(),
      };
    },
    max: (own) => together(() => communicator.max(own)),
    vectorText: (vectors, options) => vectorTextAcross(ownership, vectors, options),
    part: () => (world.close(), world.rank === 0),
  };
}
