// Packs the caller's rows for the sweeps: see format.as.ts.
import { copy } from '../../bytes';
import { widthOf } from '../../scalar';
import { entryCount } from '../../storage';
import type { CompressedRows, RowParts } from '../../storage';
import { program } from '../kernels.generated';
import type { Kernels } from '../kernels.generated';
import type { Arena } from '../memory/arena';
import type { Session } from '../session';
import { slabOf, Tiling } from '../threads/schedule';

/** Few enough to stay in cache between being copied in and delivered. */
const CHUNK_ENTRIES = 16_384;

/** The integers of a `Tile`, and the index of each. */
const { bytes, fields } = program.layouts.Tile;
const TILE = bytes / 4;
const SLOT = Object.fromEntries(fields.map(([name, offset]) => [name, offset / 4])) as Record<
  (typeof fields)[number][0],
  number
>;

/** The indices of a whole matrix or of one triangle. */
export interface Part {
  readonly tiles: Int32Array;
  readonly records: Int32Array;
  readonly columns: Int32Array;
  /** No slab reads further than the one before it, or beyond itself. */
  readonly local: boolean;
}

export interface Packed {
  /** The whole matrix; or its lower triangle and, unless it is Hermitian, its upper one. */
  readonly parts: readonly Part[];
  /** Beside triangles, they begin with the diagonal. */
  readonly values: Float64Array;
  readonly hermitian: boolean;
}

/** The packed indices of a pattern. While its scratch lasts, it can pack any matrix with that pattern. */
export class Layout {
  private readonly parts: readonly Part[];
  /** Those of the caller's entries, in the end. */
  private readonly places: Int32Array;
  private readonly tiling: Tiling;
  private valueCount: number;

  /**
   * @param position In the heap: where each row, and each column, lies in the vectors.
   * @param stretches The whole rows, or the triangles without the diagonal: the lower one first.
   * @param levels Of the rows at each position, if they will be solved with.
   */
  constructor(
    private readonly session: Session,
    private readonly scratch: Arena,
    matrix: CompressedRows,
    position: Int32Array,
    stretches: readonly RowParts[],
    levels?: Int32Array,
  ) {
    const { team } = session;
    const { field, n, base, rowStart, hermitian } = matrix;
    const first = rowStart[0] - base;
    const count = entryCount(matrix);
    const entries = (this.places = scratch.copyOf(matrix.columns.subarray(first, first + count)));
    team.run('locate', session.evenJob(count), { entries, base, position });

    this.tiling = new Tiling(n);
    const split = hermitian || stretches.length > 1;
    const size = 8 * widthOf(field);
    this.valueCount = split ? n : 0;
    const inHeap = stretches.map(({ from, fromShift, to, toShift }) => ({
      starts: scratch.copyOf(from.subarray(0, n)),
      startShift: fromShift - first,
      ends: scratch.copyOf(to.subarray(0, n)),
      endShift: toShift - first,
    }));
    const listed = { firsts: scratch.integers(n), lengths: scratch.integers(n) };
    const packing = { ...listed, entries, size, levels: levels && scratch.copyOf(levels) };
    this.parts = inHeap.map((rows) => {
      team.run('listRows', session.evenJob(n), { ...rows, ...listed, position });
      return this.layOut(packing);
    });
    if (!split) return;
    const rows = { rowStart: scratch.copyOf(rowStart.subarray(0, n + 1)), rowShift: -rowStart[0] };
    team.run('placeDiagonal', session.evenJob(n), {
      ...inHeap[0],
      ...rows,
      entries,
      position,
      size,
    });
  }

  pack({ field, rowStart, values, base, hermitian }: CompressedRows): Packed {
    const { session, places, scratch } = this;
    const width = widthOf(field);
    const target = session.arena.doubles(width * this.valueCount).fill(0);
    const source = scratch.doubles(width * Math.min(CHUNK_ENTRIES, places.length));
    const own = values.subarray(width * (rowStart[0] - base));
    for (let from = 0; from < places.length; from += CHUNK_ENTRIES) {
      const to = Math.min(from + CHUNK_ENTRIES, places.length);
      copy(own.subarray(width * from, width * to), source);
      session.team.call('deliver', from, to, { places, source, target, complex: width === 2 });
    }
    return { parts: this.parts, values: target, hermitian };
  }

  private layOut(rows: Kernels['layOut']): Part {
    const { session, tiling } = this;
    const job = session.job(tiling.bySlab());
    const tiles = session.arena.integers(TILE * (tiling.count + 1)).fill(0);
    const each = Array.from({ length: tiling.count + 1 }, (_, t) => tiles.subarray(TILE * t));
    each.forEach((tile, t) => {
      [tile[SLOT.from], tile[SLOT.to]] = tiling.rowsOf(t);
      tile[SLOT.lowest] = tile[SLOT.highest] = tile[SLOT.from];
      tile[SLOT.parity] = slabOf(t) % 2;
    });
    const planned = this.scratch.integers(2 * tiling.n);
    session.team.run('planRecords', job, { ...rows, tiles, records: planned });

    const totals = { records: 0, columns: 0, values: this.valueCount };
    for (const tile of each) {
      const first = 2 * tile[SLOT.from];
      planned.copyWithin(2 * totals.records, first, first + 2 * tile[SLOT.records]);
      for (const stream of ['records', 'columns', 'values'] as const) {
        const count = tile[SLOT[stream]];
        tile[SLOT[stream]] = totals[stream];
        totals[stream] += count;
      }
    }
    this.valueCount = totals.values;
    const records = session.arena.copyOf(planned.subarray(0, 2 * totals.records));
    const columns = session.arena.integers(totals.columns);
    this.scratch.free(planned.byteOffset);
    session.team.run('layOut', job, { ...rows, tiles, records, columns });

    const local = each.slice(0, -1).every((tile, t) => {
      const start = slabOf(t) * tiling.slabRows;
      return (
        tile[SLOT.lowest] >= start - tiling.slabRows && tile[SLOT.highest] < start + tiling.slabRows
      );
    });
    return { tiles, records, columns, local };
  }
}
