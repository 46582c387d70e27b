/** The conversions f, e and g of C's printf (ISO C, "The fprintf function"). */
import { fixed, type Format, isNegative, signedExponent, significant, withPoint } from './digits';

const CONVERSION = /^(?:([^%]*)%)?([-+ #0]*)(\d{0,3})(?:\.(\d{0,3}))?l?([feg])([^%]*)$/i;

function scientific(x: number, decimals: number): string {
  const { digits, exponent } = significant(x, decimals + 1);
  return `${withPoint(digits, 1)}e${signedExponent(exponent, 2)}`;
}

function general(x: number, count: number): string {
  const { exponent } = significant(x, count);
  const isPlain = exponent >= -4 && exponent < count;
  return isPlain ? fixed(x, count - 1 - exponent) : scientific(x, count - 1);
}

function magnitude(x: number, style: string, precision: number, keepsAll: boolean): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 'nan' : 'inf';
  const text =
    style === 'g' ? general(x, precision || 1) : (style === 'e' ? scientific : fixed)(x, precision);
  return keepsAll ? text : text.replace(style === 'g' ? /\.?0*(?=e|$)/ : /\.(?=e|$)/, '');
}

/** One conversion, with any plain text around it. Undefined if `form` is anything else. */
export function parseConversion(form: string): Format | undefined {
  const match = CONVERSION.exec(form);
  if (!match || (match[1] === undefined && match[6])) return undefined;
  const [, before = '', flags, field, precision = '6', letter, after] = match;
  const [width, style] = [Number(field), letter.toLowerCase()];
  const plus = [...'+ '].find((flag) => flags.includes(flag)) ?? '';

  function convert(x: number): string {
    const sign = isNegative(x) ? '-' : plus;
    const lower = magnitude(x, style, Number(precision), flags.includes('#'));
    const text = letter === style ? lower : lower.toUpperCase();
    if (flags.includes('-')) return (sign + text).padEnd(width);
    const zeroFilled = flags.includes('0') && Number.isFinite(x);
    return (sign + text.padStart(zeroFilled ? width - sign.length : 0, '0')).padStart(width);
  }
  return {
    width: before.length + width + after.length,
    write: (x) => before + convert(x) + after,
  };
}
