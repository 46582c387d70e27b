// Products and adjoints of the set-up's matrices, on the threads.
import type { CompressedRows } from '../../kernels/storage';
import { Source } from './kernels/adjoint';
import type { Accumulator, Draft, Rows } from './kernels/rows';
import { WINDOW } from './kernels/slices';
import { sumOf, toStarts } from './workshop';
import type { Workshop } from './workshop';

/** A set of chunks fits the bits of an integer. */
const MAX_CHUNKS = 32;
/** The fewest entries that are worth handing to another thread. */
const CHUNK_ENTRIES = 16_384;

/** It ignores the number of threads, and so does every result. */
export function chunkFor(n: number, entries: number): number {
  const chunks = Math.min(MAX_CHUNKS, Math.ceil(entries / CHUNK_ENTRIES) || 1);
  return WINDOW * Math.ceil(n / (WINDOW * chunks)) || WINDOW;
}

export const tasksOf = ({ n, chunk }: Pick<Rows, 'n' | 'chunk'>): number => Math.ceil(n / chunk);
export const widthOf = ({ complex }: Pick<Rows, 'complex'>): number => (complex ? 2 : 1);

export type Shape = Pick<Rows, 'n' | 'columnCount' | 'complex' | 'entries'>;

/** Its arrays are yet to be filled. */
export function newRows(shop: Workshop, { n, columnCount, complex, entries }: Shape): Rows {
  return {
    ...{ n, columnCount, complex, entries, chunk: chunkFor(n, entries) },
    ...{ start: shop.integers(n), end: shop.integers(n) },
    ...roomFor(shop, complex, entries),
  };
}

function roomFor(shop: Workshop, complex: boolean, size: number): Pick<Rows, 'columns' | 'values'> {
  return { columns: shop.integers(size), values: shop.doubles(widthOf({ complex }) * size) };
}

export function freeRows(shop: Workshop, ...matrices: Rows[]): void {
  for (const A of matrices) shop.free(A.start, A.end, A.columns, A.values);
}

/** Sorted and compact, in ordinary memory. */
export function toCompressed(A: Rows): CompressedRows {
  const width = widthOf(A);
  const rowStart = new Int32Array(A.n + 1);
  const columns = new Int32Array(A.entries);
  const values = new Float64Array(width * A.entries);
  for (let i = 0, q = 0; i < A.n; rowStart[++i] = q) {
    const row = Array.from({ length: A.end[i] - A.start[i] }, (_, k) => A.start[i] + k);
    for (const p of row.sort((a, b) => A.columns[a] - A.columns[b])) {
      for (let part = 0; part < width; part++)
        values[width * q + part] = A.values[width * p + part];
      columns[q++] = A.columns[p];
    }
  }
  const field = A.complex ? 'complex' : 'real';
  return { field, n: A.n, rowStart, columns, values, base: 0, hermitian: false };
}

export function newAccumulator(shop: Workshop, length: number, complex: boolean): Accumulator {
  // The list of a row that has every column is written once more, past its end.
  const span = length + 32;
  const size = span * shop.threads;
  const sums = shop.cleared(shop.doubles(widthOf({ complex }) * size));
  return { span, sums, marks: shop.integers(size).fill(0), lists: shop.integers(size) };
}

export function freeAccumulator(shop: Workshop, { sums, marks, lists }: Accumulator): void {
  shop.free(sums, marks, lists);
}

/** Primes, so as not to fall in step with a grid or with the unknowns of a node. */
const SAMPLE_STRIDES = [211, 89, 23];
/** Enough rows of a task to tell its size to well within the spare room. */
const SAMPLE_ROWS = 30;
const SPARE_ROOM = 1.25;

/**
 * The matrix whose rows a kernel forms. A sample of them shows its cost beforehand.
 * @param shape Its `entries` are a guess at the work.
 */
export function formRows(
  shop: Workshop,
  shape: Shape,
  form: (tasks: number, draft: Draft) => void,
): Rows {
  const { n, complex, columnCount } = shape;
  const chunk = chunkFor(n, shape.entries);
  const tasks = tasksOf({ n, chunk });
  const room = shop.integers(tasks + 1);
  const row = newAccumulator(shop, columnCount, complex);
  const frame = { n, complex, columnCount, chunk, start: shop.integers(n), end: shop.integers(n) };

  function attempt(stride: number, sizes: number[]): { rows: Rows; made: number[]; work: number } {
    room.set([...sizes, 0]);
    const rows = { ...frame, entries: 0, ...roomFor(shop, complex, toStarts(room)) };
    const figures = shop.tally(tasks, (tally) =>
      form(tasks, { room, row, rows, stride, made: tally, work: tally.subarray(1) }),
    );
    rows.entries = sumOf(figures(0));
    return { rows, made: figures(0), work: sumOf(figures(1)) };
  }

  const stride = SAMPLE_STRIDES.find((s) => s * SAMPLE_ROWS <= chunk) ?? SAMPLE_STRIDES.at(-1)!;
  let last = attempt(stride, Array(tasks).fill(0));
  let work = stride * last.work;
  let sizes = last.made.map((made) => Math.ceil(SPARE_ROOM * stride * made) + 1024);
  for (let cramped = true; cramped;) {
    shop.free(last.rows.columns, last.rows.values);
    shop.foresee(work);
    const { made } = (last = attempt(1, sizes));
    cramped = made.some((count, task) => count > sizes[task]);
    [sizes, work] = [made, last.work];
  }
  shop.spend(work);
  shop.free(room);
  freeAccumulator(shop, row);
  return last.rows;
}

export function multiply(
  shop: Workshop,
  A: Rows,
  B: Rows,
  { padded = false, isLevel = false } = {},
): Rows {
  const shape = {
    ...A,
    columnCount: B.columnCount,
    entries: A.entries * Math.ceil(B.entries / B.n),
  };
  return formRows(shop, shape, (tasks, draft) =>
    shop.run('productRows', tasks, { A, B, padded, isLevel, draft }),
  );
}

/** @param padded P is real, and has ROW_ROOM entries in each row, zeros included. */
export function galerkin(shop: Workshop, R: Rows, A: Rows, P: Rows, padded = false): Rows {
  const AP = multiply(shop, A, P, { padded });
  const coarse = multiply(shop, R, AP, { isLevel: true });
  freeRows(shop, AP);
  return coarse;
}

export function adjoint(shop: Workshop, A: Rows, source = Source.Any): Rows {
  const entries = source === Source.Triangle ? 2 * A.entries - A.n : A.entries;
  const result = newRows(shop, { ...A, n: A.columnCount, columnCount: A.n, entries });
  const range = Math.ceil(result.n / Math.min(shop.threads, tasksOf(A)));
  const tasks = Math.ceil(result.n / range);
  const [reach, offsets] = [shop.integers(2 * tasksOf(A)), shop.integers(tasks)];
  const job = { A, result, source, reach, range, offsets };
  shop.spend(2 * entries);
  shop.run('findReach', tasksOf(A), job);
  shop.run('countAdjoint', tasks, job);
  toStarts(offsets);
  shop.run('fillAdjoint', tasks, job);
  shop.free(reach, offsets);
  return result;
}
