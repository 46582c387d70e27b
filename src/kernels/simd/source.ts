import { widthOf } from '../scalar';
import { entryCount } from '../storage';
import type { CompressedRows } from '../storage';
import type { Heap } from './heap';

/** Few enough to stay in cache, and for V8 to swap in optimized code between calls. */
export const CHUNK_ENTRIES = 16_384;

/** The slot of the values in the descriptor. */
const VALUES = 2;

export type Rows = readonly [from: number, to: number];

/** A caller's matrix on its way through the heap: `Source` in assembly/layout.ts. */
export class Source {
  readonly address: number;
  /** The addresses of the copies, with the columns shifted so that stored positions index them. */
  readonly rowStart: number;
  readonly columns: number;
  /** Runs of rows that between them cover the matrix. */
  readonly chunks: readonly Rows[];
  private readonly descriptor: Int32Array;

  /** Copies the indices, but no values yet. */
  constructor(
    private readonly heap: Heap,
    readonly matrix: CompressedRows,
  ) {
    const { n, rowStart, base, hermitian } = matrix;
    const first = rowStart[0] - base;
    const columns = heap.copyOf(matrix.columns.subarray(first, first + entryCount(matrix)));
    this.columns = columns.byteOffset - 4 * rowStart[0];
    this.rowStart = heap.copyOf(rowStart.subarray(0, n + 1)).byteOffset;
    this.descriptor = heap.copyOf(
      Int32Array.of(this.rowStart, this.columns, 0, base, Number(hermitian)),
    );
    this.address = this.descriptor.byteOffset;
    this.chunks = chunksOf(matrix);
  }

  /** Copies all the values, for kernels that find them through the descriptor. */
  loadValues(): Float64Array {
    const all = [0, this.matrix.n] as const;
    const copy = this.copyValues(this.matrix, all);
    this.descriptor[VALUES] = this.shifted(copy, all);
    return copy;
  }

  /** Copies some rows of a matrix with this pattern. Returns the address that its positions index. */
  stage(matrix: CompressedRows, rows: Rows): number {
    return this.shifted(this.copyValues(matrix, rows), rows);
  }

  /** Runs `task` on each chunk in turn, and frees what it stages. False as soon as it returns 0. */
  overChunks(task: (rows: Rows) => number | void): boolean {
    return this.chunks.every((rows) => this.heap.scope(() => task(rows)) !== 0);
  }

  private copyValues(matrix: CompressedRows, [from, to]: Rows): Float64Array {
    const { field, rowStart, values, base } = matrix;
    const width = widthOf(field);
    return this.heap.copyOf(
      values.subarray(width * (rowStart[from] - base), width * (rowStart[to] - base)),
    );
  }

  private shifted({ byteOffset }: Float64Array, [from]: Rows): number {
    return byteOffset - 8 * widthOf(this.matrix.field) * this.matrix.rowStart[from];
  }
}

function chunksOf({ n, rowStart }: CompressedRows): Rows[] {
  const chunks: Rows[] = [];
  for (let from = 0, to = 0; from < n; from = to) {
    const limit = rowStart[from] + CHUNK_ENTRIES;
    for (let step = CHUNK_ENTRIES; step > 0; step >>= 1) {
      if (to + step <= n && rowStart[to + step] <= limit) to += step;
    }
    to = Math.max(to, from + 1);
    chunks.push([from, to]);
  }
  return chunks;
}
