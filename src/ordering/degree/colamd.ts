// T. A. Davis, J. R. Gilbert, S. I. Larimore and E. G. Ng, "A column approximate minimum degree
// ordering algorithm", ACM TOMS 30 (2004), 353–376.
//
// Each row of A is a clique in the graph of AᵀA. So this is minimum degree on a quotient graph that
// begins with the columns as its variables, and with row i as element n + i.
import { discard, int, Integers, lesser } from '../../kernels/dual/host';
import { denseDegree, SquarePattern, transposed } from '../graph';
import { eliminateByDegree } from './elimination';
import { QuotientGraph } from './quotient-graph';

/** @param byColumns The pattern of Aᵀ. */
export function colamd(byColumns: SquarePattern): Integers {
  const n = byColumns.n;
  const start = byColumns.rowStart;
  const byRows = transposed(byColumns);
  const graph = new QuotientGraph(2 * n, 2 * byRows.rowStart[n]);
  const dense = denseDegree(n);
  for (let j = 0; j < n; j++) if (start[j + 1] - start[j] <= dense) graph.weight[j] = 1;
  for (let i = 0; i < n; i++) addRow(graph, byRows, i, dense);
  discard(byRows.rowStart);
  discard(byRows.columns);
  for (let j = 0; j < n; j++) if (graph.weight[j] > 0) addColumn(graph, byColumns, j);
  return eliminateByDegree(graph, n, true);
}

/** A dense row is left out: it would make AᵀA full, and all orders alike. */
function addRow(graph: QuotientGraph, byRows: SquarePattern, i: int, dense: int): void {
  const columns = byRows.columns;
  let end = graph.end;
  for (let p = byRows.rowStart[i], first = p, last = byRows.rowStart[i + 1]; p < last; p++) {
    const repeated = p > first && columns[p] === columns[p - 1];
    if (graph.weight[columns[p]] > 0 && !repeated) graph.lists[end++] = columns[p];
  }
  if (end - graph.end > dense) return;
  graph.degree[byRows.n + i] = end - graph.end;
  graph.closeList(byRows.n + i, end);
}

/** Its degree is at first Σ (|row| − 1). A column that is left with no rows is set aside. */
function addColumn(graph: QuotientGraph, byColumns: SquarePattern, j: int): void {
  const n = byColumns.n;
  const base = byColumns.base;
  let end = graph.end;
  let degree = 0;
  for (
    let p = byColumns.rowStart[j] - base, last = byColumns.rowStart[j + 1] - base;
    p < last;
    p++
  ) {
    const row = n + byColumns.columns[p] - base;
    // An element has no use for its count of elements, which here notes the latest column to list it.
    if (graph.length[row] === 0 || graph.elementCount[row] === j + 1) continue;
    graph.elementCount[row] = j + 1;
    graph.lists[end++] = row;
    degree = lesser(degree + graph.length[row] - 1, n);
  }
  graph.closeList(j, end);
  graph.elementCount[j] = graph.length[j];
  graph.degree[j] = degree;
  if (graph.length[j] === 0) graph.weight[j] = 0;
}
