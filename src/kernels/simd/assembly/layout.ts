// The forms of a sparse matrix in WebAssembly memory. JavaScript writes their fields as consecutive
// integers.

/** Rows as the caller stores them. The pointers are shifted so that stored indices apply directly. */
@unmanaged
export class Source {
  rowStart: usize;
  columns: usize;
  values: usize;
  base: u32;
  hermitian: u32;
}

/** A stretch of every row of a source: all of it, or what lies on one side of the diagonal. */
@unmanaged
export class Part {
  firsts: usize;
  /** Added to each of the firsts. */
  skip: u32;
  ends: usize;
  columns: usize;
  base: u32;
  /** Only in the mirror image of a lower triangle: the entry that each of these reflects. */
  originals: usize;
}

export function firstOf(part: Part, i: u32): u32 {
  return at(part.firsts, i) + part.skip;
}

export function endOf(part: Part, i: u32): u32 {
  return at(part.ends, i);
}

export function columnOf(part: Part, p: u32): u32 {
  return at(part.columns, p) - part.base;
}

/**
 * Consecutive rows as the kernels read them, in one task. Their indices are a list of records, for
 * rows of k entries each:
 *
 *     a single row         k, then k columns
 *     a batch of 4 rows    BATCH + k, then k times 4 columns
 *     a block of 4 rows    BLOCK + k, then k columns
 *     a run of m ≥ 4 rows  −m, k, then k pairs of a column and the place of its value
 *
 * Columns and places are in bytes, relative to the row's own in a vector or on the diagonal. So
 * rows that move in step, as on a grid, share theirs: short ones in a run, where each pair describes
 * a piece of a diagonal, and long ones in blocks. Outside runs the values are loose: they simply
 * follow one another.
 *
 * A block of values holds the real parts, and then any imaginary ones. Places count from its start,
 * so matrices of one pattern can share the indices. The runs in the upper triangle of a Hermitian
 * matrix point into the lower one.
 */
@unmanaged
export class Tile {
  from: u32;
  to: u32;
  indices: usize;
  /** The place of its loose values. */
  loose: u32;
  /** The integers in its records. */
  length: u32;
  /** Its records go from the last row to the first. */
  backward: u32;
  /** It belongs to a mirror image, and conjugates its values. */
  mirrored: u32;
  /** The bytes from the real part of a value to its imaginary part. */
  imaginary: u32;
  /** The first of eight counts, or places, that are used while it is packed. */
  planes: u32;
}

export function tileAt(tiles: usize, t: u32): Tile {
  return changetype<Tile>(tiles + 64 * t);
}

export const BATCH: i32 = 1 << 29;
export const BLOCK: i32 = 2 * BATCH;

/** The rows in a batch or a block. A run is taken this many at a time. */
export const GROUP_ROWS: u32 = 4;

/** Element i of an array of integers. */
export function at(array: usize, i: u32): u32 {
  return load<u32>(array + 4 * i);
}

export function put(array: usize, i: u32, value: u32): void {
  store<u32>(array + 4 * i, value);
}
