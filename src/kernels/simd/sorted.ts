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
    let last = [1, 0];
    for (let from = start; from < end; from += CHUNK_ENTRIES) {
      const to = Math.min(from + CHUNK_ENTRIES, end);
      const sorted = heap.scope(() => {
        const staged = [rows, columns].map(
          (all) => heap.copyOf(all.subarray(from, to)).byteOffset - 4 * from,
        );
        return team.call(
          'scanSorted',
          from,
          to,
          ...staged,
          ...last,
          n,
          Number(lower),
          rowStart.byteOffset,
        );
      });
      if (!sorted) return undefined;
      last = [rows[to - 1], columns[to - 1]];
    }
    return rowStart.fill(end + 1, last[0]).slice();
  });
}
