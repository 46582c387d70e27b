// The block triangular form: R. Tarjan, SIAM J. Comput. 1 (1972), 146–160; I. S. Duff and J. K. Reid,
// ACM TOMS 4 (1978), 137–147.
import type { Pattern } from '../kernels/storage';
import { NONE } from './graph';

/**
 * The strong component of each row. No entry (i, j) has j in a later component than i, so in their
 * order the matrix is block lower triangular.
 */
export function strongComponents(pattern: Pattern): { count: number; blockOf: Int32Array } {
  const { n, rowStart, columns, base } = pattern;
  const blockOf = new Int32Array(n).fill(NONE);
  /** When each row was reached, and the earliest open row that it leads to. */
  const reached = new Int32Array(n);
  const earliest = new Int32Array(n);
  const nextEntry = rowStart.slice(0, n);
  const path: number[] = [];
  const open: number[] = [];
  let [count, time] = [0, 0];

  function enter(i: number): void {
    reached[i] = earliest[i] = ++time;
    path.push(i);
    open.push(i);
  }

  for (let root = 0; root < n; root++) {
    if (reached[root] === 0) enter(root);
    while (path.length > 0) {
      const i = path[path.length - 1];
      if (nextEntry[i] === rowStart[i + 1]) {
        path.pop();
        if (earliest[i] < reached[i]) continue;
        while (blockOf[i] === NONE) blockOf[open.pop()!] = count;
        count++;
        continue;
      }
      // An entry is looked at again once the search has come back from it.
      const j = columns[nextEntry[i] - base] - base;
      if (reached[j] === 0) enter(j);
      else {
        if (blockOf[j] === NONE) earliest[i] = Math.min(earliest[i], earliest[j]);
        nextEntry[i]++;
      }
    }
  }
  return { count, blockOf };
}

/** The entries within the blocks, 0-based. */
export function diagonalBlocks(
  { n, rowStart, columns, base }: Pattern,
  blockOf: Int32Array,
): Pattern {
  const start = new Int32Array(n + 1);
  const kept = new Int32Array(rowStart[n] - rowStart[0]);
  for (let i = 0, end = 0; i < n; start[++i] = end) {
    for (let p = rowStart[i] - base; p < rowStart[i + 1] - base; p++) {
      if (blockOf[columns[p] - base] === blockOf[i]) kept[end++] = columns[p] - base;
    }
  }
  return { n, base: 0, rowStart: start, columns: kept.subarray(0, start[n]) };
}
