// The last step of packing, task by task: finds the blocks, and lays out the streams for them.
import { get, high, low, set, sizeOf } from './complex';
import { at, BLOCK_ROWS, Packed } from './layout';
import { threadNumber } from './scheduler';

/** For each thread. A task with more values than fit has long rows, which gain little from blocks. */
export const SCRATCH_BYTES: usize = 1 << 20;

/** Whether the rows from i on run in step and, if `triangular`, none needs another's result. */
function isBlock(size: u32, A: Packed, i: u32, triangular: bool): bool {
  const first = at(A.start, i),
    length = at(A.start, i + 1) - first;
  for (let r: u32 = 2; r <= BLOCK_ROWS; r++)
    if (at(A.start, i + r) != first + r * length) return false;

  const step = A.lastRow != 0 ? -size : size;
  const own = size * (A.lastRow != 0 ? A.lastRow - i : i);
  const columns = A.indices + 4 * (first + i + 1);
  for (let k: u32 = 0; k < length; k++) {
    const column = at(columns, k);
    if (triangular && max(column, own) - min(column, own) < BLOCK_ROWS * size) return false;
    for (let r: u32 = 1; r < BLOCK_ROWS; r++) {
      if (at(columns, k + r * (length + 1)) != column + r * step) return false;
    }
  }
  return length > 0;
}

/** Writes the lengths into the stream of indices, which closes up. Returns the bytes in a plane. */
function sealIndices(
  size: u32,
  from: u32,
  to: u32,
  A: Packed,
  triangular: bool,
  blocks: bool,
): u32 {
  let out = A.indices + 4 * (at(A.start, from) + from),
    plane: u32 = 0;
  for (let i = from; i < to;) {
    const first = at(A.start, i),
      length = at(A.start, i + 1) - first;
    const block = blocks && i + BLOCK_ROWS <= to && isBlock(size, A, i, triangular);
    const lowest = block && A.lastRow != 0 ? BLOCK_ROWS - 1 : 0;
    const columns = A.indices + 4 * (first + i + 1 + lowest * (length + 1));
    store<u32>(out, block ? -length : length);
    for (let k: u32 = 0; k < length; k++) store<u32>(out + 4 + 4 * k, at(columns, k));
    out += 4 + 4 * length;
    i += block ? BLOCK_ROWS : 1;
    if (block) plane += 16 * length;
  }
  return plane;
}

/** Deals out the values, from a copy, to the planes and the single rows. */
function sealValues(complex: bool, from: u32, to: u32, A: Packed, plane: usize, copy: usize): void {
  const size = sizeOf(complex),
    reversed = A.lastRow != 0;
  let c = A.indices + 4 * (at(A.start, from) + from);
  let inBlocks = A.values + size * at(A.start, from),
    inRows = inBlocks + (size / 4) * plane;
  for (let i = from; i < to;) {
    const header = load<i32>(c),
      bytes = size * abs(header),
      end = copy + bytes;
    c += 4 + 4 * abs(header);
    if (header >= 0) {
      for (; copy < end; copy += size, inRows += size) set(complex, inRows, get(complex, copy));
      i++;
      continue;
    }
    const step = reversed ? -bytes : bytes;
    for (; copy < end; copy += size, inBlocks += 16) {
      const lowest = reversed ? copy + 3 * bytes : copy;
      const a0 = get(complex, lowest),
        a1 = get(complex, lowest + step);
      const a2 = get(complex, lowest + 2 * step),
        a3 = get(complex, lowest + 3 * step);
      v128.store(inBlocks, low(a0, a1));
      v128.store(inBlocks + plane, complex ? high(a0, a1) : low(a2, a3));
      if (!complex) continue;
      v128.store(inBlocks + 2 * plane, low(a2, a3));
      v128.store(inBlocks + 3 * plane, high(a2, a3));
    }
    copy += 3 * bytes;
    i += BLOCK_ROWS;
  }
}

function seal(
  complex: bool,
  from: u32,
  to: u32,
  A: Packed,
  triangular: bool,
  scratch: usize,
): void {
  const size = sizeOf(complex),
    bytes = size * (at(A.start, to) - at(A.start, from));
  const plane = sealIndices(<u32>size, from, to, A, triangular, bytes <= SCRATCH_BYTES);
  if (to - from >= BLOCK_ROWS) store<u32>(A.start + 4 * (from + 1), plane);
  if (plane == 0) return;
  const values = A.values + size * at(A.start, from),
    copy = scratch + SCRATCH_BYTES * threadNumber();
  for (let k: usize = 0; k < bytes; k += size) set(complex, copy + k, get(complex, values + k));
  sealValues(complex, from, to, A, plane, copy);
}

export function realSeal(from: u32, to: u32, A: Packed, triangular: bool, scratch: usize): void {
  seal(false, from, to, A, triangular, scratch);
}

export function complexSeal(from: u32, to: u32, A: Packed, triangular: bool, scratch: usize): void {
  seal(true, from, to, A, triangular, scratch);
}
