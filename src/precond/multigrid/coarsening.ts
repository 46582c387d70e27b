// What the two kinds of smoothed aggregation have in common.
import { tasksOf } from './algebra';
import { NONE } from './kernels/aggregates';
import type { Rows } from './kernels/rows';
import type { Balance, Strength } from './kernels/strength';
import type { GaussSeidel } from './smoother';
import { sumOf } from './workshop';
import type { Workshop } from './workshop';

export interface Transfers {
  readonly P: Rows;
  readonly R: Rows;
  /** As `galerkin` takes it. */
  readonly padded?: boolean;
}

/** Makes one level from another. It is called for each in turn, and carries the smooth vectors down. */
export interface Coarsening {
  /** Whether the level's smooth errors are waves, too short for a coarser one. */
  oscillates?(A: Rows): boolean;
  smoother(A: Rows): GaussSeidel;
  /** The prolongation and the restriction. Nothing if the smoother needs no help. */
  transfers(A: Rows, smoother: GaussSeidel): Transfers | undefined;
}

/** A longer row is not part of a mesh, but a constraint or the like. */
const maxLengthIn = ({ n, entries }: Rows): number => Math.ceil(100 + (30 * entries) / n);

export interface Weighed extends Strength {
  shareOf(rows: Balance): number;
}

export function newStrength(
  shop: Workshop,
  A: Rows,
  smooth: Float64Array,
  twisted = false,
): Strength {
  const [weights, sums, largest] = [A.columns.length, A.n, A.n].map((length) =>
    shop.singles(length),
  );
  return { A, smooth, twisted, weights, sums, largest };
}

export function weigh(shop: Workshop, A: Rows, smooth: Float64Array, twisted = false): Weighed {
  const strength = newStrength(shop, A, smooth, twisted);
  const [tasks, maxLength] = [tasksOf(A), maxLengthIn(A)];
  shop.spend(A.entries);
  const counts = shop.tally(tasks, (counts) =>
    shop.run('weighRows', tasks, { strength, maxLength, counts }),
  );
  return { ...strength, shareOf: (rows) => sumOf(counts(rows)) / A.n };
}

export function freeWeights(shop: Workshop, ...strengths: Strength[]): void {
  for (const { weights, sums, largest } of strengths) shop.free(weights, sums, largest);
}

export interface Aggregates {
  readonly count: number;
  /** NONE for a row that is left to the smoother. */
  readonly aggregateOf: Int32Array;
  readonly phases: Float64Array;
  /** Of the smooth vector on each. */
  readonly norms: Float64Array;
}

export function aggregate(shop: Workshop, strength: Strength, threshold: number): Aggregates {
  const { A, smooth, twisted } = strength;
  const tasks = tasksOf(A);
  const [aggregateOf, bars] = [shop.integers(A.n), shop.doubles(A.n)];
  const phases = shop.doubles(twisted ? 2 * A.n : 0);
  const count = shop.integers(1).fill(0);
  const job = { strength, threshold, bars, aggregateOf, phases, count };
  shop.spend(2 * A.entries);
  shop.run('setBars', tasks, job);
  shop.run('seedAggregates', tasks, job, true);
  shop.run('joinAggregates', tasks, job);
  shop.run('settleAggregates', tasks, job, true);

  const [numbers, squares] = [shop.integers(count[0]).fill(NONE), shop.doubles(count[0]).fill(0)];
  shop.run(
    'numberAggregates',
    tasks,
    { A, smooth, aggregateOf, numbers, count: count.fill(0), squares },
    true,
  );
  shop.free(count, bars, numbers);
  for (let a = 0; a < squares.length; a++) squares[a] = Math.sqrt(squares[a]);
  return { count: squares.length, aggregateOf, phases, norms: squares };
}
