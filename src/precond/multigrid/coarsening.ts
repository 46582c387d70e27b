// What the two kinds of smoothed aggregation have in common.
import { tasksOf } from './algebra';
import { NONE } from './kernels/aggregates';
import type { Rows } from './kernels/rows';
import type { Strength } from './kernels/strength';
import type { GaussSeidel } from './smoother';
import { sumOf } from './workshop';
import type { Workshop } from './workshop';

/** Makes one level from another. It is called for each in turn, and carries the smooth vectors down. */
export interface Coarsening {
  /** The level's smoother. */
  smoother(A: Rows): GaussSeidel;
  /** The prolongation and the restriction. Nothing if the smoother needs no help. */
  transfers(A: Rows, smoother: GaussSeidel): { P: Rows; R: Rows } | undefined;
}

/** Not part of a mesh, but a constraint or the like. */
const maxLengthIn = ({ n, entries }: Rows): number => Math.ceil(100 + (30 * entries) / n);

export interface Weighed extends Strength {
  /** The share of the rows in which A nearly annihilates the smooth vector. */
  readonly balanced: number;
}

export function weigh(shop: Workshop, A: Rows, smooth: Float64Array, twisted = false): Weighed {
  const arrays = {
    weights: shop.singles(A.columns.length),
    largest: shop.singles(A.n),
    energies: shop.doubles(A.n),
  };
  const strength = { A, smooth, twisted, maxLength: maxLengthIn(A), ...arrays, facts: smooth };
  shop.spend(A.entries);
  const tasks = tasksOf(A);
  const balanced = shop.tally(tasks, (facts) =>
    shop.run('weighRows', tasks, { ...strength, facts }),
  );
  return { ...strength, balanced: sumOf(balanced()) / A.n };
}

export function freeWeights(shop: Workshop, { weights, largest, energies }: Strength): void {
  shop.free(weights, largest, energies);
}

export interface Aggregates {
  readonly count: number;
  /** NONE for a row that is left to the smoother. */
  readonly aggregateOf: Int32Array;
  readonly phases: Float64Array;
}

export function aggregate(shop: Workshop, strength: Strength, threshold: number): Aggregates {
  const { A, twisted } = strength;
  const aggregateOf = shop.integers(A.n).fill(NONE);
  const phases = shop.doubles(twisted ? 2 * A.n : 0);
  const count = shop.integers(1).fill(0);
  const job = { strength, threshold, aggregateOf, phases, count };
  shop.spend(2 * A.entries);
  shop.run('seedAggregates', tasksOf(A), job, true);
  shop.run('joinAggregates', tasksOf(A), job);
  shop.run('numberAggregates', tasksOf(A), job, true);
  const [found] = count;
  shop.free(count);
  numberInOrder(aggregateOf, found);
  return { count: found, aggregateOf, phases };
}

/** By their first rows, so that the coarse level has the locality of the fine one. */
function numberInOrder(aggregateOf: Int32Array, count: number): void {
  const numbers = new Int32Array(count).fill(NONE);
  for (let i = 0, next = 0; i < aggregateOf.length; i++) {
    const a = aggregateOf[i];
    if (a !== NONE) aggregateOf[i] = numbers[a] === NONE ? (numbers[a] = next++) : numbers[a];
  }
}
