// What a few passes over A tell of the kind of problem that it comes from. No fact depends on its units.
import { widthOf } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import { entryCount } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import { symmetryOf } from '../matrix/symmetry';
import type { Symmetry } from '../matrix/symmetry';
import { typicalRow } from './typical-row';
import type { TypicalRow } from './typical-row';

/** The size of an entry is |re| + |im|. */
export interface Facts extends Symmetry, Outline, TypicalRow {
  readonly n: number;
  readonly field: Field;
  /** Unknowns come in runs of this many that have the same neighbours. */
  readonly blockSize: number;
  /** The ratio of the largest row to the smallest, each taken by its largest entry. */
  readonly rowSpread: number;
}

interface Outline {
  /** In both triangles. */
  readonly entries: number;
  /** The largest |i − j| of an entry. */
  readonly bandwidth: number;
  /** As stored. */
  readonly longestRow: number;
  /** The diagonal entries that are zero or missing, and those whose real part is positive. */
  readonly zeroDiagonals: number;
  readonly positiveDiagonals: number;
  /** The rows whose diagonal has the less usual sign, if they have other entries too. */
  readonly contraryDiagonals: number;
}

export interface Survey {
  readonly facts: Facts;
  /** They give every row a largest entry of the same size, and none exceeds 1. */
  readonly rowScales: Float64Array;
}

const SAMPLE = 128;

/** @param A Counts from 0. */
export function survey(A: CompressedRows): Survey {
  const { n, field } = A;
  // Steps of the golden ratio keep clear of the periods of a grid.
  const sample = Array.from({ length: Math.min(n, SAMPLE) }, (_, k) =>
    n <= SAMPLE ? k : Math.floor((n * (k + 1) * 0.6180339887498949) % n),
  );
  const rowScales = new Float64Array(n);
  const outline = outlineOf(A, rowScales);
  raiseToLargestInRows(A, rowScales);
  const facts = {
    ...{ n, field, ...symmetryOf(A), ...outline, ...typicalRow(A, sample) },
    blockSize: [6, 5, 4, 3, 2].find((size) => comesInBlocks(A, size, sample)) ?? 1,
    rowSpread: turnToScales(rowScales),
  };
  return { facts, rowScales };
}

/** Halved, the sum cannot overflow. */
const halvedSize = (values: Float64Array, p: number): number =>
  Math.abs(values[2 * p]) / 2 + Math.abs(values[2 * p + 1]) / 2;

/** @param largest Begins as the diagonal, which few entries exceed. So the comparisons are well predicted. */
function raiseToLargestInRows(A: CompressedRows, largest: Float64Array): void {
  const { n, rowStart, columns, values, hermitian } = A;
  const isComplex = A.field === 'complex';
  for (let i = 0; i < n; i++) {
    let most = largest[i];
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      const size = isComplex ? halvedSize(values, p) : Math.abs(values[p]);
      if (size > most) most = size;
      if (hermitian && size > largest[columns[p]]) largest[columns[p]] = size;
    }
    largest[i] = most;
  }
}

/** In place. An empty row counts as the largest do. Returns the ratio of the extreme scales. */
function turnToScales(sizes: Float64Array): number {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] > most) most = sizes[i];
    if (sizes[i] < least && sizes[i] > 0) least = sizes[i];
  }
  if (most === 0) return 1;
  for (let i = 0; i < sizes.length; i++) sizes[i] = least / (sizes[i] || most);
  return most / least;
}

/** @param diagonal Receives the sizes of the diagonal entries. */
function outlineOf(A: CompressedRows, diagonal: Float64Array): Outline {
  const { n, rowStart, columns, values } = A;
  const width = widthOf(A.field);
  let [bandwidth, longestRow] = [0, 0];
  let [stored, nonzero, positive, coupled, coupledPositive] = [0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    let p = rowStart[i];
    const last = rowStart[i + 1] - 1;
    if (p > last) continue;
    bandwidth = Math.max(bandwidth, i - columns[p], columns[last] - i);
    longestRow = Math.max(longestRow, last - p + 1);
    const isAlone = p === last;
    if (columns[last] <= i) p = last;
    else while (columns[p] < i) p++;
    if (columns[p] !== i) continue;
    stored++;
    diagonal[i] = width === 2 ? halvedSize(values, p) : Math.abs(values[p]);
    const isPositive = values[width * p] > 0;
    if (values[width * p] !== 0 || values[width * p + width - 1] !== 0) nonzero++;
    if (isPositive) positive++;
    if (!isAlone) coupled++;
    if (!isAlone && isPositive) coupledPositive++;
  }
  return {
    entries: A.hermitian ? 2 * entryCount(A) - stored : entryCount(A),
    bandwidth,
    longestRow,
    zeroDiagonals: n - nonzero,
    positiveDiagonals: positive,
    contraryDiagonals: Math.min(coupledPositive, coupled - coupledPositive),
  };
}

/** Judged left of the diagonal blocks, which every form of storage holds. */
function comesInBlocks(A: CompressedRows, size: number, sample: readonly number[]): boolean {
  const { n, rowStart, columns } = A;
  function isBlock(first: number): boolean {
    const row = (k: number): Int32Array => columns.subarray(rowStart[first + k]);
    const [top, length] = [row(0), rowStart[first + 1] - rowStart[first]];
    let left = 0;
    while (left < length && top[left] < first) left++;
    for (let k = 1; k < size; k++) {
      if (top.subarray(0, left).some((j, m) => row(k)[m] !== j)) return false;
    }
    return left >= size;
  }
  if (n % size !== 0 || n < SAMPLE) return false;
  const few = sample.slice(0, 20);
  return few.filter((i) => isBlock(i - (i % size))).length > 0.7 * few.length;
}
