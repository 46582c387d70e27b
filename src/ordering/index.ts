// What orderings.ts calls. This and all that it imports is dual code: see kernels/dual/host.ts.
import { int, Integers } from '../kernels/dual/host';
import { amd } from './degree/amd';
import { colamd } from './degree/colamd';
import { dissect } from './dissection/dissect';
import { adjacency, Graph, SquarePattern, widestLevel } from './graph';
import { columnCounts, eliminationTree } from './tree';

export { heaviestMatching } from './matching-paths';

class Ordering {
  constructor(public order: Integers) {}
}

class OrderedGraph {
  constructor(
    public graph: Graph,
    public order: Integers,
  ) {}
}

class Width {
  constructor(public vertices: int) {}
}

class Prediction {
  entries: number = 0;
  flops: number = 0;

  constructor(
    public parent: Integers,
    public counts: Integers,
  ) {}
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
  const parent = eliminationTree(graph, ordered.order);
  const counts = columnCounts(graph, ordered.order, parent);
  const prediction = new Prediction(parent, counts);
  for (let j = 0; j < graph.n; j++) {
    const count: number = counts[j];
    prediction.entries += count;
    prediction.flops += count * count;
  }
  return prediction;
}

export function nestedDissection(graph: Graph): Ordering {
  return new Ordering(dissect(graph));
}

export function levelWidth(graph: Graph): Width {
  return new Width(widestLevel(graph));
}
