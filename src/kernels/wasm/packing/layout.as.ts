// From the caller's rows to tiles: see format.as.ts. The copy of their columns is overwritten twice, first
// with positions in the vectors, and then with the place of each entry's value.
import { Integers } from '../memory/arrays.as';
import { BATCH, GROUP_ROWS, recordAt, Tile, tileAt } from './format.as';

/** One part of a matrix on its way to being packed. */
@unmanaged
class Packing {
  /** The row at each position is `lengths` entries from `firsts` on. */
  firsts: Integers;
  lengths: Integers;
  entries: Integers;
  /** If it is solved with, the level at each position. The rows of a group must then not need each other. */
  levels: Integers | null;
  /** The bytes in an element. */
  size: i32;
  tiles: Tile;
  records: usize;
  columns: Integers;
}

@unmanaged
class Locating {
  entries: Integers;
  base: i32;
  position: Integers;
}

/** Replaces the columns of the entries `from` to `to` by their positions. */
export function locate(from: i32, to: i32, args: Locating): void {
  const entries = args.entries;
  const position = changetype<Integers>(changetype<usize>(args.position) - 4 * args.base);
  for (let p = from; p < to; p++) entries[p] = position[entries[p]];
}

/** Whether the row at a position reads any of the `count` positions from `lowest` on. */
function reaches(part: Packing, position: i32, lowest: i32, count: u32): bool {
  const entries = part.entries;
  let found: u32 = 0;
  for (let p = part.firsts[position], end = p + part.lengths[position]; p < end; p++) {
    found |= u32(<u32>(entries[p] - lowest) < count);
  }
  return found != 0;
}

/** Whether a row reads one that could be in its group. */
function needsNeighbour(part: Packing, position: i32): bool {
  return reaches(part, position, position + 1 - GROUP_ROWS, 2 * GROUP_ROWS - 1);
}

/** How many rows from this position on, in whole groups, are shifts of the first. */
function runLength(part: Packing, position: i32, limit: i32): i32 {
  const entries = part.entries;
  const model = part.firsts[position];
  const length = part.lengths[position];
  let rows = 1;
  for (; rows < limit && part.lengths[position + rows] == length; rows++) {
    const first = part.firsts[position + rows];
    let s = 0;
    while (s < length && entries[first + s] == entries[model + s] + rows) s++;
    if (s < length || (rows == 1 && part.levels != null && needsNeighbour(part, position))) break;
  }
  return rows & -GROUP_ROWS;
}

/** The steps of the batch at this position, or −1 if its rows need each other or much padding. */
function batchSteps(part: Packing, position: i32): i32 {
  const levels = part.levels;
  const mixed = levels != null && levels[position] != levels[position + GROUP_ROWS - 1];
  let longest = 0;
  let total = 0;
  for (let row = position; row < position + GROUP_ROWS; row++) {
    if (mixed && reaches(part, row, position, GROUP_ROWS)) return -1;
    longest = max(longest, part.lengths[row]);
    total += part.lengths[row];
  }
  return longest <= total / 2 + 2 ? longest : -1;
}

/**
 * Takes the rows of each tile in the largest records that they form, and counts what these hold. They are
 * numbered from the tile's first row on, until their number is known.
 */
export function planRecords(from: i32, to: i32, part: Packing): void {
  for (let t = from; t < to; t++) {
    const tile = tileAt(part.tiles, t);
    for (let position = tile.from, end = tile.to; position < end; tile.records++) {
      const record = recordAt(part.records, tile.from + tile.records);
      const run = runLength(part, position, end - position);
      const batch = run == 0 && end - position >= GROUP_ROWS ? batchSteps(part, position) : -1;
      const rows = run > 0 ? run : batch >= 0 ? GROUP_ROWS : 1;
      const steps = batch >= 0 ? batch : part.lengths[position];
      record.rows = batch >= 0 ? BATCH : rows;
      record.steps = steps;
      tile.columns += batch >= 0 ? GROUP_ROWS * steps : steps;
      tile.values += rows * steps;
      position += rows;
    }
  }
}

/**
 * The place of a lane's value in a step of a group: the offset of its real part in bytes. An odd one says
 * that the imaginary part is not next to it.
 */
function placeOf(size: i32, step: i32, lane: i32): i32 {
  return size == 8 ? 8 * (step + lane) : 16 * (step + (lane & 2)) + 8 * (lane & 1) + 1;
}

