// Chooses between minimum degree and nested dissection by the work that each would lead to, its own
// included. Work is counted in flops of a real Cholesky factorization and never timed, so that the choice
// is the same in every run.
import type { Engine } from '../kernels/wasm/engine';
import type { Graph } from './graph';
import { levelWidth, minimumDegree, nestedDissection, predictCholesky } from './orderings';
import type { CholeskyCost } from './orderings';

export interface ChosenOrder extends CholeskyCost {
  readonly order: Int32Array;
  readonly name: 'amd' | 'dissection';
}

/** The part of minimum degree's flops that dissection saves on meshes, where they are many. */
const LIKELY_SAVING = 0.65;

/** @param flopCost Relative to real Cholesky: 2 for LU, and four times as much if complex. */
export function chooseOrder(graph: Graph, engine: Engine | undefined, flopCost = 1): ChosenOrder {
  const costed = (name: ChosenOrder['name']): ChosenOrder => {
    const order = (name === 'amd' ? minimumDegree : nestedDissection)(graph, engine);
    return { order, name, ...predictCholesky(graph, order, engine) };
  };
  const breakEven = workOfDissecting(graph) / flopCost;
  if (isThickMesh(graph, engine, breakEven)) return costed('dissection');
  const byDegree = costed('amd');
  if (LIKELY_SAVING * byDegree.flops <= breakEven) return byDegree;
  const dissected = costed('dissection');
  return dissected.flops < byDegree.flops ? dissected : byDegree;
}

/** Each round of cuts takes about 17 ns for an edge, in which a factorization does 700 flops. */
function workOfDissecting({ n, start }: Graph): number {
  return 700 * (start[n] + 8 * n) * Math.log2(2 + n / 100);
}

/**
 * A mesh with a cross-section of w vertices takes minimum degree w³ flops or more, and w is within a few
 * times n^⅔. Trees and networks have wider levels, which say nothing of their fill.
 */
function isThickMesh(graph: Graph, engine: Engine | undefined, flops: number): boolean {
  const mostInMesh = 30 * graph.n ** 2;
  if (flops >= mostInMesh) return false;
  const cube = levelWidth(graph, engine) ** 3;
  return cube > flops && cube < mostInMesh;
}
