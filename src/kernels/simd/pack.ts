import { widthOf } from '../scalar';
import { entryCount, invertOrder } from '../storage';
import type { CompressedRows } from '../storage';
import { Tiling } from '../threads/schedule';
import type { Triangles } from './parts';
import type { Session } from './session';
import type { Source } from './source';

// `Tile` in assembly/layout.ts. Its planes fill the rest of its cache line.
const TILE_SLOTS = 16;
const [FROM, TO, INDICES, LOOSE, LENGTH, BACKWARD, MIRRORED, IMAGINARY, PLANES] = Array(9).keys();

/** In the heap: the position of each row in the vectors, and of each column. */
export interface Placement {
  readonly rowAt: Int32Array;
  readonly columnAt: Int32Array;
}

/** Room for the values of both triangles. A Hermitian matrix is given any diagonal that it lacks. */
function placeCount(pattern: CompressedRows): number {
  return pattern.hermitian ? 2 * entryCount(pattern) + pattern.n : entryCount(pattern);
}

/** The most heap for the indices and values of a matrix. What runs make needless is never touched. */
export function packedBytes(matrix: CompressedRows): number {
  return (4 + 8 * widthOf(matrix.field)) * placeCount(matrix) + 4 * matrix.n;
}

/** The packed indices of a source. While that lives, it can pack any matrix of the same pattern. */
export class Layout {
  /** The address of the tiles of each part: the whole, or the lower and the upper triangle. */
  readonly tables: readonly number[];
  private readonly packing: number;
  /** The bytes from the real parts in a block to the imaginary ones. 0 if there are none. */
  private readonly imaginary: number;
  private nextPlace: number;

  /** Spends the columns of the source. */
  constructor(
    private readonly session: Session,
    private readonly source: Source,
    private readonly parts: number | Triangles,
    private readonly placement: Placement,
  ) {
    const { scratch } = session;
    const { field, n } = source.matrix;
    const { rowAt, columnAt } = placement;
    const order = invertOrder(rowAt, scratch.integers(n));
    const size = 8 * widthOf(field);
    this.packing = scratch.record(order.byteOffset, columnAt.byteOffset, source.columns, size);
    this.imaginary = field === 'complex' ? 8 * placeCount(source.matrix) : 0;

    if (typeof parts === 'number') {
      this.nextPlace = 0;
      this.tables = [this.layOut(parts, false)];
      return;
    }
    this.nextPlace = 8 * n;
    this.tables = [this.layOut(parts.lower, false), this.layOut(parts.upper, true)];
    session.run('placeDiagonal', session.rowJob(n), source.address, parts.lower, rowAt.byteOffset);
  }

  /** Returns the address of a block with the values of the matrix. */
  pack(matrix: CompressedRows): number {
    const { session, source, parts, imaginary } = this;
    const { n, hermitian } = matrix;
    const block = this.block();
    if (hermitian) block.fill(0, 0, n).fill(0, imaginary / 8, imaginary / 8 + n);
    const target = [block.byteOffset, imaginary];
    source.overChunks((rows) => {
      session.team.call('deliver', ...rows, source.address, source.stage(matrix, rows), ...target);
    });
    if (hermitian && typeof parts !== 'number')
      session.run('deliverImage', session.rowJob(n), this.packing, parts.upper, ...target);
    return block.byteOffset;
  }

  /** The same for a diagonal matrix, given as a vector in the heap. */
  packDiagonal(diagonal: Float64Array): number {
    const { session, placement, imaginary } = this;
    const addresses = [placement.rowAt, diagonal, this.block()].map((array) => array.byteOffset);
    session.run('deliverDiagonal', session.rowJob(placement.rowAt.length), ...addresses, imaginary);
    return addresses[2];
  }

  private block(): Float64Array {
    const { matrix } = this.source;
    return this.session.heap.doubles(placeCount(matrix) * widthOf(matrix.field));
  }

  /** Returns the address of its tiles. What they hold is laid down in the order of their sweep. */
  private layOut(part: number, backward: boolean): number {
    const { session, packing } = this;
    const { n, hermitian } = this.source.matrix;
    const tiling = new Tiling(n);
    const table = session.heap.integers(TILE_SLOTS * tiling.count).fill(0);
    const tiles = Array.from({ length: tiling.count }, (_, t) => {
      const tile = table.subarray(TILE_SLOTS * t);
      [tile[FROM], tile[TO]] = tiling.rowsOf(t);
      tile[BACKWARD] = Number(backward);
      tile[MIRRORED] = Number(backward && hermitian);
      tile[IMAGINARY] = this.imaginary;
      return tile;
    });
    const swept = backward ? [...tiles].reverse() : tiles;
    const job = session.tileJob(n);
    const args = [table.byteOffset, packing, part];

    session.run('boundRecords', job, ...args);
    const records = session.heap.integers(tiles.reduce((sum, tile) => sum + tile[LENGTH] + 1, 0));
    lineUp(swept, records);
    session.run('layOut', job, ...args, Number(typeof this.parts !== 'number'));
    // Most take less than their bound, and a gap would stall the stream.
    lineUp(swept, records);
    // A plane ascends with the rows, so a backward sweep enters it at its last value.
    for (let plane = PLANES; plane < TILE_SLOTS; plane++) {
      for (const tile of tiles) {
        const first = this.claim(tile[plane]);
        tile[plane] = backward ? this.nextPlace - 8 : first;
      }
    }
    for (const tile of swept) tile[LOOSE] = this.claim(tile[LOOSE]);
    session.run('assignPlaces', job, ...args);
    return table.byteOffset;
  }

  private claim(bytes: number): number {
    this.nextPlace += bytes >>> 0;
    return this.nextPlace - (bytes >>> 0);
  }
}

/** Puts the records of the tiles one after another, at even offsets, with any that they have so far. */
function lineUp(tiles: readonly Int32Array[], records: Int32Array): void {
  let next = 0;
  for (const tile of tiles) {
    const start = ((tile[INDICES] >>> 0) - records.byteOffset) / 4;
    if (start > next) records.copyWithin(next, start, start + tile[LENGTH]);
    tile[INDICES] = records.byteOffset + 4 * next;
    next += tile[LENGTH] + (tile[LENGTH] % 2);
  }
}
