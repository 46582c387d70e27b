// Approximate minimum degree for a symmetric pattern. See elimination.ts for the paper.
import { int, Integers } from '../../kernels/dual/host';
import { denseDegree, Graph } from '../graph';
import { eliminateByDegree } from './elimination';
import { QuotientGraph } from './quotient-graph';

export function amd(graph: Graph): Integers {
  const n = graph.n;
  const quotient = new QuotientGraph(n, graph.start[n]);
  const dense = denseDegree(n);
  for (let i = 0; i < n; i++) {
    if (graph.start[i + 1] - graph.start[i] <= dense) quotient.weight[i] = 1;
  }
  for (let i = 0; i < n; i++) if (quotient.weight[i] > 0) addVariable(quotient, graph, i);
  return eliminateByDegree(quotient, n);
}

function addVariable(quotient: QuotientGraph, graph: Graph, i: int): void {
  const lists = quotient.lists;
  const weight = quotient.weight;
  const neighbours = graph.neighbours;
  let end = quotient.end;
  for (let p = graph.start[i], last = graph.start[i + 1]; p < last; p++) {
    lists[end] = neighbours[p];
    end += weight[neighbours[p]];
  }
  quotient.closeList(i, end);
  quotient.degree[i] = quotient.length[i];
}
