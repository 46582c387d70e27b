import type { Apply, Vector } from '../dense';
import { widthOf } from '../scalar';
import { offDiagonalPart, wholeRows } from '../storage';
import type { CompressedRows, Coordinates } from '../storage';
import { gather, scatter } from './rows';

/** x ↦ Ax, or Aᴴx. */
export function rowProduct(matrix: CompressedRows, adjoint = false): Apply {
  const { hermitian } = matrix;
  const whole = wholeRows(matrix);
  const direct = hermitian || !adjoint ? whole : undefined;
  const mirrored = hermitian ? offDiagonalPart(matrix) : adjoint ? whole : undefined;
  return (x, y) => {
    y.fill(0);
    if (direct) gather(matrix, { parts: direct, sign: 1 }, y, x, y);
    if (mirrored) scatter(matrix, { parts: mirrored, sign: 1, conjugate: true }, x, y);
  };
}

/** Which matrix the entries stand for: A, Aᴴ, or the Hermitian one with that lower triangle. */
export type ProductForm = 'plain' | 'adjoint' | 'hermitian';

/** y ← Ax for a matrix of order n, whose entries may come in any order. */
export function multiplyCoordinates(
  entries: Coordinates,
  n: number,
  form: ProductForm,
  x: Vector,
  y: Vector,
): void {
  const complex = entries.field === 'complex';
  y.fill(0, 0, n * widthOf(entries.field));
  if (form !== 'adjoint') (complex ? addComplexProduct : addRealProduct)(entries, x, y);
  if (form !== 'plain')
    (complex ? addComplexAdjoint : addRealAdjoint)(entries, form === 'adjoint', x, y);
}

// `| 0` and shifts spare V8 its checks for overflow, which is worth 15%.

/** A run of entries in one row is summed in registers. */
function addRealProduct(entries: Coordinates, x: Vector, y: Vector): void {
  const { values, rows, columns } = entries;
  const base = entries.base | 0;
  const count = entries.count | 0;
  for (let p = 0; p < count;) {
    const row = rows[p];
    let sum = 0;
    do sum += values[p] * x[columns[p] - base];
    while ((p = (p + 1) | 0) < count && rows[p] === row);
    y[row - base] += sum;
  }
}

function addComplexProduct(entries: Coordinates, x: Vector, y: Vector): void {
  const { values, rows, columns } = entries;
  const base = entries.base | 0;
  const count = entries.count | 0;
  for (let p = 0; p < count;) {
    const row = rows[p];
    let re = 0;
    let im = 0;
    do {
      const j = (columns[p] - base) << 1;
      const ar = values[p << 1],
        ai = values[(p << 1) | 1];
      const xr = x[j],
        xi = x[j | 1];
      re += ar * xr - ai * xi;
      im += ar * xi + ai * xr;
    } while ((p = (p + 1) | 0) < count && rows[p] === row);
    const i = (row - base) << 1;
    y[i] += re;
    y[i | 1] += im;
  }
}

function addRealAdjoint(entries: Coordinates, withDiagonal: boolean, x: Vector, y: Vector): void {
  const { values, rows, columns, base, count } = entries;
  for (let p = 0; p < count; p++) {
    if (rows[p] === columns[p] && !withDiagonal) continue;
    y[columns[p] - base] += values[p] * x[rows[p] - base];
  }
}

function addComplexAdjoint(
  entries: Coordinates,
  withDiagonal: boolean,
  x: Vector,
  y: Vector,
): void {
  const { values, rows, columns, base, count } = entries;
  for (let p = 0; p < count; p++) {
    if (rows[p] === columns[p] && !withDiagonal) continue;
    const i = 2 * (rows[p] - base);
    const j = 2 * (columns[p] - base);
    y[j] += values[2 * p] * x[i] + values[2 * p + 1] * x[i + 1];
    y[j + 1] += values[2 * p] * x[i + 1] - values[2 * p + 1] * x[i];
  }
}
