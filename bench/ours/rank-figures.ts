/**
 * Generates a system by rank and solves it: rank-figures PROBLEM FOLDER RUNS, where RUNS is JSON for a
 * list of options. Each rank leaves its `RankFigures` in the folder. With `--alone`, there is no MPI.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as alone from 'sparse-f11';
import * as mpi from 'sparse-f11/mpi';
import { generateShare, solutionAt } from '../problems/share';
import { secondsFor } from './serve';

export interface RankFigures {
  peakBytes: number;
  runs: {
    status: string;
    backend: string;
    iterations: number;
    /** Between the first iteration and the last, which leaves out the set-up. */
    secondsPerIteration: number;
    seconds: number;
    /** The largest in the rank's part of x, whose numbers lie in [−1, 1). */
    error: number;
    traffic?: mpi.Traffic;
  }[];
}

const [problem, folder, json, mode] = process.argv.slice(2);
const world = mode === '--alone' ? undefined : mpi.connect();
const { rank = 0, size = 1 } = world ?? {};

type Solver = (options: object) => alone.SolveResult & { traffic?: mpi.Traffic };

function load(): { solve: Solver; offset: number } {
  const {
    triplets: { owned, ...triplets },
    b,
  } = generateShare(problem, rank, size);
  const offset = (triplets.field === 'real' ? 1 : 2) * owned[0];
  return {
    offset,
    solve: solverFor(
      world
        ? mpi.DistributedMatrix.fromTriplets(world, { ...triplets, owned })
        : alone.SparseMatrix.fromTriplets(triplets),
      b,
    ),
  };
}

function solverFor(A: mpi.DistributedMatrix | alone.SparseMatrix, b: Float64Array): Solver {
  return (options) =>
    A instanceof mpi.DistributedMatrix ? mpi.solve(A, b, options) : alone.solve(A, b, options);
}

const { solve, offset } = load();
gc!();
const runs = JSON.parse(json).map(({ paced, ...options }: { paced?: boolean }) => {
  const times: number[] = [];
  const monitor = paced ? () => void times.push(performance.now() / 1000) : undefined;
  let result!: ReturnType<Solver>;
  const seconds = secondsFor(() => (result = solve({ ...options, monitor })));
  const { status, backend, iterations, traffic, x } = result;
  const error = x.reduce(
    (most, value, k) => Math.max(most, Math.abs(value - solutionAt(offset + k))),
    0,
  );
  const secondsPerIteration = (times.at(-1)! - times[1]) / (times.length - 2);
  return { status, backend, iterations, seconds, secondsPerIteration, error, traffic };
});
const figures: RankFigures = { peakBytes: 1024 * process.resourceUsage().maxRSS, runs };
writeFileSync(join(folder, `${rank}`), JSON.stringify(figures));
