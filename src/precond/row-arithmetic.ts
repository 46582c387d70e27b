import { hypot } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';

/** Sparse rows under construction: an index and a value per entry. */
export interface RowStorage {
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** All that differs between a real and a complex factorization. Indices count elements. */
export interface RowArithmetic {
  /** |x[i]| */
  modulus(x: Float64Array, i: number): number;
  /** y[j] ← re */
  assign(re: number, y: Float64Array, j: number): void;
  /** y[j] ← x[i] */
  copy(x: Float64Array, i: number, y: Float64Array, j: number): void;
  /** y[j] ← α·conj(x[i]) */
  conjugate(alpha: number, x: Float64Array, i: number, y: Float64Array, j: number): void;
  /** y[j] ← α·x[i] */
  scale(alpha: number, x: Float64Array, i: number, y: Float64Array, j: number): void;
  /** Re conj(x[i])·y[j] */
  realDot(x: Float64Array, i: number, y: Float64Array, j: number): number;
  /** y[j] ← y[j] + x[i] */
  add(x: Float64Array, i: number, y: Float64Array, j: number): void;
  /** y[j] ← 1 / x[i] */
  invert(x: Float64Array, i: number, y: Float64Array, j: number): void;
  /** z[k] ← x[i]·y[j] */
  multiply(
    x: Float64Array,
    i: number,
    y: Float64Array,
    j: number,
    z: Float64Array,
    k: number,
  ): void;
  /** w ← w − x[i]·row, for the sparse row at offsets `from` to `to` and a dense w. */
  subtractRow(
    x: Float64Array,
    i: number,
    rows: RowStorage,
    from: number,
    to: number,
    w: Float64Array,
  ): void;
}

class RealArithmetic implements RowArithmetic {
  modulus(x: Float64Array, i: number): number {
    return Math.abs(x[i]);
  }
  assign(re: number, y: Float64Array, j: number): void {
    y[j] = re;
  }
  copy(x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[j] = x[i];
  }
  conjugate(alpha: number, x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[j] = alpha * x[i];
  }
  scale(alpha: number, x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[j] = alpha * x[i];
  }
  realDot(x: Float64Array, i: number, y: Float64Array, j: number): number {
    return x[i] * y[j];
  }
  add(x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[j] += x[i];
  }
  invert(x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[j] = 1 / x[i];
  }
  multiply(
    x: Float64Array,
    i: number,
    y: Float64Array,
    j: number,
    z: Float64Array,
    k: number,
  ): void {
    z[k] = x[i] * y[j];
  }
  subtractRow(
    x: Float64Array,
    i: number,
    rows: RowStorage,
    from: number,
    to: number,
    w: Float64Array,
  ): void {
    const { columns, values } = rows;
    const factor = x[i];
    for (let p = from; p < to; p++) w[columns[p]] -= factor * values[p];
  }
}

class ComplexArithmetic implements RowArithmetic {
  modulus(x: Float64Array, i: number): number {
    return hypot(x[2 * i], x[2 * i + 1]);
  }
  assign(re: number, y: Float64Array, j: number): void {
    y[2 * j] = re;
    y[2 * j + 1] = 0;
  }
  copy(x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[2 * j] = x[2 * i];
    y[2 * j + 1] = x[2 * i + 1];
  }
  conjugate(alpha: number, x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[2 * j] = alpha * x[2 * i];
    y[2 * j + 1] = -alpha * x[2 * i + 1];
  }
  scale(alpha: number, x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[2 * j] = alpha * x[2 * i];
    y[2 * j + 1] = alpha * x[2 * i + 1];
  }
  realDot(x: Float64Array, i: number, y: Float64Array, j: number): number {
    return x[2 * i] * y[2 * j] + x[2 * i + 1] * y[2 * j + 1];
  }
  add(x: Float64Array, i: number, y: Float64Array, j: number): void {
    y[2 * j] += x[2 * i];
    y[2 * j + 1] += x[2 * i + 1];
  }
  invert(x: Float64Array, i: number, y: Float64Array, j: number): void {
    const scale = 1 / this.modulus(x, i);
    y[2 * j] = x[2 * i] * scale * scale;
    y[2 * j + 1] = -x[2 * i + 1] * scale * scale;
  }
  multiply(
    x: Float64Array,
    i: number,
    y: Float64Array,
    j: number,
    z: Float64Array,
    k: number,
  ): void {
    const xr = x[2 * i];
    const xi = x[2 * i + 1];
    const yr = y[2 * j];
    const yi = y[2 * j + 1];
    z[2 * k] = xr * yr - xi * yi;
    z[2 * k + 1] = xr * yi + xi * yr;
  }
  subtractRow(
    x: Float64Array,
    i: number,
    rows: RowStorage,
    from: number,
    to: number,
    w: Float64Array,
  ): void {
    const { columns, values } = rows;
    const re = x[2 * i];
    const im = x[2 * i + 1];
    for (let p = from; p < to; p++) {
      const j = 2 * columns[p];
      w[j] -= re * values[2 * p] - im * values[2 * p + 1];
      w[j + 1] -= re * values[2 * p + 1] + im * values[2 * p];
    }
  }
}

export const rowArithmetic: Record<Field, RowArithmetic> = {
  real: new RealArithmetic(),
  complex: new ComplexArithmetic(),
};
