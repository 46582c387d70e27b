// Where each row of a factor goes in the vectors: by slab, by level within that, and then by length.
import {
  countingSort,
  identityOrder,
  indexByColumn,
  invertOrder,
  lowerPart,
  upperPart,
} from '../../storage';
import type { CompressedRows, Factor } from '../../storage';
import { Schedule, Tiling } from '../threads/schedule';

const SAMPLED_ROWS = 256;
const LENGTH_KEYS = 1024;

const inStep = (distance: number): boolean => distance === 1;
/** The rows then read a part of the vector that is too large for a core's own cache. */
const farApart = (distance: number): boolean => Math.abs(distance) > 2 ** 15;

/** Writes the place of each row to `position`. `levels` has the level at each place. */
export function orderRows(
  factor: Factor,
  position: Int32Array,
): { schedule: Schedule; levels: Int32Array } {
  const { n } = factor;
  const level = raise(factor, new Int32Array(n), 1);
  // The rows of a grid stay as they are, to form runs.
  const keys = mostly(factor, inStep) ? undefined : lengthKeys(factor, level);
  const order = keys && mostly(factor, farApart) ? localSequence(factor) : identityOrder(n);
  const tiling = new Tiling(n);
  for (let first = 0; first < n; first += tiling.slabRows) {
    const rows = order.subarray(first, first + tiling.slabRows);
    rows.set(byLevel(keys ? countingSort(rows, keys, LENGTH_KEYS) : rows, level));
  }
  invertOrder(order, position);
  const levels = order;
  for (let k = 0; k < n; k++) levels[k] = level[order[k]];
  return { schedule: new Schedule(tiling, levels), levels };
}

function byLevel(rows: Int32Array, level: Int32Array): Int32Array {
  let lowest = level[rows[0]];
  let highest = lowest;
  for (let k = 1; k < rows.length; k++) {
    lowest = Math.min(lowest, level[rows[k]]);
    highest = Math.max(highest, level[rows[k]]);
  }
  return countingSort(rows, level, highest - lowest + 1, lowest);
}

/** Raises the mark of each row to at least `rise` above those of the earlier rows that it is coupled to. */
function raise(factor: Factor, marks: Int32Array, rise: number): Int32Array {
  const { n, rowStart, columns, base, hermitian } = factor;
  const { to, toShift } = lowerPart(factor);
  for (let i = 0; i < n; i++) {
    const pivot = to[i] + toShift;
    let own = marks[i];
    for (let p = rowStart[i] - base; p < pivot; p++)
      own = greater(own, marks[columns[p] - base] + rise);
    marks[i] = own;
    if (hermitian) continue;
    for (let p = pivot + 1, end = rowStart[i + 1] - base; p < end; p++) {
      marks[columns[p] - base] = greater(marks[columns[p] - base], own + rise);
    }
  }
  return marks;
}

/** Math.max branches, and here would guess wrong half the time. */
const greater = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));

/**
 * Rows with near keys have much the same lengths in L and in U, and make a batch with little padding.
 * The keys run to and fro, so that this holds across their steps and across levels too.
 */
function lengthKeys(factor: Factor, level: Int32Array): Int32Array {
  const { n, rowStart, base, hermitian } = factor;
  const { from: pivots, fromShift } = upperPart(factor);
  const mean = (rowStart[n] - rowStart[0]) / n;
  const shift = Math.max(0, Math.ceil(Math.log2(mean / (hermitian ? 256 : 24))));
  const keys = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const lower = (pivots[i] + fromShift - (rowStart[i] - base)) >> shift;
    const upper = Math.min((rowStart[i + 1] - base - pivots[i] - fromShift) >> shift, 31);
    const band = Math.min(lower >> 1, 31);
    const key = hermitian
      ? Math.min(lower, LENGTH_KEYS - 1)
      : 32 * band + (upper ^ (31 * (band & 1)));
    keys[i] = key ^ ((LENGTH_KEYS - 1) * (level[i] & 1));
  }
  return keys;
}

/** Whether a test holds for the first columns of most pairs of consecutive rows, by a sample. */
function mostly(
  { n, rowStart, columns, base }: CompressedRows,
  test: (distance: number) => boolean,
): boolean {
  let passed = 0;
  for (let k = 0; k < SAMPLED_ROWS; k++) {
    // Multiples of the golden ratio, which keep step with no grid.
    const i = Math.floor(((k * 0.618033988749895) % 1) * (n - 1));
    if (test(columns[rowStart[i + 1] - base] - columns[rowStart[i] - base])) passed++;
  }
  return passed > SAMPLED_ROWS / 2;
}

/**
 * The rows in the order of a breadth-first search, which keeps neighbours near, except that each waits
 * for the rows that it depends on. The factor is triangular in this order too.
 */
function localSequence(factor: Factor): Int32Array {
  const { n, rowStart, columns, base } = factor;
  const mirror = factor.hermitian ? indexByColumn(factor) : undefined;
  const queue = new Int32Array(n + 1);
  const seen = new Uint8Array(n);
  const rank = new Int32Array(n);
  let length = 0;
  // Without a branch, which would be wrong half the time.
  function discover(neighbours: Int32Array, from: number, to: number, shift: number): void {
    for (let p = from; p < to; p++) {
      const j = (queue[length] = neighbours[p] - shift);
      length += 1 - seen[j];
      seen[j] = 1;
    }
  }
  for (let k = 0, seed = 0; k < n; k++) {
    if (k === length) seen[(queue[length++] = seed = seen.indexOf(0, seed))] = 1;
    const i = queue[k];
    rank[i] = k;
    discover(columns, rowStart[i] - base, rowStart[i + 1] - base, base);
    if (mirror) discover(mirror.rows, mirror.start[i], mirror.start[i + 1], 0);
  }
  return countingSort(identityOrder(n), raise(factor, rank, 0), n);
}
