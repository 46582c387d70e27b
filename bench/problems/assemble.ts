import type { Grid, Operator, Point } from './operators';
import { type Matrix, noise } from './system';

/** The operator's 5- or 7-point matrix, with x running fastest. */
export function discretize(operator: Operator, grid: Grid): Matrix {
  const { side, dimensions } = grid;
  const { width, definite } = operator;
  const n = side ** dimensions;
  const nnz = n + 2 * dimensions * (n - n / side);
  const strides = [1, side, side * side];
  const rowStart = new Int32Array(n + 1);
  const columns = new Int32Array(nnz);
  const values = new Float64Array(nnz * width);
  let count = 0;
  const append = (column: number, entry: readonly number[]): void => {
    for (let part = 0; part < width; part++) values[count * width + part] = entry[part];
    columns[count++] = column;
  };
  for (let i = 0; i < n; i++) {
    const point: Point = [i % side, Math.floor(i / side) % side, Math.floor(i / strides[2])];
    for (let axis = dimensions - 1; axis >= 0; axis--) {
      if (point[axis] > 0) append(i - strides[axis], operator.neighbour(point, axis, -1, grid));
    }
    append(i, operator.diagonal(point, grid));
    for (let axis = 0; axis < dimensions; axis++) {
      if (point[axis] < side - 1) {
        append(i + strides[axis], operator.neighbour(point, axis, 1, grid));
      }
    }
    rowStart[i + 1] = count;
  }
  return { n, width, definite, rowStart, columns, values };
}

export interface Triplet {
  row: number;
  column: number;
  value: ArrayLike<number>;
}

/** The entries of A in storage order. */
export function triplets(A: Matrix): Triplet[] {
  const entries: Triplet[] = [];
  for (let row = 0; row < A.n; row++) {
    for (let k = A.rowStart[row]; k < A.rowStart[row + 1]; k++) {
      const value = A.width === 1 ? [A.values[k]] : [A.values[2 * k], A.values[2 * k + 1]];
      entries.push({ row, column: A.columns[k], value });
    }
  }
  return entries;
}

/** Sorts distinct entries into compressed rows. */
export function compress(
  { n, width, definite }: Pick<Matrix, 'n' | 'width' | 'definite'>,
  entries: Triplet[],
): Matrix {
  const sorted = entries.toSorted((p, q) => p.row - q.row || p.column - q.column);
  const rowStart = new Int32Array(n + 1);
  const values = new Float64Array(sorted.length * width);
  sorted.forEach(({ row, value }, k) => {
    rowStart[row + 1]++;
    values.set(value, k * width);
  });
  for (let i = 0; i < n; i++) rowStart[i + 1] += rowStart[i];
  const columns = Int32Array.from(sorted, ({ column }) => column);
  return { n, width, definite, rowStart, columns, values };
}

/**
 * Renumbers the unknowns at random within each slab, so that no two rows share a pattern. With many
 * slabs a split into halves still cuts few couplings, as in a partitioned unstructured mesh.
 */
export function shuffle(A: Matrix, slabs: number): Matrix {
  const slab = Math.ceil(A.n / slabs);
  const label = new Int32Array(A.n);
  for (let i = 0; i < A.n; i++) {
    const other = i - Math.floor(noise(i) * ((i % slab) + 1));
    label[i] = label[other];
    label[other] = i;
  }
  const moved = triplets(A).map(({ row, column, value }) => ({
    row: label[row],
    column: label[column],
    value,
  }));
  return compress(A, moved);
}

/**
 * A + A·D⁻¹·A/2, where D is the real part of the diagonal: 25 points in place of 7, as in differences
 * of higher order. Its neighbours are coupled to one another, so zero fill changes every entry.
 */
export function widen(A: Matrix): Matrix {
  const { n, width, definite, rowStart, columns, values } = A;
  const entry = (k: number): number[] => [values[width * k], width === 2 ? values[2 * k + 1] : 0];
  const diagonal = Float64Array.from(
    { length: n },
    (_, i) => entry(columns.indexOf(i, rowStart[i]))[0],
  );
  const wide = {
    rowStart: new Int32Array(n + 1),
    columns: new Int32Array(25 * n),
    values: new Float64Array(25 * n * width),
  };
  let count = 0;
  for (let i = 0; i < n; i++) {
    const row = new Map<number, number[]>();
    const add = (j: number, re: number, im: number): void => {
      const [sumRe, sumIm] = row.get(j) ?? [0, 0];
      row.set(j, [sumRe + re, sumIm + im]);
    };
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const [k, [ar, ai]] = [columns[p], entry(p)];
      add(k, ar, ai);
      for (let q = rowStart[k], scale = 2 * diagonal[k]; q < rowStart[k + 1]; q++) {
        const [br, bi] = entry(q);
        add(columns[q], (ar * br - ai * bi) / scale, (ar * bi + ai * br) / scale);
      }
    }
    for (const j of Int32Array.from(row.keys()).sort()) {
      wide.values.set(row.get(j)!.slice(0, width), width * count);
      wide.columns[count++] = j;
    }
    wide.rowStart[i + 1] = count;
  }
  return {
    n,
    width,
    definite,
    rowStart: wide.rowStart,
    columns: wide.columns.slice(0, count),
    values: wide.values.slice(0, width * count),
  };
}
