// Recursive bisection of a small weighted graph into any number of equal parts. Each cut is at a level
// of a function that runs from one end of the piece to the other: the difference of the distances from
// the two ends, smoothed towards the Fiedler vector of A. Pothen, H. D. Simon and K.-P. Liou,
// SIAM J. Matrix Anal. Appl. 11 (1990), 430–452.
import { identityOrder } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';

const SMOOTHING_STEPS = 60;

/** The part of each vertex. */
export function split(graph: CompressedRows, weights: Float64Array, parts: number): Int32Array {
  const { n, rowStart, columns, values } = graph;
  /** Until a vertex is placed, the first of the parts that its piece will become. */
  const partOf = new Int32Array(n);
  const distance = new Int32Array(n);
  const height = new Float64Array(n);

  /** The vertices that a search within the piece reaches, nearest first. */
  function search(root: number, seen = new Set<number>()): number[] {
    const queue = [root];
    seen.add(root);
    distance[root] = 0;
    for (const v of queue) {
      for (const w of columns.subarray(rowStart[v], rowStart[v + 1])) {
        if (partOf[w] !== partOf[root] || seen.has(w)) continue;
        seen.add(w);
        distance[w] = distance[v] + 1;
        queue.push(w);
      }
    }
    return queue;
  }

  function smooth(v: number): void {
    let [sum, total] = [0, 0];
    for (let p = rowStart[v]; p < rowStart[v + 1]; p++) {
      if (partOf[columns[p]] !== partOf[v]) continue;
      sum += values[p] * height[columns[p]];
      total += values[p];
    }
    if (total > 0) height[v] = sum / total;
  }

  function endToEnd(component: number[]): number[] {
    const far = search(component.at(-1)!).at(-1)!;
    for (const v of component) height[v] = distance[v];
    search(far);
    for (const v of component) height[v] -= distance[v];
    // More steps than a small piece has vertices would leave it level.
    for (let step = Math.min(SMOOTHING_STEPS, component.length >> 2); step > 0; step--)
      component.forEach(smooth);
    return component.sort((v, w) => height[v] - height[w]);
  }

  function bisect(piece: number[], first: number, count: number): void {
    if (count === 1) return;
    const seen = new Set<number>();
    const line = piece.flatMap((v) => (seen.has(v) ? [] : endToEnd(search(v, seen))));
    const half = count >> 1;
    let cut = 0;
    let wanted = (half / count) * line.reduce((sum, v) => sum + weights[v], 0);
    while (cut < line.length && wanted > weights[line[cut]] / 2) wanted -= weights[line[cut++]];
    for (const v of line.slice(cut)) partOf[v] = first + half;
    bisect(line.slice(0, cut), first, half);
    bisect(line.slice(cut), first + half, count - half);
  }

  bisect([...identityOrder(n)], 0, parts);
  return partOf;
}
