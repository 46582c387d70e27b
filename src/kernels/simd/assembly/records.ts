// Writes the records of a tile: see `Tile` in layout.ts.
import { at, BATCH, BLOCK, columnOf, endOf, firstOf, GROUP_ROWS, Part, put, Tile } from './layout';

/** What the tiles of a matrix are made from. */
@unmanaged
export class Packing {
  /** The row at each position of the vectors. */
  order: usize;
  /** The position of each column. */
  columnAt: usize;
  /** The place of each entry of the source, once its tile is laid out. */
  places: usize;
  /** The bytes in an element of a vector. */
  size: u32;
}

/**
 * Entry s of the rows in runs goes to plane s of their part, because memory delivers a few long streams
 * much faster than one. But it follows only so many, and a complex plane is two.
 */
const MAX_STREAMS: u32 = 8;

export function planeOf(tile: Tile, s: u32): usize {
  return changetype<usize>(tile) + offsetof<Tile>('planes') + 4 * s;
}

/** The place of the value that entry p of a mirror image reflects. */
export function originalOf(packing: Packing, image: Part, p: u32): u32 {
  return at(packing.places, at(image.originals, p));
}

/**
 * How many rows from this position on repeat the k columns in `list`, which are its own. Short rows of
 * a mirror image must also reflect values that are in step.
 */
function runLength(
  packing: Packing,
  part: Part,
  position: u32,
  step: u32,
  limit: u32,
  short: bool,
  list: usize,
  k: u32,
): u32 {
  const order = packing.order,
    size = packing.size,
    columns = part.columns,
    columnAt = packing.columnAt - 4 * part.base,
    mirrored = short && part.originals != 0,
    model = firstOf(part, at(order, position));
  for (let rows: u32 = 1; rows < limit; rows++) {
    const i = at(order, (position += step)),
      first = firstOf(part, i);
    if (endOf(part, i) - first != k) return rows;
    for (let s: u32 = 0; s < k; s++)
      if (size * (at(columnAt, at(columns, first + s)) - position) != at(list, s)) return rows;
    for (let s: u32 = 0; s < k && mirrored; s++) {
      const moved = originalOf(packing, part, first + s) - originalOf(packing, part, model + s);
      if (moved != 8 * rows * step) return rows;
    }
  }
  return limit;
}

/** Writes the columns of a row, relative to `origin`, to every `stride`th integer of the list. */
function writeColumns(
  packing: Packing,
  part: Part,
  position: u32,
  origin: u32,
  list: usize,
  stride: u32,
): void {
  const i = at(packing.order, position);
  for (let p = firstOf(part, i), end = endOf(part, i); p < end; p++, list += 4 * stride)
    store<u32>(list, packing.size * (at(packing.columnAt, columnOf(part, p)) - origin));
}

export function lengthAt(packing: Packing, part: Part, position: u32): u32 {
  return endOf(part, at(packing.order, position)) - firstOf(part, at(packing.order, position));
}

/** Whether any of `count` columns lies in the `bytes` from `low` on. */
function reaches(list: usize, count: u32, low: u32, bytes: u32): bool {
  let found = false;
  for (let s: u32 = 0; s < count; s++) found = <bool>(u32(found) | u32(at(list, s) - low < bytes));
  return found;
}

/** Whether the group from `lowest` up is a batch of rows of length k. If so its columns are written. */
function writeBatch(
  packing: Packing,
  part: Part,
  triangular: bool,
  lowest: u32,
  list: usize,
  k: u32,
): bool {
  for (let r: u32 = 0; r < GROUP_ROWS; r++)
    if (lengthAt(packing, part, lowest + r) != k) return false;
  for (let r: u32 = 0; r < GROUP_ROWS; r++)
    writeColumns(packing, part, lowest + r, lowest, list + 4 * r, GROUP_ROWS);
  return !triangular || !reaches(list, GROUP_ROWS * k, 0, GROUP_ROWS * packing.size);
}

/**
 * Takes the rows in the largest groups that they form, and counts the bytes of the loose values and of
 * each plane. In a triangle, no row of a group may need another.
 */
export function writeRecords(packing: Packing, part: Part, triangular: bool, tile: Tile): void {
  const step: u32 = tile.backward ? -1 : 1,
    span = (GROUP_ROWS - 1) * packing.size;
  let c = tile.indices,
    position = tile.backward ? tile.to - 1 : tile.from;
  for (let left = tile.to - tile.from; left > 0;) {
    const k = lengthAt(packing, part, position),
      list = c + 4;
    writeColumns(packing, part, position, position, list, 1);
    const free = !triangular || !reaches(list, k, -span, 2 * span + 1);
    const short = k * packing.size <= 8 * MAX_STREAMS,
      limit = short ? left : min(left, GROUP_ROWS);
    let rows = free ? runLength(packing, part, position, step, limit, short, list, k) : 1;

    if (rows >= GROUP_ROWS && !short) {
      store<u32>(c, BLOCK + k);
      c += 4 + 4 * k;
      tile.loose += 8 * rows * k;
    } else if (rows >= GROUP_ROWS) {
      const first = firstOf(part, at(packing.order, position));
      for (let s = k; s-- > 0;) {
        put(c + 8, 2 * s, at(list, s));
        if (tile.mirrored) put(c + 12, 2 * s, originalOf(packing, part, first + s) - 8 * position);
        else store<u32>(planeOf(tile, s), load<u32>(planeOf(tile, s)) + 8 * rows);
      }
      store<i32>(c, -rows);
      store<u32>(c, k, 4);
      c += 8 + 8 * k;
    } else {
      const lowest = tile.backward ? position + 1 - GROUP_ROWS : position;
      const batch = left >= GROUP_ROWS && writeBatch(packing, part, triangular, lowest, list, k);
      if (!batch) writeColumns(packing, part, position, position, list, 1);
      rows = batch ? GROUP_ROWS : 1;
      store<u32>(c, batch ? BATCH + k : k);
      c += 4 + 4 * rows * k;
      tile.loose += 8 * rows * k;
    }
    left -= rows;
    position += rows * step;
  }
  tile.length = <u32>(c - tile.indices) / 4;
}
