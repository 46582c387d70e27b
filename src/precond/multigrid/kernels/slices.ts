// The matrices of the cycle: in single precision, and in slices of four rows that are worked on at once.
// M. Kreutzer, G. Hager, G. Wellein, H. Fehske and A. R. Bishop, SIAM J. Sci. Comput. 36 (2014), C401–C423.
import {
  Doubles,
  greater,
  int,
  Integers,
  lesser,
  lowestBit,
  Singles,
  tail,
} from '../../../kernels/dual/host';
import { endOfTask, imaginaryPart, modulus, realPart, Rows } from './rows';
import { larger } from './select';

/** Rows change places only within so many, which keeps the vectors in the nearest cache. */
export const WINDOW: int = 512;
/** The rows of a restriction reach further, and too wide a shuffle hides their order from the prefetcher. */
const NARROW_WINDOW: int = 32;
/** Integers that a thread needs to arrange them. */
export const WINDOW_ROOM: int = 4 * WINDOW;
/** A set of colours fits the bits of an integer. Rows of the last may be coupled. */
const LAST_COLOUR: int = 31;

export class Slices {
  constructor(
    public count: int,
    /** The slices in a block, which is a task. */
    public chunk: int,
    public complex: boolean,
    /** Four for each slice. The last row may be repeated. */
    public rows: Integers,
    /** Where each slice begins, and the last ends. It holds an entry of each row in turn, padded with zeros. */
    public start: Integers,
    public columns: Integers,
    public values: Singles,
    /** For each slice, 1 if its rows may be coupled. */
    public coupled: Integers,
  ) {}
}

export class Packing {
  constructor(
    public A: Rows,
    public slices: Slices,
    /** The rows of a slice should not be coupled, as Gauss–Seidel is to run on them. */
    public coloured: boolean,
    /** The entries of each block: their number once it is arranged, and their start when it is filled. */
    public offsets: Integers,
    public room: Integers,
  ) {}
}

/** Sorts the rows of each window by colour, and then by length. */
export function arrangeSlices(task: int, thread: int, job: Packing): void {
  const A = job.A;
  const rows = job.slices.rows;
  const keys = tail(job.room, thread * WINDOW_ROOM);
  const byLength = tail(keys, WINDOW);
  const counts = tail(byLength, WINDOW);
  const last = endOfTask(A, task);
  const span = job.coloured || A.columnCount <= A.n ? WINDOW : NARROW_WINDOW;
  for (let first = task * A.chunk; first < last; first += span) {
    const size = lesser(span, last - first);
    const window = tail(rows, first);
    const start = tail(A.start, first);
    const end = tail(A.end, first);
    const sorted = job.coloured ? byLength : window;
    for (let k = 0; k < size; k++) keys[k] = lesser(WINDOW - 1, end[k] - start[k]);
    findStarts(keys, size, counts);
    for (let k = 0; k < size; k++) sorted[counts[keys[k]]++] = first + k;
    if (!job.coloured) continue;
    colour(A, first, size, keys);
    findStarts(keys, size, counts);
    for (let k = 0; k < size; k++) window[counts[keys[byLength[k] - first]]++] = byLength[k];
    for (let k = 0; k < size; k += 4) {
      const highest = keys[window[lesser(k + 3, size - 1)] - first];
      const alike = keys[window[k] - first] === highest && highest < LAST_COLOUR;
      job.slices.coupled[(first + k) >> 2] = alike ? 0 : 1;
    }
  }
  for (let k = last; k % 4 !== 0; k++) rows[k] = rows[k - 1];
  let entries = 0;
  for (let k = task * A.chunk; k < last; k += 4) entries += 4 * widthOfSlice(A, rows, k);
  job.offsets[task] = entries;
}

/** The first half of a counting sort. */
function findStarts(keys: Integers, size: int, counts: Integers): void {
  let top = 0;
  for (let k = 0; k < size; k++) top = greater(top, keys[k]);
  for (let key = 0; key <= top + 1; key++) counts[key] = 0;
  for (let k = 0; k < size; k++) counts[keys[k] + 1]++;
  for (let key = 0; key < top; key++) counts[key + 1] += counts[key];
}

/** Gives each row of a window the first colour that no earlier neighbour in it has. */
function colour(A: Rows, first: int, size: int, colours: Integers): void {
  const columns = A.columns;
  for (let k = 0; k < size; k++) {
    let taken = 0;
    for (let p = A.start[first + k] + 1, end = A.end[first + k]; p < end; p++) {
      const other = columns[p] - first;
      // No branch: the bit is 1 just if 0 ≤ other < k.
      taken |= ((~other & (other - k)) >>> 31) << colours[other & (WINDOW - 1)];
    }
    colours[k] = lowestBit(~taken | (1 << LAST_COLOUR));
  }
}