/**
 * Writes the columns of a row, relative to `origin`, from the index `first` on, and gives its entries the
 * places from `place` on. `lanes` is the number of rows that share a step.
 */
function writeRow(
  part: Packing,
  tile: Tile,
  row: i32,
  origin: i32,
  first: i32,
  place: i32,
  lanes: i32,
  inRun: bool,
): void {
  const entries = part.entries;
  const columns = part.columns;
  const size = part.size;
  let lowest = tile.lowest;
  let highest = tile.highest;
  for (let p = part.firsts[row], end = p + part.lengths[row]; p < end; p++) {
    const column = entries[p];
    columns[first] = size * (column - origin);
    entries[p] = place;
    lowest = min(lowest, column);
    highest = max(highest, column);
    first += inRun ? 1 : lanes;
    place += lanes * size;
  }
  tile.lowest = lowest;
  tile.highest = highest;
}

/** Padding repeats the columns of the longest row, which are sure to be ready when they are read. */
function pad(part: Packing, position: i32, first: i32, steps: i32): void {
  let longest = position;
  for (let row = position + 1; row < position + GROUP_ROWS; row++) {
    longest = select(row, longest, part.lengths[row] == steps);
  }
  const model = part.firsts[longest];
  const target = changetype<usize>(part.columns) + 4 * first;
  for (let s = 0; s < steps; s++) {
    v128.store(target + 16 * s, i32x4.splat(part.size * (part.entries[model + s] - position)));
  }
}

/** Writes the columns of each tile, and gives its entries their places. */
export function layOut(from: i32, to: i32, part: Packing): void {
  const size = part.size;
  for (let t = from; t < to; t++) {
    const tile = tileAt(part.tiles, t);
    let column = tile.columns;
    let value = tile.values;
    for (let index = tile.records, position = tile.from; position < tile.to; index++) {
      const rows = recordAt(part.records, index).rows;
      const steps = recordAt(part.records, index).steps;
      if (rows == 1) {
        writeRow(part, tile, position, position, column, size * value, 1, false);
        position++;
        value += steps;
      } else if (rows == BATCH) {
        pad(part, position, column, steps);
        for (let lane = 0; lane < GROUP_ROWS; lane++) {
          writeRow(
            part,
            tile,
            position + lane,
            position,
            column + lane,
            placeOf(size, value, lane),
            GROUP_ROWS,
            false,
          );
        }
        position += GROUP_ROWS;
        value += GROUP_ROWS * steps;
      } else {
        // Each row of a run writes the same columns.
        for (let r = 0; r < rows; r++, position++) {
          const place = placeOf(size, value + (r & -GROUP_ROWS) * steps, r & (GROUP_ROWS - 1));
          writeRow(part, tile, position, position, column, place, GROUP_ROWS, true);
        }
        value += rows * steps;
      }
      column += rows == BATCH ? GROUP_ROWS * steps : steps;
    }
  }
}

@unmanaged
class Stretches {
  /** The stretch of row i is the entries from starts[i] + startShift up to ends[i] + endShift. */
  starts: Integers;
  startShift: i32;
  ends: Integers;
  endShift: i32;
  position: Integers;
  firsts: Integers;
  lengths: Integers;
}

/** Lists the stretches of the rows `from` to `to` by position. */
export function listRows(from: i32, to: i32, args: Stretches): void {
  for (let i = from; i < to; i++) {
    const first = args.starts[i] + args.startShift;
    args.firsts[args.position[i]] = first;
    args.lengths[args.position[i]] = args.ends[i] + args.endShift - first;
  }
}

@unmanaged
class Diagonal {
  /** Row i has a diagonal entry at ends[i] + endShift, unless that is the start of the next row. */
  ends: Integers;
  endShift: i32;
  rowStart: Integers;
  rowShift: i32;
  entries: Integers;
  position: Integers;
  size: i32;
}

/** The diagonal of a matrix that is split into triangles is a vector, at the start of its values. */
export function placeDiagonal(from: i32, to: i32, args: Diagonal): void {
  for (let i = from; i < to; i++) {
    const p = args.ends[i] + args.endShift;
    if (p < args.rowStart[i + 1] + args.rowShift) args.entries[p] = args.size * args.position[i];
  }
}
