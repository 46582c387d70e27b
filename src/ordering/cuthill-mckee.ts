// E. Cuthill and J. McKee, "Reducing the bandwidth of sparse symmetric matrices", 1969, started at
// the pseudo-peripheral node of A. George and J. W. H. Liu, ACM TOMS 5 (1979), 284–295.
import type { Pattern } from '../kernels/storage';

export interface CuthillMcKeeOptions {
  /** Nodes with a zero here are left out of the graph and of the result. */
  readonly mask?: Int32Array;
  readonly reverse: boolean;
}

/** The nodes of a symmetric pattern in their new order, 0-based, one component after another. */
export function cuthillMcKee(pattern: Pattern, { mask, reverse }: CuthillMcKeeOptions): Int32Array {
  const { n, rowStart, columns, base } = pattern;
  const included = (i: number): boolean => !mask || mask[i] !== 0;
  const degree = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i] - base; p < rowStart[i + 1] - base; p++) {
      if (columns[p] - base !== i && included(columns[p] - base)) degree[i]++;
    }
  }

  const order = new Int32Array(n);
  const lastSearch = new Int32Array(n);
  let searches = 0;
  let numbered = 0;

  /** Breadth first from `root`, into the free end of `order`. */
  function search(
    root: number,
    byDegree: boolean,
  ): { depth: number; lastLevel: number; end: number } {
    lastSearch[root] = ++searches;
    order[numbered] = root;
    let end = numbered + 1;
    for (let level = numbered, depth = 1; ; depth++) {
      const levelEnd = end;
      for (let k = level; k < levelEnd; k++) {
        const first = end;
        for (let p = rowStart[order[k]] - base; p < rowStart[order[k] + 1] - base; p++) {
          const j = columns[p] - base;
          if (!included(j) || lastSearch[j] === searches) continue;
          if (lastSearch[j] === NUMBERED) continue;
          lastSearch[j] = searches;
          order[end++] = j;
        }
        if (byDegree && end - first > 1) heapsort(order.subarray(first, end), degree);
      }
      if (end === levelEnd) return { depth, lastLevel: level, end };
      level = levelEnd;
    }
  }

  function peripheralNode(start: number): number {
    for (let levels = search(start, false); ;) {
      const farthest = order
        .subarray(levels.lastLevel, levels.end)
        .reduce((best, i) => (degree[i] < degree[best] ? i : best));
      const next = search(farthest, false);
      if (next.depth <= levels.depth) return farthest;
      levels = next;
    }
  }

  for (let i = 0; i < n; i++) {
    // Only in a pattern that is not symmetric can a component miss the node that it was found from.
    while (included(i) && lastSearch[i] !== NUMBERED) {
      const component = order.subarray(numbered, search(peripheralNode(i), true).end);
      for (const node of component) lastSearch[node] = NUMBERED;
      if (reverse) component.reverse();
      numbered += component.length;
    }
  }
  return order.subarray(0, numbered);
}

const NUMBERED = -1;

/** Ascending by key. Not a stable sort: this one breaks ties as NAG's published ordering does. */
function heapsort(items: Int32Array, keys: Int32Array): void {
  function sink(parent: number, size: number): void {
    const item = items[parent];
    for (let child = 2 * parent + 1; child < size; parent = child, child = 2 * child + 1) {
      if (child + 1 < size && keys[items[child + 1]] > keys[items[child]]) child++;
      if (keys[items[child]] <= keys[item]) break;
      items[parent] = items[child];
    }
    items[parent] = item;
  }
  for (let parent = (items.length >> 1) - 1; parent >= 0; parent--) sink(parent, items.length);
  for (let size = items.length - 1; size > 0; size--) {
    [items[0], items[size]] = [items[size], items[0]];
    sink(0, size);
  }
}

export interface Envelope {
  /** The greatest distance from the diagonal to the first entry of a row. */
  readonly bandwidth: number;
  /** The sum of those distances. */
  readonly profile: number;
}

/** The envelope of a symmetric pattern restricted to the nodes of `order`, taken in that order. */
export function envelope({ n, rowStart, columns, base }: Pattern, order: Int32Array): Envelope {
  const position = new Int32Array(n).fill(n);
  order.forEach((node, k) => (position[node] = k));
  let bandwidth = 0;
  let profile = 0;
  order.forEach((node, k) => {
    let first = k;
    for (let p = rowStart[node] - base; p < rowStart[node + 1] - base; p++) {
      first = Math.min(first, position[columns[p] - base]);
    }
    bandwidth = Math.max(bandwidth, k - first);
    profile += k - first;
  });
  return { bandwidth, profile };
}
