// A packed matrix is its diagonal and two triangles, or else one part that holds it all. Its rows are
// numbered by their position in the vectors, and cut into tiles.
//
// A tile is a list of records, each for some consecutive rows that take a number of steps:
//
//     a single row    a step is one column and one value
//     a batch         4 rows; a step is a column and a value for each, short rows being padded with zeros
//     a run           groups of 4 rows, as on a grid: all share one column a step, relative to their own
//
// No row of a group needs another of it. Columns are in bytes from the group's first row. Records, columns
// and values are three streams, so matrices of one pattern can share the first two. In a complex step
// the values come in pairs of rows: two real parts, then two imaginary ones.

export const GROUP_ROWS: i32 = 4;

/** In place of the number of rows. */
export const BATCH: i32 = 0;

@unmanaged
export class Record {
  /** 1, BATCH, or the rows in a run. */
  rows: i32;
  steps: i32;
}

export function recordAt(records: usize, index: i32): Record {
  return changetype<Record>(records + 8 * index);
}

/** Its records, columns and values end where those of the next begin. A last tile, without rows, marks the end. */
@unmanaged
export class Tile {
  from: i32;
  to: i32;
  /** The index of its first record, column and value. Until it is laid out, how many it has. */
  records: i32;
  columns: i32;
  values: i32;
  /** The least and the greatest position that it reads. */
  lowest: i32;
  highest: i32;
  /** Which of the two vectors of sums it scatters to. */
  parity: i32;
}

export function tileAt(first: Tile, t: i32): Tile {
  return changetype<Tile>(changetype<usize>(first) + offsetof<Tile>() * t);
}
