// The dual variables of a matching are not unique, and those that the searches find depend on the units of
// A. If these vary wildly, so does the condition of the scaled matrix. The duals here lie midway between
// the highest and the lowest that are possible, which in a strong component is the same in any units.
import { accumulate, countingSort, identityOrder, invertOrder } from '../kernels/storage';
import { strongComponents } from './blocks';
import { ColumnHeap } from './matching-heap';
import { Assignment } from './matching-paths';
import type { WeightedRows } from './matching-paths';

/**
 * Each entry is an arc from its row to the row that has its column, as long as its slack. Row i may take
 * t[i] from the dual of its column if t[head] ≤ t[tail] + slack on every arc. That holds for the distances
 * from a root, for those to it when negated, and so for the mean of the two.
 * @param assignment Must be perfect.
 */
export function centred(graph: WeightedRows, { columnOfRow, u, v }: Assignment): Assignment {
  const { n, start, columns, weights } = graph;
  const rowOfColumn = invertOrder(columnOfRow);
  const heads = columns.map((j) => rowOfColumn[j]);
  const tails = new Int32Array(heads.length);
  for (let i = 0; i < n; i++) tails.fill(i, start[i], start[i + 1]);
  const slack = new Float64Array(heads.length);
  for (let p = 0; p < slack.length; p++) slack[p] = u[tails[p]] + v[columns[p]] - weights[p];

  const { count, blockOf } = strongComponents({ n, base: 0, rowStart: start, columns: heads });
  const roots = new Int32Array(count);
  for (let i = 0; i < n; i++) roots[blockOf[i]] = i;
  const inner = identityOrder(heads.length).filter((p) => blockOf[tails[p]] === blockOf[heads[p]]);
  const outward = distances(n, roots, { listed: inner, tails, heads, slack });
  const inward = distances(n, roots, { listed: inner, tails: heads, heads: tails, slack });
  const shift = outward.map((distance, i) => (distance - inward[i]) / 2);

  // Arcs lead only to earlier components. Each rises as a whole, as far as those that leave it demand.
  const rise = new Float64Array(count);
  for (const i of countingSort(identityOrder(n), blockOf, count)) {
    for (let p = start[i]; p < start[i + 1]; p++) {
      const [own, other] = [blockOf[i], blockOf[heads[p]]];
      const lack = shift[heads[p]] + rise[other] - shift[i] - slack[p];
      if (other !== own && lack > rise[own]) rise[own] = lack;
    }
  }
  const taken = (i: number): number => shift[i] + rise[blockOf[i]];
  return new Assignment(
    n,
    columnOfRow,
    u.map((dual, i) => dual + taken(i)),
    v.map((dual, j) => dual - taken(rowOfColumn[j])),
  );
}

interface Arcs {
  /** Those that may be used. */
  readonly listed: Int32Array;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly slack: Float64Array;
}

/** From the nearest root, by Dijkstra's method. */
function distances(n: number, roots: Int32Array, arcs: Arcs): Float64Array {
  const { listed, tails, heads, slack } = arcs;
  const byTail = countingSort(listed, tails, n);
  const start = new Int32Array(n + 1);
  for (let k = 0; k < listed.length; k++) start[tails[listed[k]] + 1]++;
  accumulate(start);
  const distance = new Float64Array(n).fill(Infinity);
  const heap = new ColumnHeap(n);
  for (const root of roots) heap.lower(root, (distance[root] = 0));
  while (heap.size > 0) {
    const i = heap.pop();
    for (let k = start[i]; k < start[i + 1]; k++) {
      const head = heads[byTail[k]];
      const length = distance[i] + slack[byTail[k]];
      if (length < distance[head]) heap.lower(head, (distance[head] = length));
    }
  }
  return distance;
}
