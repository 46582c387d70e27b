// How the cases spread a problem over the ranks, and join their results.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { DistributedMatrix, solve } from '../../../src/mpi';
import type { DistributedOptions, DistributedResult, World } from '../../../src/mpi';
import { grid, residual, triplets, wave, widthOf } from '../problems';
import type { Entry, Problem } from '../problems';

interface Layout {
  /** Whether a Hermitian matrix is given by a triangle. Default true. */
  lower?: boolean;
  /** Otherwise the shares are uneven, and ranks 0, 3 and 6 of several own nothing. */
  even?: boolean;
  nodeSize?: number;
}

/** Each entry is given by a rank that has nothing to do with its row, and some in two halves. */
export function spread(
  world: World,
  problem: Problem,
  { lower = true, even, nodeSize = 1 }: Layout = {},
): DistributedMatrix {
  const { rank, size } = world;
  const shares = Array.from({ length: size }, (_, r) => (even || size < 3 ? 1 + r / 20 : r % 3));
  const upTo = (r: number): number => shares.slice(0, r).reduce((a, b) => a + b, 0);
  const start = (r: number): number =>
    nodeSize * Math.round((problem.n * upTo(r)) / upTo(size) / nodeSize);
  const given: Entry[] = [];
  problem.entries.forEach(([i, j, re, im], k) => {
    const parts = k % 5 === 0 ? 2 : 1;
    for (let part = 0; part < parts; part++)
      if ((k + part) % size === rank) given.push([i, j, re / parts, im / parts]);
  });
  const entries = triplets(problem, given, lower && problem.hermitian);
  return DistributedMatrix.fromTriplets(world, {
    ...entries,
    owned: [start(rank), start(rank + 1)],
  });
}

export const own = (A: DistributedMatrix, x: number[], width = widthOf(A)): number[] =>
  x.slice(width * A.owned[0], width * A.owned[1]);

export const whole = (problem: Problem): serial.SparseMatrix =>
  serial.SparseMatrix.fromTriplets(triplets(problem, problem.entries, problem.hermitian));

export function once<T>(make: () => T): () => T {
  let made: T;
  return () => (made ??= make());
}

/** The result that all ranks must have, with the whole of x. */
export function joined(results: DistributedResult[]): DistributedResult {
  const common = (result: DistributedResult): object => ({
    ...result,
    x: undefined,
    traffic: undefined,
  });
  for (const result of results) assert.deepEqual(common(result), common(results[0]));
  return { ...results[0], x: Float64Array.from(results.flatMap(({ x }) => [...x])) };
}

export function solved(
  problem: Problem,
  results: DistributedResult[],
  b = wave(problem),
): DistributedResult {
  const result = joined(results);
  assert.equal(result.status, 'converged');
  const actual = residual(problem, result.x, b);
  assert.ok(actual <= 1.001e-8, `residual ${actual}`);
  assert.ok(Math.abs(result.relativeResidual - actual) <= 1e-3 * actual + 1e-12);
  return result;
}

/** The ranks' reports of the k-th thing that they did. */
export const column = <T>(reports: T[][], k: number): T[] => reports.map((report) => report[k]);

export const solveOn = (
  A: DistributedMatrix,
  problem: Problem,
  options?: DistributedOptions,
): DistributedResult => solve(A, own(A, wave(problem)), options);

export const FIELDS = ['real', 'complex'] as const;
export const definite = (field: serial.Field): Problem => grid(13, 17, { field, shift: 0.3 });
export const windy = (field: serial.Field): Problem =>
  grid(13, 17, { field, shift: 0.3, wind: 0.4 });

export function errorOf(call: () => unknown): string {
  try {
    call();
    return 'no error';
  } catch (error) {
    return `${error instanceof serial.InputError ? 'InputError' : 'Error'}: ${(error as Error).message}`;
  }
}
