/** Complex arrays interleave real and imaginary parts. */
export type Field = 'real' | 'complex';

/** Doubles per element. */
export const widthOf = (field: Field): 1 | 2 => (field === 'complex' ? 2 : 1);

/** The coefficients of the methods. In a real problem `im` is always zero. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A coefficient; a plain number where it is known to be real. */
export type Scalar = number | Complex;

/** Unit roundoff. */
export const EPSILON = 2 ** -53;

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);

export const toComplex = (a: Scalar): Complex => (typeof a === 'number' ? complex(a) : a);
export const conj = (a: Complex): Complex => complex(a.re, -a.im);
export const neg = (a: Complex): Complex => complex(-a.re, -a.im);
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const abs = (a: Complex): number => hypot(a.re, a.im);

export function mul(a: Scalar, b: Complex): Complex {
  if (typeof a === 'number') return complex(a * b.re, a * b.im);
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function div(a: Complex, b: Scalar): Complex {
  if (typeof b === 'number') return complex(a.re / b, a.im / b);
  const size = abs(b);
  return div(mul(a, div(conj(b), size)), size);
}

/** Whether a sum of squares lost nothing to overflow or underflow. */
export const isSafeSquare = (square: number): boolean => square > 1e-280 && square < 1e280;

/** √(a² + b²). Math.hypot is many times slower, so it serves only the extremes. */
export function hypot(a: number, b: number): number {
  const square = a * a + b * b;
  if (isSafeSquare(square)) return Math.sqrt(square);
  return b === 0 ? Math.abs(a) : Math.hypot(a, b);
}

/** A power of two near `size`. Multiplying or dividing by it is exact. */
export function powerOfTwoNear(size: number): number {
  return 2 ** Math.max(-1022, Math.min(1022, Math.round(Math.log2(size))));
}

/** Real values as complex ones. */
export function widen(values: ArrayLike<number>): Float64Array {
  const pairs = new Float64Array(2 * values.length);
  for (let i = 0; i < values.length; i++) pairs[2 * i] = values[i];
  return pairs;
}

export const modulusAt = (values: Float64Array, p: number, isComplex: boolean): number =>
  isComplex ? hypot(values[2 * p], values[2 * p + 1]) : Math.abs(values[p]);

export function moduli(pairs: Float64Array): Float64Array {
  const sizes = new Float64Array(pairs.length / 2);
  for (let i = 0; i < sizes.length; i++) sizes[i] = hypot(pairs[2 * i], pairs[2 * i + 1]);
  return sizes;
}

/** In place, for re, im pairs. */
export function conjugateAll(pairs: Float64Array): void {
  for (let k = 1; k < pairs.length; k += 2) pairs[k] = -pairs[k];
}
