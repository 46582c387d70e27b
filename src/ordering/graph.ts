// Graphs and orders, as dual code (see kernels/dual/host.ts). Element k of an order is the vertex that
// comes k-th.
import {
  discard,
  filledIntegers,
  greater,
  int,
  Integers,
  newIntegers,
  resized,
} from '../kernels/dual/host';

export const NONE: int = -1;

/** Vertex i has the neighbours from start[i] up to start[i + 1], each once, and never itself. */
export class Graph {
  constructor(
    public n: int,
    public start: Integers,
    public neighbours: Integers,
  ) {}
}

/** A `Pattern` of kernels/storage.ts: its indices and positions count from `base`. */
export class SquarePattern {
  constructor(
    public n: int,
    public base: int,
    public rowStart: Integers,
    public columns: Integers,
  ) {}
}

/** The pattern of Aᵀ, from 0 and sorted. */
export function transposed(pattern: SquarePattern): SquarePattern {
  const n = pattern.n;
  const base = pattern.base;
  const rowStart = pattern.rowStart;
  const columns = pattern.columns;
  const entries = rowStart[n] - base;
  const start = filledIntegers(n + 1, 0);
  const rows = newIntegers(entries);
  for (let p = 0; p < entries; p++) start[columns[p] - base]++;
  for (let j = 0; j < n; j++) start[j + 1] += start[j];
  for (let i = n - 1, p = entries - 1; i >= 0; i--) {
    for (const first = rowStart[i] - base; p >= first; p--) rows[--start[columns[p] - base]] = i;
  }
  return new SquarePattern(n, 0, start, rows);
}

/** The graph of A + Aᵀ. A may be one triangle, and its rows need not be sorted. */
export function adjacency(pattern: SquarePattern): Graph {
  const n = pattern.n;
  const mirror = transposed(pattern);
  const start = newIntegers(n + 1);
  const neighbours = newIntegers(2 * mirror.rowStart[n]);
  const seenFrom = filledIntegers(n, NONE);
  start[0] = 0;
  for (let i = 0; i < n; i++) {
    seenFrom[i] = i;
    const middle = appendUnseen(pattern, i, seenFrom, neighbours, start[i]);
    start[i + 1] = appendUnseen(mirror, i, seenFrom, neighbours, middle);
  }
  discard(seenFrom);
  discard(mirror.rowStart);
  discard(mirror.columns);
  return new Graph(n, start, resized(neighbours, start[n], start[n]));
}

function appendUnseen(
  pattern: SquarePattern,
  i: int,
  seenFrom: Integers,
  list: Integers,
  end: int,
): int {
  const base = pattern.base;
  const columns = pattern.columns;
  for (let p = pattern.rowStart[i] - base, last = pattern.rowStart[i + 1] - base; p < last; p++) {
    const j = columns[p] - base;
    if (seenFrom[j] === i) continue;
    seenFrom[j] = i;
    list[end++] = j;
  }
  return end;
}

/** The size of the largest level when each component is searched breadth first from its first vertex. */
export function widestLevel(graph: Graph): int {
  const neighbours = graph.neighbours;
  const unseen = filledIntegers(graph.n, 1);
  const found = newIntegers(graph.n + 1);
  let widest = 0;
  for (let root = 0, k = 0, end = 0; root < graph.n; root++) {
    found[end] = root;
    end += unseen[root];
    unseen[root] = 0;
    while (k < end) {
      widest = greater(widest, end - k);
      for (const levelEnd = end; k < levelEnd; k++) {
        for (let p = graph.start[found[k]], last = graph.start[found[k] + 1]; p < last; p++) {
          const j = neighbours[p];
          found[end] = j;
          end += unseen[j];
          unseen[j] = 0;
        }
      }
    }
  }
  discard(unseen);
  discard(found);
  return widest;
}

/** The position of each vertex in an order. */
export function inverse(order: Integers, n: int): Integers {
  const position = newIntegers(n);
  for (let k = 0; k < n; k++) position[order[k]] = k;
  return position;
}

/** The graph whose vertex k is order[k]. Its lists are not sorted. */
export function permuted(graph: Graph, order: Integers): Graph {
  const n = graph.n;
  const from = graph.neighbours;
  const position = inverse(order, n);
  const start = newIntegers(n + 1);
  const neighbours = newIntegers(graph.start[n]);
  let end = 0;
  for (let k = 0; k < n; k++) {
    start[k] = end;
    for (let p = graph.start[order[k]], last = graph.start[order[k] + 1]; p < last; p++) {
      neighbours[end++] = position[from[p]];
    }
  }
  start[n] = end;
  discard(position);
  return new Graph(n, start, neighbours);
}

/** 0 to n − 1 by rising key, and by index among equals. The keys are below `limit`. */
export function sortedByKey(keys: Integers, n: int, limit: int): Integers {
  const next = filledIntegers(limit + 1, 0);
  const order = newIntegers(n);
  for (let i = 0; i < n; i++) next[keys[i] + 1]++;
  for (let key = 0; key < limit; key++) next[key + 1] += next[key];
  for (let i = 0; i < n; i++) order[next[keys[i]]++] = i;
  discard(next);
  return order;
}

/** A vertex with more neighbours than this would make an ordering slow, and belongs last anyway. */
export function denseDegree(n: int): int {
  let root = 2;
  while (root * root < n) root++;
  return 10 * root;
}
