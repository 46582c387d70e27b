// The matrices of the cycle: in single precision, and in slices of four rows that are worked on at once.
// M. Kreutzer, G. Hager, G. Wellein, H. Fehske and A. R. Bishop, SIAM J. Sci. Comput. 36 (2014), C401–C423.
import { Doubles, greater, int, Integers, lesser, Singles } from '../../../kernels/dual/host';
import { endOfTask, findDiagonal, imaginaryPart, modulus, realPart, Rows } from './rows';
import { larger } from './select';

/** Rows change places only within so many, which keeps the vectors in the nearest cache. */
export const WINDOW: int = 512;
/** Integers that a thread needs to arrange them. */
export const WINDOW_ROOM: int = 3 * WINDOW + 32;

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
  const room = job.room;
  const keys = thread * WINDOW_ROOM;
  const byLength = keys + WINDOW;
  const counts = byLength + WINDOW;
  const last = endOfTask(A, task);
  for (let first = task * A.chunk; first < last; first += WINDOW) {
    const size = lesser(WINDOW, last - first);
    for (let k = 0; k < size; k++)
      room[keys + k] = lesser(WINDOW - 1, A.end[first + k] - A.start[first + k]);
    findStarts(room, keys, size, counts);
    for (let k = 0; k < size; k++) room[byLength + room[counts + room[keys + k]]++] = k;
    if (!job.coloured) for (let k = 0; k < size; k++) rows[first + k] = first + room[byLength + k];
    else {
      colour(job, first, size, keys, counts);
      findStarts(room, keys, size, counts);
      for (let k = 0; k < size; k++) {
        const row = room[byLength + k];
        rows[first + room[counts + room[keys + row]]++] = first + row;
      }
    }
  }
  for (let k = last; k % 4 !== 0; k++) rows[k] = rows[k - 1];
  let entries = 0;
  for (let k = task * A.chunk; k < last; k += 4) entries += 4 * widthOfSlice(A, rows, k);
  job.offsets[task] = entries;
}

/** The first half of a counting sort. */
function findStarts(room: Integers, keys: int, size: int, counts: int): void {
  for (let key = 0; key <= WINDOW; key++) room[counts + key] = 0;
  for (let k = 0; k < size; k++) room[counts + room[keys + k] + 1]++;
  for (let key = 0; key < WINDOW; key++) room[counts + key + 1] += room[counts + key];
}

/** Gives each row of a window the first colour that no earlier neighbour in it has. */
function colour(job: Packing, first: int, size: int, colours: int, takenBy: int): void {
  const A = job.A;
  const room = job.room;
  const columns = A.columns;
  for (let c = 0; c < size; c++) room[takenBy + c] = -1;
  for (let k = 0; k < size; k++) {
    for (let p = A.start[first + k], end = A.end[first + k]; p < end; p++) {
      const other = columns[p] - first;
      if ((other | (k - 1 - other)) >= 0) room[takenBy + room[colours + other]] = k;
    }
    let c = 0;
    while (room[takenBy + c] === k) c++;
    room[colours + k] = c;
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
  const columns = slices.columns;
  const values = slices.values;
  const from = A.columns;
  const entries = A.values;
  const complex = A.complex;
  let next = job.offsets[task];
  for (let k = task * A.chunk, last = endOfTask(A, task); k < last; k += 4) {
    const first = (slices.start[k >> 2] = next);
    next += 4 * widthOfSlice(A, slices.rows, k);
    for (let lane = 0; lane < 4; lane++) {
      const i = slices.rows[k + lane];
      let q = first + lane;
      let column = 0;
      for (let p = A.start[i], end = A.end[i]; p < end; p++, q += 4) {
        columns[q] = column = from[p];
        values[complex ? 2 * q : q] = entries[complex ? 2 * p : p];
        if (complex) values[2 * q + 1] = entries[2 * p + 1];
      }
      for (; q < next; q += 4) {
        columns[q] = column;
        values[complex ? 2 * q : q] = 0;
        if (complex) values[2 * q + 1] = 0;
      }
    }
  }
}

export class Steps {
  constructor(
    public A: Rows,
    public slices: Slices,
    public relaxation: number,
    /** A divisor is at least this share of the rest of its row, in the units of `smooth`. */
    public dominance: number,
    public smooth: Doubles,
    /** Receives ω / dᵢ for each row, in the order of the slices. */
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
  const columns = A.columns;
  const perBlock = 1.0 / A.chunk;
  let neighbours = 0;
  for (let k = task * A.chunk, last = (endOfTask(A, task) + 3) & ~3; k < last; k++) {
    const i = rows[k];
    const r0 = rows[k & ~3];
    const r1 = rows[(k & ~3) + 1];
    const r2 = rows[(k & ~3) + 2];
    const r3 = rows[(k & ~3) + 3];
    let inSlice: number = 0;
    let all: number = 0;
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      const j = columns[p];
      neighbours |= 1 << (((0.5 + j) * perBlock) as int);
      if (j !== i && (j === r0 || j === r1 || j === r2 || j === r3)) inSlice += modulus(A, p);
      if (job.dominance > 0) all += modulus(A, p) * job.smooth[j];
    }
    const d = findDiagonal(A, i);
    const size: number = d < 0 ? 0 : modulus(A, d);
    const rest: number = job.dominance > 0 ? all / job.smooth[i] - size : 0;
    const divisor = larger((size + inSlice) / job.relaxation, job.dominance * rest);
    const usable = size > 1e-30;
    job.steps[A.complex ? 2 * k : k] = usable ? realPart(A, d) / (size * divisor) : 0;
    if (A.complex) job.steps[2 * k + 1] = usable ? -imaginaryPart(A, d) / (size * divisor) : 0;
  }
  job.neighbours[task] = neighbours;
}
