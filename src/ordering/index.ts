// What orderings.ts calls. This and all that it imports is dual code: see kernels/dual/host.ts.
import { Integers } from '../kernels/dual/host';
import { amd } from './degree/amd';
import { colamd } from './degree/colamd';
import { adjacency, Graph, SquarePattern } from './graph';
import { columnCounts, eliminationTree } from './tree';

class Ordering {
  constructor(public order: Integers) {}
}

class OrderedGraph {
  constructor(
    public graph: Graph,
    public order: Integers,
  ) {}
}

class Prediction {
  entries: number = 0;
  flops: number = 0;
}

export function graphOf(pattern: SquarePattern): Graph {
  return adjacency(pattern);
}

export function minimumDegree(graph: Graph): Ordering {
  return new Ordering(amd(graph));
}

export function columnMinimumDegree(byColumns: SquarePattern): Ordering {
  return new Ordering(colamd(byColumns));
}

export function predictCholesky(ordered: OrderedGraph): Prediction {
  const graph = ordered.graph;
  const counts = columnCounts(graph, ordered.order, eliminationTree(graph, ordered.order));
  const prediction = new Prediction();
  for (let j = 0; j < graph.n; j++) {
    const count: number = counts[j];
    prediction.entries += count;
    prediction.flops += count * count;
  }
  return prediction;
}
export { heaviestMatching } from './matching-paths';
