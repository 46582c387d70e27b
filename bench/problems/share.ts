// One rank's rows of a system, made or read without the others.
import { closeSync, openSync, readSync } from 'node:fs';
import { elliptic } from './elliptic';
import { HEADER_LENGTH, readVector } from './file';
import { type Grid, operators, type Point } from './operators';
import { noise } from './system';

export interface Share {
  /** For `fromTriplets`. Of a definite matrix, the lower triangle. */
  triplets: {
    n: number;
    owned: [number, number];
    field: 'real' | 'complex';
    hermitian: boolean;
    rows: Int32Array;
    columns: Int32Array;
    values: Float64Array;
  };
  b: Float64Array;
}

/** The rows that PETSc gives a rank. */
function rowsOf(n: number, rank: number, size: number): [number, number] {
  const start = (r: number): number => r * Math.floor(n / size) + Math.min(r, n % size);
  return [start(rank), start(rank + 1)];
}

function collector(
  n: number,
  owned: [number, number],
  width: number,
  hermitian: boolean,
  room: number,
): { add(i: number, j: number, re: number, im: number): void; finish(): Share['triplets'] } {
  const [rows, columns] = [new Int32Array(room), new Int32Array(room)];
  const values = new Float64Array(width * room);
  let count = 0;
  return {
    add(i, j, re, im) {
      if (hermitian && j > i) return;
      values[width * count + width - 1] = im;
      values[width * count] = re;
      rows[count] = i;
      columns[count++] = j;
    },
    finish: () => ({
      ...{ n, owned, hermitian, field: width === 1 ? 'real' : 'complex' },
      ...{ rows: rows.subarray(0, count), columns: columns.subarray(0, count) },
      values: values.subarray(0, width * count),
    }),
  };
}

/** From the file that file.ts writes. */
export function readShare(path: string, rank: number, size: number): Share {
  const [n, nnz, width, definite] = readVector(path, HEADER_LENGTH);
  const [first, end] = rowsOf(n, rank, size);
  const file = openSync(path, 'r');
  const read = <T extends ArrayBufferView>(array: T, offset: number): T => (
    readSync(file, array as never, 0, array.byteLength, offset),
    array
  );
  const integers = 8 * (HEADER_LENGTH + width * (nnz + n));
  const b = read(
    new Float64Array(width * (end - first)),
    8 * (HEADER_LENGTH + width * (nnz + first)),
  );
  const starts = read(new Int32Array(end - first + 1), integers + 4 * first);
  const count = starts.at(-1)! - starts[0];
  const columns = read(new Int32Array(count), integers + 4 * (n + 1 + starts[0]));
  const values = read(new Float64Array(width * count), 8 * (HEADER_LENGTH + width * starts[0]));
  closeSync(file);

  const entries = collector(n, [first, end], width, definite === 1, count);
  for (let i = first, k = 0; i < end; i++) {
    for (; k < starts[i - first + 1] - starts[0]; k++)
      entries.add(i, columns[k], values[width * k], values[width * k + width - 1]);
  }
  return { triplets: entries.finish(), b };
}

/** Number k of the solution of a generated system. */
export const solutionAt = (k: number): number => 2 * noise(~k) - 1;

/**
 * An operator on a cube, such as "smooth-90". The unknowns are numbered box by box, so that a cube of
 * ranks has a box each. Any other number of ranks has slabs.
 */
export function generateShare(name: string, rank: number, size: number): Share {
  const [kind, side] = [name.split('-')[0], Number(name.split('-')[1])];
  const operator = { ...operators, ...elliptic }[kind]!;
  const grid: Grid = { side, dimensions: 3 };
  const boxes =
    Number.isInteger(Math.cbrt(size)) && side % Math.cbrt(size) === 0 ? Math.cbrt(size) : 1;
  const [n, edge, { width }] = [side ** 3, side / boxes, operator];
  const digits = (k: number, base: number): Point => [
    k % base,
    Math.floor(k / base) % base,
    Math.floor(k / base ** 2),
  ];

  const [first, end] = rowsOf(n, rank, size);
  const entries = collector(n, [first, end], width, operator.definite, 7 * (end - first));
  const b = new Float64Array(width * (end - first));
  function add(i: number, j: number, [re, im]: readonly number[]): void {
    entries.add(i, j, re, im);
    const [x, y] = [solutionAt(width * j), width === 1 ? 0 : solutionAt(2 * j + 1)];
    b[width * (i - first)] += re * x - im * y;
    if (width === 2) b[2 * (i - first) + 1] += re * y + im * x;
  }
  const [volume, strides] = [edge ** 3, [1, edge, edge ** 2]];
  const jumps = strides.map((stride, axis) => volume * boxes ** axis - (edge - 1) * stride);
  for (let i = first; i < end; i++) {
    const [box, inner] = [digits(Math.floor(i / volume), boxes), digits(i % volume, edge)];
    const point: Point = [
      edge * box[0] + inner[0],
      edge * box[1] + inner[1],
      edge * box[2] + inner[2],
    ];
    add(i, i, operator.diagonal(point, grid));
    for (let axis = 0; axis < 3; axis++) {
      for (let step = -1; step <= 1; step += 2) {
        if (point[axis] + step < 0 || point[axis] + step === side) continue;
        const leaves = inner[axis] + step < 0 || inner[axis] + step === edge;
        add(
          i,
          i + step * (leaves ? jumps : strides)[axis],
          operator.neighbour(point, axis, step, grid),
        );
      }
    }
  }
  return { triplets: entries.finish(), b };
}
