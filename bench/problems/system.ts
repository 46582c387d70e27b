/** The backward error at which every contender stops. */
export const TOLERANCE = 1e-10;

/** A square matrix in compressed rows, 0-based, columns ascending, both triangles stored. */
export interface Matrix {
  n: number;
  /** Doubles in an entry: 1 if real, 2 if complex. */
  width: 1 | 2;
  /** Hermitian (real: symmetric) and taken to be positive definite, so that CG applies. */
  definite: boolean;
  rowStart: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export interface System extends Matrix {
  b: Float64Array;
}

/** A·x, written apart from the library so that it can judge the library. */
export function multiply(A: Matrix, x: Float64Array): Float64Array {
  const { n, width, rowStart, columns, values } = A;
  const y = new Float64Array(n * width);
  for (let i = 0; i < n; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      if (width === 1) {
        y[i] += values[k] * x[j];
      } else {
        y[2 * i] += values[2 * k] * x[2 * j] - values[2 * k + 1] * x[2 * j + 1];
        y[2 * i + 1] += values[2 * k] * x[2 * j + 1] + values[2 * k + 1] * x[2 * j];
      }
    }
  }
  return y;
}

/** The largest sum of absolute values over `count` slices, slice i starting at `start(i)`. */
function largestSum(values: Float64Array, count: number, start: (i: number) => number): number {
  let largest = 0;
  for (let i = 0; i < count; i++) {
    let sum = 0;
    for (let k = start(i), end = start(i + 1); k < end; k++) sum += Math.abs(values[k]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

export function matrixNorm({ n, width, rowStart, values }: Matrix): number {
  return largestSum(values, n, (i) => rowStart[i] * width);
}

export function vectorNorm({ n, width }: Matrix, x: Float64Array): number {
  return largestSum(x, n, (i) => i * width);
}

/** ‖b − Ax‖∞ / (‖b‖∞ + ‖A‖∞‖x‖∞), where an entry's size is |re| + |im|. NaN if x is not finite. */
export function backwardError(system: System, x: Float64Array): number {
  const residual = multiply(system, x);
  for (let i = 0; i < residual.length; i++) residual[i] -= system.b[i];
  const scale = vectorNorm(system, system.b) + matrixNorm(system) * vectorNorm(system, x);
  return vectorNorm(system, residual) / scale;
}

/** A number in [0, 1) that depends on `key` alone, through MurmurHash3's final mix. */
export function noise(key: number): number {
  let bits = key + 0x9e3779b9;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Pseudo-random parts in [−1, 1). */
export function randomSolution({ n, width }: Matrix): Float64Array {
  return new Float64Array(n * width).map((_, i) => 2 * noise(~i) - 1);
}

export function withRandomSolution(A: Matrix): System {
  return { ...A, b: multiply(A, randomSolution(A)) };
}
