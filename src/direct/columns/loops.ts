// The innermost loops of the solves with U and with the transposes.
import type { Vector } from '../../kernels/dense';
import { div } from '../../kernels/scalar';

/** Over part of a column a, whose entry in row `from + k` is `a[at + k·step]`. A record would be allocated. */
// prettier-ignore
export type Loop = (
  a: Vector, at: number, step: number, from: number, to: number, x: Vector, j: number,
) => void;

export interface Loops {
  /** x ← x − a·xⱼ */
  readonly scatter: Loop;
  /** xⱼ ← xⱼ − aᵀx */
  readonly gather: Loop;
  /** xⱼ ← xⱼ / a[at] */
  divide(a: Vector, at: number, x: Vector, j: number): void;
}

export const REAL: Loops = {
  scatter(a, at, step, from, to, x, j) {
    const xj = x[j];
    for (let i = from; i < to; i++, at += step) x[i] -= a[at] * xj;
  },
  gather(a, at, step, from, to, x, j) {
    let xj = x[j];
    for (let i = from; i < to; i++, at += step) xj -= a[at] * x[i];
    x[j] = xj;
  },
  divide(a, at, x, j) {
    x[j] /= a[at];
  },
};

export const COMPLEX: Loops = {
  scatter(a, at, step, from, to, x, j) {
    const re = x[2 * j];
    const im = x[2 * j + 1];
    for (let i = from; i < to; i++, at += step) {
      x[2 * i] -= a[2 * at] * re - a[2 * at + 1] * im;
      x[2 * i + 1] -= a[2 * at] * im + a[2 * at + 1] * re;
    }
  },
  gather(a, at, step, from, to, x, j) {
    let re = x[2 * j];
    let im = x[2 * j + 1];
    for (let i = from; i < to; i++, at += step) {
      re -= a[2 * at] * x[2 * i] - a[2 * at + 1] * x[2 * i + 1];
      im -= a[2 * at] * x[2 * i + 1] + a[2 * at + 1] * x[2 * i];
    }
    x[2 * j] = re;
    x[2 * j + 1] = im;
  },
  divide(a, at, x, j) {
    const { re, im } = div(
      { re: x[2 * j], im: x[2 * j + 1] },
      { re: a[2 * at], im: a[2 * at + 1] },
    );
    x[2 * j] = re;
    x[2 * j + 1] = im;
  },
};
