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
  if (!heap.reserve(4 * n + 8 * CHUNK_ENTRIES + 1024)) return undefined;
  return heap.scope(() => {
    const rowStart = heap.integers(n + 1);
    rowStart[0] = start + 1;
    // Each chunk follows the last entry of the one before it, and the first follows (1, 0).
    const [stagedRows, stagedColumns] = [1, 0].map((before) =>
      heap.integers(CHUNK_ENTRIES + 4).fill(before, 0, 1),
    );
    for (let from = start; from < end; from += CHUNK_ENTRIES) {
      const to = Math.min(from + CHUNK_ENTRIES, end);
      stagedRows.set(rows.subarray(from, to), 1);
      stagedColumns.set(columns.subarray(from, to), 1);
      const shifted = [stagedRows, stagedColumns].map(
        ({ byteOffset }) => byteOffset + 4 * (1 - from),
      );
      if (!team.call('scanSorted', from, to, ...shifted, n, Number(lower), rowStart.byteOffset))
        return undefined;
      stagedRows[0] = rows[to - 1];
      stagedColumns[0] = columns[to - 1];
    }
    return rowStart.fill(end + 1, stagedRows[0]).slice();
  });
}
