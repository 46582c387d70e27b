import type { Engine } from './engine';
import { CHUNK_ENTRIES } from './source';

/** The positions from `start` up to `end` in two index arrays, which hold a matrix of order n. */
export interface EntryRun {
  readonly n: number;
  /** Only its lower triangle. */
  readonly lower: boolean;
  readonly start: number;
  readonly end: number;
}

/** Nothing unless the entries are 1-based, in range and sorted without repeats, and memory suffices. */
export function sortedRowStarts(
  { heap, team }: Engine,
  rows: Int32Array,
  columns: Int32Array,
  { n, lower, start, end }: EntryRun,
): Int32Array | undefined {
  if (start >= end || !(rows[start] >= 1 && rows[start] <= n)) return undefined;
  if (!heap.reserve(4 * n + 8 * CHUNK_ENTRIES + 1024)) return undefined;
  return heap.scope(() => {
    const rowStart = heap.integers(n + 1).fill(0);
    rowStart.fill(start + 1, 0, rows[start]);
    // Each chunk begins with the last entry of the one before it.
    for (let from = start, to = from; to < end; from = to - 1) {
      to = Math.min(from + CHUNK_ENTRIES, end);
      const valid = heap.scope(() => {
        const [i, j] = [rows, columns].map(
          (all) => heap.copyOf(all.subarray(from, to)).byteOffset - 4 * from,
        );
        return team.call('scanSorted', from, to, i, j, n, Number(lower), rowStart.byteOffset);
      });
      if (!valid) return undefined;
    }
    return rowStart.fill(end + 1, rows[end - 1]).slice();
  });
}