function widthOfSlice(A: Rows, rows: Integers, first: int): int {
  let width = 0;
  for (let k = first; k < first + 4; k++) width = greater(width, A.end[rows[k]] - A.start[rows[k]]);
  return width;
}

export function fillSlices(task: int, _thread: int, job: Packing): void {
  const A = job.A;
  const slices = job.slices;
  let next = job.offsets[task];
  for (let k = task * A.chunk, last = endOfTask(A, task); k < last; k += 4) {
    const first = (slices.start[k >> 2] = next);
    next += 4 * widthOfSlice(A, slices.rows, k);
    for (let lane = 0; lane < 4; lane++)
      fillLane(A, slices.rows[k + lane], slices, first + lane, next);
  }
}

function fillLane(A: Rows, i: int, slices: Slices, q: int, next: int): void {
  const columns = slices.columns;
  const values = slices.values;
  const from = A.columns;
  const entries = A.values;
  const end = A.end[i];
  let column = 0;
  if (A.complex) {
    for (let p = A.start[i]; q < next; p++, q += 4) {
      columns[q] = column = p < end ? from[p] : column;
      values[2 * q] = p < end ? entries[2 * p] : 0;
      values[2 * q + 1] = p < end ? entries[2 * p + 1] : 0;
    }
    return;
  }
  for (let p = A.start[i]; p < end; p++, q += 4) {
    columns[q] = column = from[p];
    values[q] = entries[p];
  }
  for (; q < next; q += 4) {
    columns[q] = column;
    values[q] = 0;
  }
}

export class Steps {
  constructor(
    public A: Rows,
    public slices: Slices,
    /** A divisor is at least this share of the rest of its row, in the units of `smooth`. */
    public dominance: number,
    public smooth: Doubles,
    /** Receives 1 / dᵢ for each row, in the order of the slices. */
    public steps: Singles,
    /** Receives, for each block, a bit for every block that it reads. */
    public neighbours: Integers,
  ) {}
}

/**
 * Rows of one slice move at once, so any coupling between them is added to their divisors: A. H. Baker,
 * R. D. Falgout, T. V. Kolev and U. M. Yang, SIAM J. Sci. Comput. 33 (2011), 2864–2887.
 */
export function findSteps(task: int, _thread: int, job: Steps): void {
  const A = job.A;
  const rows = job.slices.rows;
  for (let k = task * A.chunk, last = (endOfTask(A, task) + 3) & ~3; k < last; k++) {
    const i = rows[k];
    const d = A.start[i];
    const size = modulus(A, d);
    let divisor = size;
    if (job.slices.coupled[k >> 2] > 0) divisor += couplingWithin(A, i, tail(rows, k & ~3));
    if (job.dominance > 0) divisor = larger(divisor, job.dominance * restOfRow(A, i, job.smooth));
    const scale: number = size > 1e-30 ? 1.0 / (size * divisor) : 0;
    job.steps[A.complex ? 2 * k : k] = scale * realPart(A, d);
    if (A.complex) job.steps[2 * k + 1] = -scale * imaginaryPart(A, d);
  }
  job.neighbours[task] = blocksReadBy(A, task);
}

function couplingWithin(A: Rows, i: int, slice: Integers): number {
  let sum: number = 0;
  for (let p = A.start[i] + 1, end = A.end[i]; p < end; p++) {
    const j = A.columns[p];
    if (j === slice[0] || j === slice[1] || j === slice[2] || j === slice[3]) sum += modulus(A, p);
  }
  return sum;
}

function restOfRow(A: Rows, i: int, smooth: Doubles): number {
  let sum: number = 0;
  for (let p = A.start[i] + 1, end = A.end[i]; p < end; p++)
    sum += modulus(A, p) * smooth[A.columns[p]];
  return sum / smooth[i];
}

function blocksReadBy(A: Rows, task: int): int {
  const columns = A.columns;
  const chunk = A.chunk;
  let blocks = 1 << task;
  // The blocks from `low` to `high` are in the set. The rows of a chunk have no gaps between them.
  let low = task * chunk;
  let high = low + chunk;
  for (let p = A.start[low], end = A.end[endOfTask(A, task) - 1]; p < end; p++) {
    const j = columns[p];
    if (j >= low && j < high) continue;
    blocks |= 1 << ((j / chunk) | 0);
    if (j < low && j >= low - chunk) low -= chunk;
    if (j >= high && j < high + chunk) high += chunk;
  }
  return blocks;
}
