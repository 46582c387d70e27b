// The two forms of a sparse matrix in WebAssembly memory. Their fields are written from JavaScript
// as consecutive integers.

/** Rows as the caller stores them. The pointers are shifted so that stored indices apply directly. */
@unmanaged
export class Source {
  rowStart: usize;
  columns: usize;
  values: usize;
  base: u32;
  hermitian: u32;
  /** The rows being packed. */
  from: u32;
  to: u32;
}

/**
 * Rows as the kernels read them: a stream of values, and a stream of integers in which each row has
 * its length and then its columns, as byte offsets into a vector.
 *
 * Four independent rows whose columns run in step, as on a grid they do, form a block. That has its
 * length negated and only its lowest columns. A step of a block takes a v128 from each of several
 * planes, because memory delivers several streams much faster than one: the values of its lower and
 * its upper two rows, which if complex are split into real and imaginary parts. A task's planes come
 * first in its values, and those of its single rows after them.
 */
@unmanaged
export class Packed {
  /**
   * The entries before each row. A task's streams begin where they would without blocks, and if it
   * can hold a block then the slot of its second row gives the bytes in one of its planes.
   */
  start: usize;
  indices: usize;
  values: usize;
  /** If not 0, the rows are stored from this last one back to the first. */
  lastRow: u32;
}

export const BLOCK_ROWS: u32 = 4;

/** Element i of an array of integers. */
export function at(array: usize, i: u32): u32 {
  return load<u32>(array + 4 * i);
}
