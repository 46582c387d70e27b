// Equilibration in the ∞-norm: D. Ruiz, "A scaling algorithm to equilibrate both rows and columns norms
// in matrices", RAL-TR-2001-034. It works on logarithms in fixed point, which cannot overflow.
import { modulusAt } from '../kernels/scalar';
import type { CompressedRows } from '../kernels/storage';

/** The scaled entry is rows[i]·A(i, j)·columns[j]. All are powers of two, so scaling is exact. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** Logarithms are to base 2, with this many bits after the point. */
export const FRACTION_BITS = 8;
/** Far below any other, and yet safe to add to. */
export const LOG_OF_ZERO = -(2 ** 29);
/** Of a scale factor, so that it and its reciprocal are normal numbers. */
export const MAX_EXPONENT = 1022;

/** Covers the rounding in a product of two square roots. */
const ROUNDED_UP = 1 + 2 ** -40;

const bits = new DataView(new ArrayBuffer(8));
const EXPONENT_BITS = 0x7ff00000;

/** By the first ten bits of a significand. */
const FRACTIONS = Uint8Array.from({ length: 1024 }, (_, k) =>
  Math.floor(2 ** FRACTION_BITS * Math.log2(1 + k / 1024)),
);

/** Rounded down. Several times quicker than Math.log2, and a factor of two changes no fraction. */
function logarithm(size: number): number {
  if (size === 0) return LOG_OF_ZERO;
  const subnormal = size < 2 ** -1022;
  bits.setFloat64(0, subnormal ? size * 2 ** 64 : size);
  const high = bits.getInt32(0);
  const exponent = (high >> 20) - (subnormal ? 1023 + 64 : 1023);
  return (exponent << FRACTION_BITS) + FRACTIONS[(high >> 10) & 1023];
}

/** The logarithm of each entry's modulus, at the entry's own offset. */
export function logModuli({ n, rowStart, base, field, values }: CompressedRows): Int32Array {
  const logs = new Int32Array(rowStart[n] - base);
  const isComplex = field === 'complex';
  for (let p = 0; p < logs.length; p++) {
    logs[p] = logarithm(modulusAt(values, p, isComplex));
  }
  return logs;
}

/** 2 to each exponent, as far as doubles reach. */
export function powersOfTwo(exponents: Int32Array): Float64Array {
  const powers = new Float64Array(exponents.length);
  bits.setInt32(4, 0);
  for (let i = 0; i < powers.length; i++) {
    bits.setInt32(0, (1023 + Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponents[i]))) << 20);
    powers[i] = bits.getFloat64(0);
  }
  return powers;
}

/**
 * The factors for rows and columns alike that bring the diagonal near 1, if it has no zero and
 * |aᵢⱼ|² ≤ |aᵢᵢ·aⱼⱼ| throughout, as in every definite matrix.
 */
export function diagonalScaling(A: CompressedRows): Float64Array | undefined {
  const { n, rowStart, columns, values, base } = A;
  const isComplex = A.field === 'complex';
  const roots = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let p = rowStart[i + 1] - base - 1;
    while (p >= rowStart[i] - base && columns[p] - base !== i) p--;
    if (p >= rowStart[i] - base) roots[i] = Math.sqrt(modulusAt(values, p, isComplex));
    if (!(roots[i] > 0 && roots[i] < Infinity)) return undefined;
  }
  for (let i = 0; i < n; i++) {
    const root = ROUNDED_UP * roots[i];
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      if (modulusAt(values, p, isComplex) > root * roots[columns[p] - base]) return undefined;
    }
  }
  return invertRoughly(roots);
}

/** Replaces each normal number with the power of two that is nearest to its reciprocal. */
function invertRoughly(x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) {
    bits.setFloat64(0, Math.SQRT2 / x[i]);
    bits.setInt32(0, bits.getInt32(0) & EXPONENT_BITS);
    bits.setInt32(4, 0);
    x[i] = bits.getFloat64(0);
  }
  return x;
}

/** The exponent of a factor for each row or column, and that of its largest entry once scaled. */
class Lines {
  readonly exponents: Int32Array;
  readonly largest: Int32Array;

  constructor(n: number) {
    this.exponents = new Int32Array(n);
    this.largest = new Int32Array(n).fill(LOG_OF_ZERO);
  }

  /** Divides each by about the square root of its largest entry. False if none changes. */
  rescale(): boolean {
    const { exponents, largest } = this;
    let changed = false;
    for (let i = 0; i < exponents.length; i++) {
      if (largest[i] === LOG_OF_ZERO) continue;
      const exponent = Math.min(MAX_EXPONENT, exponents[i] - ((largest[i] + 1) >> 1));
      changed ||= exponent !== exponents[i];
      exponents[i] = exponent;
      largest[i] = LOG_OF_ZERO;
    }
    return changed;
  }
}

function findLargest(A: CompressedRows, logs: Int32Array, rows: Lines, columns: Lines): void {
  const { n, rowStart, columns: indices, base } = A;
  const { exponents, largest } = columns;
  for (let i = 0; i < n; i++) {
    const own = rows.exponents[i];
    let inRow = LOG_OF_ZERO;
    for (let p = rowStart[i] - base, end = rowStart[i + 1] - base; p < end; p++) {
      if (logs[p] === LOG_OF_ZERO) continue;
      const j = indices[p] - base;
      const exponent = (logs[p] >> FRACTION_BITS) + own + exponents[j];
      inRow = Math.max(inRow, exponent);
      largest[j] = Math.max(largest[j], exponent);
    }
    rows.largest[i] = Math.max(rows.largest[i], inRow);
  }
}

/**
 * Brings the largest modulus of every row and column into [½, 2), unless that takes a factor above
 * 2¹⁰²². An empty one has the factor 1. If |A| is symmetric, rows and columns get the same factors.
 */
export function equilibrate(A: CompressedRows): Scaling {
  const logs = logModuli(A);
  const rows = new Lines(A.n);
  const columns = A.hermitian ? rows : new Lines(A.n);
  // After one sweep no entry reaches 2, so factors only grow; each sweep halves what they lack.
  for (let changed = true; changed;) {
    findLargest(A, logs, rows, columns);
    changed = rows.rescale();
    if (columns !== rows && columns.rescale()) changed = true;
  }
  return { rows: powersOfTwo(rows.exponents), columns: powersOfTwo(columns.exponents) };
}

/** The values of the scaled matrix, for an A that counts from 0. */
export function scaledValues(
  A: CompressedRows,
  { rows, columns }: Scaling,
  scaled: Float64Array = new Float64Array(A.values.length),
): Float64Array {
  const { n, rowStart, columns: indices, values } = A;
  const isComplex = A.field === 'complex';
  for (let i = 0; i < n; i++) {
    const row = rows[i];
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      // The product of the two factors may be out of range. Taking the smaller first, nothing overflows.
      const column = columns[indices[p]];
      const first = row < column ? row : column;
      const second = row < column ? column : row;
      if (!isComplex) scaled[p] = values[p] * first * second;
      else for (let k = 2 * p; k < 2 * p + 2; k++) scaled[k] = values[k] * first * second;
    }
  }
  return scaled;
}

/** Multiplies each element of x, which may be real or complex, by its factor. */
export function scaleBy(factors: Float64Array, x: Float64Array): Float64Array {
  const shift = x.length > factors.length ? 1 : 0;
  for (let k = 0; k < x.length; k++) x[k] *= factors[k >> shift];
  return x;
}
