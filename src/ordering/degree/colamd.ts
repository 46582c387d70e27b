// T. A. Davis, J. R. Gilbert, S. I. Larimore and E. G. Ng, "A column approximate minimum degree
// ordering algorithm", ACM TOMS 30 (2004), 353–376.
//
// Each row of A is a clique in the graph of AᵀA. So this is minimum degree on a quotient graph that
// begins with the columns as its variables, and with row i as element n + i.
import { discard, filledIntegers, int, Integers, lesser } from '../../kernels/dual/host';
import { denseDegree, sortedByKey, SquarePattern, transposed } from '../graph';
import { columnEliminationTree, postorder } from '../tree';
import { stagesByDegree } from './elimination';
import { QuotientGraph } from './quotient-graph';

/** The columns of a smaller stage keep their own order, as there is little to gain. */
const MIN_SEPARATOR: int = 8;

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
  return orderWithinStages(byColumns, stagesByDegree(graph, n, true));
}

/**
 * The columns of one stage are alike in AᵀA, so their order does not change the bound on the fill. But on a
 * mesh they are the two layers of a separator, and with diagonal pivots each touches only its own side.
 * Taking them in the order in which their diagonal rows are first met keeps the sides apart for longer,
 * and about halves the flops.
 */
function orderWithinStages(byColumns: SquarePattern, stageOf: Integers): Integers {
  const n = byColumns.n;
  const keys = firstMeetings(byColumns, sortedByKey(stageOf, n, n + 1));
  const sizes = filledIntegers(n + 1, 0);
  for (let j = 0; j < n; j++) sizes[stageOf[j]]++;
  for (let j = 0; j < n; j++) if (sizes[stageOf[j]] < MIN_SEPARATOR) keys[j] = 0;
  const byMeeting = sortedByKey(keys, n, n + 1);
  for (let k = 0; k < n; k++) keys[k] = stageOf[byMeeting[k]];
  const order = sortedByKey(keys, n, n + 1);
  for (let k = 0; k < n; k++) order[k] = byMeeting[order[k]];
  return order;
}

/** For each row, the place of its first column in a postorder of the column elimination tree; or n. */
function firstMeetings(byColumns: SquarePattern, order: Integers): Integers {
  const n = byColumns.n;
  const base = byColumns.base;
  const post = postorder(columnEliminationTree(byColumns, order), n);
  const first = filledIntegers(n, n);
  for (let k = n - 1; k >= 0; k--) {
    const j = order[post[k]];
    const end = byColumns.rowStart[j + 1] - base;
    for (let p = byColumns.rowStart[j] - base; p < end; p++) first[byColumns.columns[p] - base] = k;
  }
  return first;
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
