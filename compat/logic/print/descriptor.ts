/** Fortran's edit descriptors for a real number: F, E, D, ES, EN and G (ISO Fortran, "Real editing"). */
import * as digits from './digits';
import { fixed, type Format, isNegative, significant, withPoint } from './digits';

interface Descriptor {
  readonly letters: string;
  /** w, d and e of `Ew.dEe`, and k of `kP`. */
  readonly w: number;
  readonly d: number;
  readonly e?: number;
  readonly k: number;
  /** What goes before a number that is not negative. */
  readonly plus: string;
}

const CONTROL = /(?:S[PS]?|[-+]?\d{1,2}P|\d{1,2}X),?/;
const REAL = /\d*(?<letters>E[SN]?|[FDG])(?<w>\d{1,3})\.(?<d>\d{1,3})(?:E(?<e>[1-9]))?/;
const LIST = new RegExp(
  `^(?<controls>(?:${CONTROL.source})*)${REAL.source}(?:,(?<after>\\d{1,2})X)?$`,
);

/** One descriptor, after any of kP, SP and nX, with or without brackets. Else undefined. */
export function parseDescriptor(form: string): Format | undefined {
  const list = form.replaceAll(' ', '').toUpperCase();
  const parts = LIST.exec(list.replace(/^\((.*)\)$/, '$1'))?.groups;
  if (!parts) return undefined;
  const { controls, letters } = parts;
  const number = (pattern: RegExp): number => Number(pattern.exec(controls)?.[1] ?? 0);
  const descriptor = {
    letters,
    w: Number(parts.w),
    d: Number(parts.d),
    e: parts.e ? Number(parts.e) : undefined,
    k: number(/(-?\d+)P/),
    plus: controls.includes('SP') ? '+' : '',
  };
  if (!isValid(descriptor)) return undefined;
  const [before, after] = [number(/(\d+)X/), Number(parts.after ?? 0)].map((n) => ' '.repeat(n));
  return {
    width: before.length + descriptor.w + after.length,
    write: (x) => before + edit(x, descriptor) + after,
  };
}

function isValid({ letters, w, d, e, k }: Descriptor): boolean {
  if (letters === 'F') return e === undefined;
  return w > 0 && (letters.length === 2 || (-d < k && k < d + 2));
}

function edit(x: number, descriptor: Descriptor): string {
  const { letters, w, d, e, k, plus } = descriptor;
  if (Number.isNaN(x)) return fit(w, 'NaN');
  const sign = isNegative(x) ? '-' : plus;
  if (!Number.isFinite(x)) return fit(w, ...infinities(sign, w));
  if (letters === 'F') return fitNumber(w, sign, fixed(x, d, k));

  // G is F, with blanks in place of the exponent, wherever that shows d digits.
  const before = letters === 'G' && d > 0 ? significant(x, d).exponent + 1 : -1;
  if (before < 0 || before > d) return fitNumber(w, sign, exponential(x, descriptor));
  const blanks = (e ?? 2) + 2;
  const field = w > blanks ? fitNumber(w - blanks, sign, fixed(x, d - before)) : '*';
  return field.startsWith('*') ? fit(w) : field.padEnd(w);
}

/** As gfortran spells them. */
function infinities(sign: string, w: number): string[] {
  const signed = (word: string): string => (sign || '+') + word;
  if (w === 0) return [signed('Inf')];
  return [sign + 'Infinity', sign + 'Inf'];
}

/** Undefined if the exponent does not fit. */
function exponential(x: number, descriptor: Descriptor): string | undefined {
  const { letters, d, e } = descriptor;
  const [mantissa, exponent] =
    letters === 'EN' ? engineering(x, d) : scaled(x, d, letters === 'ES' ? 1 : descriptor.k);
  const power = digits.signedExponent(x === 0 ? 0 : exponent, e ?? 2);
  if (power.length - 1 > (e ?? 3)) return undefined;
  const letter = e === undefined && power.length > 3 ? '' : letters === 'D' ? 'D' : 'E';
  return mantissa + letter + power;
}

/** k digits before the point or, if k is not positive, −k zeros after it. */
function scaled(x: number, d: number, k: number): [mantissa: string, exponent: number] {
  const { digits, exponent } = significant(x, k > 0 ? d + 1 : d + k);
  const mantissa = k > 0 ? withPoint(digits, k) : `0.${'0'.repeat(-k)}${digits}`;
  return [mantissa, exponent + 1 - k];
}

function engineering(x: number, d: number): [mantissa: string, exponent: number] {
  const exponent = 3 * Math.floor(digits.decade(x) / 3);
  const mantissa = fixed(x, d, -exponent);
  return mantissa.startsWith('1000') ? [fixed(1, d), exponent + 3] : [mantissa, exponent];
}

/** A zero before the point gives way if there is no room for it. */
function fitNumber(w: number, sign: string, magnitude?: string): string {
  if (magnitude === undefined) return fit(w);
  const short = sign + magnitude.replace(/^0(?=\.\d)/, '');
  return w === 0 ? short : fit(w, sign + magnitude, short);
}

/** The first spelling that fits in w characters, or else asterisks. A w of 0 is as many as it takes. */
function fit(w: number, ...spellings: string[]): string {
  return spellings.find((text) => w === 0 || text.length <= w)?.padStart(w) ?? '*'.repeat(w);
}
