import type { Vector } from '../dense';
import type { CompressedRows, RowParts } from '../storage';
import { specializing } from './specialize';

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

/** A matrix and a pass, taken apart. */
type Rows = [
  values: Float64Array,
  columns: Int32Array,
  base: number,
  from: Int32Array,
  fromShift: number,
  to: Int32Array,
  toShift: number,
  n: number,
  step: number,
  sign: number,
];

function rowsOf({ values, columns, base, n }: CompressedRows, pass: Pass): Rows {
  const { from, fromShift, to, toShift } = pass.parts;
  // `| 0` turns a shift of −0 into an integer, which keeps floating point out of the indices.
  return [
    values,
    columns,
    base,
    from,
    fromShift | 0,
    to,
    toShift | 0,
    n,
    pass.backward ? -1 : 1,
    pass.sign,
  ];
}

/** yᵢ ← bᵢ ± Σⱼ aᵢⱼxⱼ */
export function gather(A: CompressedRows, pass: Gather, b: Vector, x: Vector, y: Vector): void {
  const loop = A.field === 'real' ? realGather : complexGather;
  loop(...rowsOf(A, pass), pass.pivoted ?? false, b, x, y);
}

/** yⱼ ← yⱼ ± aᵢⱼxᵢ for every i: the transpose of `gather`. */
export function scatter(A: CompressedRows, pass: Scatter, x: Vector, y: Vector): void {
  if (A.field === 'real') realScatter(...rowsOf(A, pass), x, y);
  else complexScatter(...rowsOf(A, pass), pass.conjugate ? -1 : 1, x, y);
}

type GatherArguments = [...Rows, pivoted: boolean, b: Vector, x: Vector, y: Vector];

const realGather = specializing<GatherArguments, void>(
  (values, columns, base, from, fromShift, to, toShift, n, step, sign, pivoted, b, x, y) => {
    for (let left = n, i = step < 0 ? n - 1 : 0; left > 0; left--, i += step) {
      let p = from[i] + fromShift;
      const first = pivoted ? values[p - 1] * b[i] : b[i];
      let sum = 0;
      for (const end = to[i] + toShift; p < end; p++) sum += values[p] * x[columns[p] - base];
      y[i] = first + sign * sum;
    }
  },
);

const complexGather = specializing<GatherArguments, void>(
  (values, columns, base, from, fromShift, to, toShift, n, step, sign, pivoted, b, x, y) => {
    for (let left = n, i = step < 0 ? n - 1 : 0; left > 0; left--, i = (i + step) | 0) {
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
);

const realScatter = specializing<[...Rows, x: Vector, y: Vector], void>(
  (values, columns, base, from, fromShift, to, toShift, n, step, sign, x, y) => {
    for (let left = n, i = step < 0 ? n - 1 : 0; left > 0; left--, i += step) {
      const xi = sign * x[i];
      for (let p = from[i] + fromShift, end = to[i] + toShift; p < end; p++) {
        y[columns[p] - base] += values[p] * xi;
      }
    }
  },
);

const complexScatter = specializing<[...Rows, flip: number, x: Vector, y: Vector], void>(
  (values, columns, base, from, fromShift, to, toShift, n, step, sign, flip, x, y) => {
    for (let left = n, i = step < 0 ? n - 1 : 0; left > 0; left--, i += step) {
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
);
