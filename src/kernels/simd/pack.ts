import { widthOf } from '../scalar';
import { entryCount } from '../storage';
import type { CompressedRows } from '../storage';
import type { Tile } from '../threads/schedule';
import type { Job } from '../threads/team';
import type { Triangles } from './parts';
import type { Session } from './session';
import type { Source } from './source';

// `Tile` in assembly/layout.ts.
const TILE_SLOTS = 16;
const [INDICES, LOOSE, ENTRIES, BACKWARD] = [2, 3, 4, 5];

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
  /** Visits every tile. */
  readonly job: Job;
  private readonly packing: number;
  /** The bytes from the real parts in a block to the imaginary ones. 0 if there are none. */
  private readonly imaginary: number;
  private nextPlace: number;

  /** Spends the columns of the source. */
  constructor(
    private readonly session: Session,
    private readonly source: Source,
    private readonly parts: number | Triangles,
    private readonly tiles: readonly Tile[],
    private readonly placement: Placement,
  ) {
    const { scratch } = session;
    const { field, n } = source.matrix;
    const { rowAt, columnAt } = placement;
    const order = scratch.integers(n);
    for (let i = 0; i < n; i++) order[rowAt[i]] = i;
    const size = 8 * widthOf(field);
    this.packing = scratch.record(order.byteOffset, columnAt.byteOffset, source.columns, size);
    this.imaginary = field === 'complex' ? 8 * placeCount(source.matrix) : 0;
    this.job = session.tileJob(tiles);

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

  /** Gives each tile room for its indices and values, then fills in the indices. */
  private layOut(part: number, backward: boolean): number {
    const { session, tiles, job, packing } = this;
    const table = session.heap.integers(TILE_SLOTS * tiles.length).fill(0);
    tiles.forEach(({ from, to }, t) => table.set([from, to], TILE_SLOTS * t));
    session.run('countEntries', job, table.byteOffset, packing, part);

    const mirrored = backward && this.source.matrix.hermitian;
    tiles.forEach(({ from, to }, t) => {
      const slots = table.subarray(TILE_SLOTS * t);
      slots[INDICES] = session.heap.take(4 * (slots[ENTRIES] + to - from));
      slots[LOOSE] = this.nextPlace;
      slots.set([Number(backward), Number(mirrored), this.imaginary], BACKWARD);
      this.nextPlace += 8 * slots[ENTRIES];
    });
    const triangular = Number(typeof this.parts !== 'number');
    session.run('layOut', job, table.byteOffset, packing, part, triangular);
    return table.byteOffset;
  }
}
