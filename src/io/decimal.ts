const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const LOWER_D = 0x64;
const LOWER_E = 0x65;
const LOWER_CASE_BIT = 0x20;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/**
 * The double nearest to the decimal in text[start, end), or NaN if that is anything but
 * `[sign] digits [. digits] [E or D [sign] digits]`. Digits on one side of the point suffice.
 * After a point, a signed exponent of three digits needs no letter, since Fortran writes none.
 */
export function parseDecimal(text: string, start: number, end: number): number {
  const sign = text.charCodeAt(start);
  let at = sign === MINUS || sign === PLUS ? start + 1 : start;

  let significand = 0;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const c = text.charCodeAt(at);
    if (c >= ZERO && c <= NINE) {
      significand = 10 * significand + (c - ZERO);
      digits++;
    } else if (c === POINT && point < 0) point = digits;
    else break;
  }
  if (digits === 0) return NaN;

  let exponent = point < 0 ? 0 : point - digits;
  const marker = at < end ? text.charCodeAt(at) | LOWER_CASE_BIT : 0;
  if (at < end) {
    if (marker !== LOWER_E && marker !== LOWER_D) {
      const exponentText = text.slice(at, end);
      const bare = point >= 0 && /^[+-]\d{3}$/.test(exponentText);
      return bare ? Number(`${text.slice(start, at)}e${exponentText}`) : NaN;
    }
    exponent += parseExponent(text, at + 1, end);
    if (Number.isNaN(exponent)) return NaN;
  }

  // Both operands are exact, so the one rounding is the right one (Clinger, 1990).
  if (significand <= Number.MAX_SAFE_INTEGER && Math.abs(exponent) < POWERS_OF_TEN.length) {
    const size =
      exponent < 0 ? significand / POWERS_OF_TEN[-exponent] : significand * POWERS_OF_TEN[exponent];
    return sign === MINUS ? -size : size;
  }
  if (marker === LOWER_D) return Number(`${text.slice(start, at)}e${text.slice(at + 1, end)}`);
  return Number(text.slice(start, end));
}

function parseExponent(text: string, start: number, end: number): number {
  const sign = start < end ? text.charCodeAt(start) : 0;
  let at = sign === MINUS || sign === PLUS ? start + 1 : start;
  if (at === end) return NaN;
  let size = 0;
  for (; at < end; at++) {
    const c = text.charCodeAt(at);
    if (c < ZERO || c > NINE) return NaN;
    size = 10 * size + (c - ZERO);
  }
  return sign === MINUS ? -size : size;
}
