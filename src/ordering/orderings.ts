// Fill-reducing orderings. Element k of an order is the unknown that comes k-th. With an engine they run
// in WebAssembly, and give the same result.
import { duplicate } from '../kernels/bytes';
import { runDual } from '../kernels/dual/run';
import type { Pattern } from '../kernels/storage';
import type { Engine } from '../kernels/wasm/engine';
import { Graph } from './graph';
import * as tasks from './index';
import { program } from './program.generated';

export interface CholeskyCost {
  /** In L, with its diagonal. */
  readonly entries: number;
  /** The sum of the squares of L's column counts: additions and multiplications, each counted. */
  readonly flops: number;
  /** The elimination tree, and those counts. */
  readonly parent: Int32Array;
  readonly counts: Int32Array;
}

type Tasks = typeof tasks;

function run<Name extends keyof Tasks, Result>(
  name: Name,
  engine: Engine | undefined,
  input: Parameters<Tasks[Name]>[0],
  use: (output: ReturnType<Tasks[Name]>) => Result,
): Result {
  const task = tasks[name] as (input: object) => ReturnType<Tasks[Name]>;
  return runDual({ program, name, task }, engine, input, use);
}

const copyOrder = ({ order }: { order: Int32Array }): Int32Array => duplicate(order);

/** The graph of A + Aᵀ, without the diagonal. A may be given by one triangle. */
export function graphOf(pattern: Pattern, engine: Engine | undefined): Graph {
  return run(
    'graphOf',
    engine,
    pattern,
    ({ n, start, neighbours }) => new Graph(n, duplicate(start), duplicate(neighbours)),
  );
}

/** Approximate minimum degree (AMD). */
export function minimumDegree(graph: Graph, engine: Engine | undefined): Int32Array {
  return run('minimumDegree', engine, graph, copyOrder);
}

/**
 * An order of A's columns that limits the fill of LU whichever rows become pivots (COLAMD).
 * @param byColumns The pattern of Aᵀ. Its indices need not be sorted.
 */
export function columnMinimumDegree(byColumns: Pattern, engine: Engine | undefined): Int32Array {
  return run('columnMinimumDegree', engine, byColumns, copyOrder);
}

/** What the Cholesky factor of a matrix with this graph would cost in this order. */
export function predictCholesky(
  graph: Graph,
  order: Int32Array,
  engine: Engine | undefined,
): CholeskyCost {
  return run('predictCholesky', engine, { graph, order }, (cost) => ({
    ...cost,
    parent: duplicate(cost.parent),
    counts: duplicate(cost.counts),
  }));
}

/** Multilevel nested dissection. */
export function nestedDissection(graph: Graph, engine: Engine | undefined): Int32Array {
  return run('nestedDissection', engine, graph, copyOrder);
}

/** The most vertices in a level of a breadth-first search: in a mesh, roughly its cross-section. */
export function levelWidth(graph: Graph, engine: Engine | undefined): number {
  return run('levelWidth', engine, graph, ({ vertices }) => vertices);
}
