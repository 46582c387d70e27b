/**
 * The decimal digits of a finite number's magnitude, rounded as C and Fortran round them: exactly, with
 * ties to even. JavaScript's own `toFixed` rounds ties up, and gives up at 10²¹.
 */

/** How one number is written, and the width of its field; 0 if it has none. */
export interface Format {
  readonly width: number;
  write(x: number): string;
}

export const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);

/** |x|·10^places, rounded to an integer. */
function rounded(x: number, places: number): string {
  let [whole, halvings] = [Math.abs(x), 0n];
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(places, 0));
  const denominator = (10n ** BigInt(Math.max(-places, 0))) << halvings;
  const [quotient, twiceLeft] = [numerator / denominator, 2n * (numerator % denominator)];
  const up = twiceLeft + (quotient & 1n) > denominator;
  return String(up ? quotient + 1n : quotient);
}

/** |x|·10^scale with a point and `decimals` digits after it, and at least one before. */
export function fixed(x: number, decimals: number, scale = 0): string {
  const digits = rounded(x, decimals + scale).padStart(decimals + 1, '0');
  return withPoint(digits, digits.length - decimals);
}

export const withPoint = (digits: string, before: number): string =>
  `${digits.slice(0, before)}.${digits.slice(before)}`;

/** The power of ten of the first digit, before any rounding. */
export const decade = (x: number): number => Number(x.toExponential(40).split('e')[1]);

/** The first `count` digits, and the power of ten of the first. */
export function significant(x: number, count: number): { digits: string; exponent: number } {
  const exponent = decade(x);
  const digits = rounded(x, count - 1 - exponent).padStart(count, '0');
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

/** With its sign, and at least `least` digits. */
export const signedExponent = (exponent: number, least: number): string =>
  (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(least, '0');
