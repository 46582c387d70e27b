import type { Vector } from '../dense';
import type { Field } from '../scalar';
import type { CompressedRows, RowParts } from '../storage';

/**
 * One pass over a part of every row. With x and y the same vector, a sign of −1 and the right
 * direction, it is the solve with a unit triangle.
 */
export interface Pass {
  readonly parts: RowParts;
  readonly sign: 1 | -1;
  readonly backward?: boolean;
  /** Read by `scatter` alone. */
  readonly conjugate?: boolean;
}

type RowLoop = (matrix: CompressedRows, pass: Pass, x: Vector, y: Vector) => void;

/** yᵢ ← yᵢ ± Σⱼ aᵢⱼxⱼ */
export const gather: Record<Field, RowLoop> = {
  real({ n, columns, values, base }, { parts, sign, backward }, x, y) {
    const { from, fromShift, to, toShift } = parts;
    const step = backward ? -1 : 1;
    for (let left = n, i = backward ? n - 1 : 0; left > 0; left--, i += step) {
      let sum = 0;
      for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++) {
        sum += values[p] * x[columns[p] - base];
      }
      y[i] += sign * sum;
    }
  },

  complex({ n, columns, values, base }, { parts, sign, backward }, x, y) {
    const { from, fromShift, to, toShift } = parts;
    const step = backward ? -1 : 1;
    for (let left = n, i = backward ? n - 1 : 0; left > 0; left--, i += step) {
      let re = 0;
      let im = 0;
      for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++) {
        const j = 2 * (columns[p] - base);
        const ar = values[2 * p];
        const ai = values[2 * p + 1];
        re += ar * x[j] - ai * x[j + 1];
        im += ar * x[j + 1] + ai * x[j];
      }
      y[2 * i] += sign * re;
      y[2 * i + 1] += sign * im;
    }
  },
};

/** yⱼ ← yⱼ ± aᵢⱼxᵢ for every i: the transpose of `gather`. */
export const scatter: Record<Field, RowLoop> = {
  real({ n, columns, values, base }, { parts, sign, backward }, x, y) {
    const { from, fromShift, to, toShift } = parts;
    const step = backward ? -1 : 1;
    for (let left = n, i = backward ? n - 1 : 0; left > 0; left--, i += step) {
      const xi = sign * x[i];
      for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++) {
        y[columns[p] - base] += values[p] * xi;
      }
    }
  },

  complex({ n, columns, values, base }, { parts, sign, backward, conjugate }, x, y) {
    const { from, fromShift, to, toShift } = parts;
    const step = backward ? -1 : 1;
    const flip = conjugate ? -1 : 1;
    for (let left = n, i = backward ? n - 1 : 0; left > 0; left--, i += step) {
      const xr = sign * x[2 * i];
      const xi = sign * x[2 * i + 1];
      for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++) {
        const j = 2 * (columns[p] - base);
        const ar = values[2 * p];
        const ai = flip * values[2 * p + 1];
        y[j] += ar * xr - ai * xi;
        y[j + 1] += ar * xi + ai * xr;
      }
    }
  },
};
