// From the caller's rows to tiles. Once a row's records are written, each of its columns in the
// source is replaced by the place of that entry's value.
import {
  at,
  BATCH,
  BLOCK,
  endOf,
  firstOf,
  GROUP_ROWS,
  Part,
  put,
  Source,
  Tile,
  tileAt,
} from './layout';
import { lengthAt, originalOf, Packing, planeOf, writeRecords } from './records';

/** The most integers that the records of each tile can take: one for each entry and each row. */
export function boundRecords(from: u32, to: u32, tiles: usize, packing: Packing, part: Part): void {
  for (let t = from; t < to; t++) {
    const tile = tileAt(tiles, t);
    let entries: u32 = 0;
    for (let position = tile.from, stop = tile.to; position < stop; position++)
      entries += lengthAt(packing, part, position);
    tile.length = entries + tile.to - tile.from;
  }
}

/** Gives every entry of a tile its place. The tile says where its share of each plane is entered. */
function placeEntries(order: usize, part: Part, tile: Tile): void {
  const step: u32 = tile.backward ? -1 : 1,
    stop = tile.backward ? tile.from - 1 : tile.to;
  const places = part.columns;
  let loose = tile.loose;
  for (
    let c = tile.indices, position = tile.backward ? tile.to - 1 : tile.from;
    position != stop;
  ) {
    const header = load<i32>(c);
    if (header >= 0) {
      const k: u32 = header % BATCH,
        rows = header >= BATCH ? GROUP_ROWS : 1,
        lowest = tile.backward ? position + 1 - rows : position;
      for (let r: u32 = 0; r < rows; r++) {
        const first = firstOf(part, at(order, lowest + r));
        for (let s: u32 = 0; s < k; s++) put(places, first + s, loose + 8 * (s * rows + r));
      }
      loose += 8 * rows * k;
      position += rows * step;
      c += 4 + 4 * (header >= BLOCK ? k : rows * k);
      continue;
    }
    const k = load<u32>(c, 4);
    for (let s: u32 = 0; s < k && !tile.mirrored; s++) {
      const place = load<u32>(planeOf(tile, s));
      store<u32>(planeOf(tile, s), place - 8 * header * step);
      put(c + 12, 2 * s, place - 8 * position);
    }
    for (const end = position - header * step; position != end; position += step) {
      const first = firstOf(part, at(order, position));
      for (let s: u32 = 0; s < k; s++) put(places, first + s, at(c + 12, 2 * s) + 8 * position);
    }
    c += 8 + 8 * k;
  }
}

/** The entries of a lower triangle must have their places before its mirror image is laid out. */
export function layOut(
  from: u32,
  to: u32,
  tiles: usize,
  packing: Packing,
  part: Part,
  triangular: bool,
): void {
  for (let t = from; t < to; t++) {
    writeRecords(packing, part, triangular, tileAt(tiles, t));
  }
}

export function assignPlaces(from: u32, to: u32, tiles: usize, packing: Packing, part: Part): void {
  for (let t = from; t < to; t++) placeEntries(packing.order, part, tileAt(tiles, t));
}

/** The diagonal of a matrix that is split in triangles begins its block of values. */
export function placeDiagonal(from: u32, to: u32, A: Source, lower: Part, rowAt: usize): void {
  for (let i = from; i < to; i++)
    if (endOf(lower, i) < at(A.rowStart, i + 1)) put(A.columns, endOf(lower, i), 8 * at(rowAt, i));
}

// The rest copy the values of the rows `from` to `to` into a block. `imaginary` is 0 for real ones.

function copy(real: usize, fromImaginary: usize, target: usize, imaginary: usize): void {
  store<f64>(target, load<f64>(real));
  if (imaginary) store<f64>(target + imaginary, load<f64>(real + fromImaginary));
}

export function deliver(
  from: u32,
  to: u32,
  A: Source,
  values: usize,
  block: usize,
  imaginary: usize,
): void {
  const places = A.columns,
    end = at(A.rowStart, to);
  let p = at(A.rowStart, from);
  if (imaginary) for (; p < end; p++) copy(values + 16 * p, 8, block + at(places, p), imaginary);
  else for (; p < end; p++) copy(values + 8 * p, 0, block + at(places, p), 0);
}

export function deliverDiagonal(
  from: u32,
  to: u32,
  rowAt: usize,
  vector: usize,
  block: usize,
  imaginary: usize,
): void {
  for (let i = from; i < to; i++)
    copy(vector + (imaginary ? 16 : 8) * i, 8, block + 8 * at(rowAt, i), imaginary);
}

/** Outside runs, a mirror image has copies of its own, so that it too reads them in order. */
export function deliverImage(
  from: u32,
  to: u32,
  packing: Packing,
  image: Part,
  block: usize,
  imaginary: usize,
): void {
  for (let p = firstOf(image, from), end = endOf(image, to - 1); p < end; p++) {
    const original = originalOf(packing, image, p),
      place = at(image.columns, p);
    if (place != original) copy(block + original, imaginary, block + place, imaginary);
  }
}
