import { widthOf } from '../scalar';
import { entryCount } from '../storage';
import type { CompressedRows } from '../storage';
import type { Heap } from './heap';

/** Few enough to stay in cache, and for V8 to swap in optimized code between calls. */
export const CHUNK_ENTRIES = 16_384;

/** Slots of the descriptor. */
const VALUES = 2;
const ROWS = 5;

/** A caller's matrix on its way through the heap: `Source` in assembly/layout.ts. */
export class Source {
  readonly address: number;
  private readonly descriptor: Int32Array;

  /** Copies the indices, but no values yet. */
  constructor(
    private readonly heap: Heap,
    readonly matrix: CompressedRows,
  ) {
    const { n, rowStart, base, hermitian } = matrix;
    const first = rowStart[0] - base;
    const starts = heap.copyOf(rowStart.subarray(0, n + 1));
    const columns = heap.copyOf(matrix.columns.subarray(first, first + entryCount(matrix)));
    const shifted = columns.byteOffset - 4 * rowStart[0];
    this.descriptor = heap.copyOf(
      Int32Array.of(starts.byteOffset, shifted, 0, base, Number(hermitian), 0, 0),
    );
    this.address = this.descriptor.byteOffset;
  }

  /** Copies the values of some rows to the heap, in place of any others. */
  loadValues(from: number, to: number): Float64Array {
    const { field, rowStart, values, base } = this.matrix;
    const width = widthOf(field);
    const copy = this.heap.copyOf(
      values.subarray(width * (rowStart[from] - base), width * (rowStart[to] - base)),
    );
    this.descriptor[VALUES] = copy.byteOffset - 8 * width * rowStart[from];
    return copy;
  }

  /** Runs of rows that between them cover the matrix. The descriptor names each in its turn. */
  *chunks(): Generator<[from: number, to: number]> {
    const { n, rowStart } = this.matrix;
    for (let from = 0, to = 0; from < n; from = to) {
      const limit = rowStart[from] + CHUNK_ENTRIES;
      for (let step = CHUNK_ENTRIES; step > 0; step >>= 1) {
        if (to + step <= n && rowStart[to + step] <= limit) to += step;
      }
      to = Math.max(to, from + 1);
      this.descriptor.set([from, to], ROWS);
      yield [from, to];
    }
  }
}
