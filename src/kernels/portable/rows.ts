// V8 reloads an array's address and length in every pass of a loop, so these loops touch few arrays,
// and each element once.
import type { Vector } from '../dense';
import type { Field } from '../scalar';
import type { CompressedRows, RowParts } from '../storage';

/**
 * One pass over a part of every row. With x and y the same vector, a sign of −1 and the right
 * direction, it is the solve with a unit triangle.
 */
interface Pass {
  readonly parts: RowParts;
  readonly sign: 1 | -1;
  readonly backward?: boolean;
}

interface Gather extends Pass {
  /** Multiply bᵢ by the entry just before the part: in a row of U, the reciprocal of the pivot. */
  readonly pivoted?: boolean;
}

interface Scatter extends Pass {
  readonly conjugate?: boolean;
}

/** yᵢ ← bᵢ ± Σⱼ aᵢⱼxⱼ */
export const gather: Record<
  Field,
  (A: CompressedRows, pass: Gather, b: Vector, x: Vector, y: Vector) => void
> = {
  real({ n, columns, values, base }, { parts, sign, backward, pivoted }, b, x, y) {
    const { from, fromShift, to, toShift } = parts;
    const step = backward ? -1 : 1;
    for (let left = n, i = backward ? n - 1 : 0; left > 0; left--, i += step) {
      let p = from[i] + fromShift;
      const first = pivoted ? values[p - 1] * b[i] : b[i];
      let sum = 0;
      for (const end = to[i] + toShift; p < end; p++) sum += values[p] * x[columns[p] - base];
      y[i] = first + sign * sum;
    }
  },

  complex(A, pass, b, x, y) {
    const { columns, values } = A;
    const { from, to } = pass.parts;
    // `| 0` and `+` settle the types once, outside the loops.
    const n = A.n | 0,
      base = A.base | 0,
      sign = +pass.sign,
      pivoted = pass.pivoted ? 1 : 0;
    const fromShift = pass.parts.fromShift | 0,
      toShift = pass.parts.toShift | 0;
    const step = pass.backward ? -1 : 1;
    for (let left = n, i = pass.backward ? n - 1 : 0; left > 0; left--, i = (i + step) | 0) {
      let p = (from[i] + fromShift) | 0;
      let re = 0;
      let im = 0;
      for (const end = (to[i] + toShift) | 0; p < end; p++) {
        const j = (columns[p] - base) << 1;
        const ar = values[2 * p],
          ai = values[(2 * p) | 1];
        const xr = x[j],
          xi = x[j | 1];
        re += ar * xr - ai * xi;
        im += ar * xi + ai * xr;
      }
      let br = b[i << 1],
        bi = b[(i << 1) | 1];
      if (pivoted) {
        p = 2 * (from[i] + fromShift - 1);
        const dr = values[p],
          di = values[p | 1],
          t = dr * br - di * bi;
        bi = dr * bi + di * br;
        br = t;
      }
      y[i << 1] = br + sign * re;
      y[(i << 1) | 1] = bi + sign * im;
    }
  },
};

/** yⱼ ← yⱼ ± aᵢⱼxᵢ for every i: the transpose of `gather`. */
export const scatter: Record<
  Field,
  (A: CompressedRows, pass: Scatter, x: Vector, y: Vector) => void
> = {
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
