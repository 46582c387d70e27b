// Fortran's formatted input, as far as lists of numbers need it.
import { parseDecimal } from '../decimal';
import { quote } from '../file-error';
import { whyNotANumber, type Line } from '../lines';

/** Where a number stands on a line, and how it is read. */
interface Slot {
  start: number;
  width: number;
  integer: boolean;
  /** The digits that are taken as a fraction if there is no point. */
  decimals: number;
  /** The k of kP: a number without an exponent is divided by 10ᵏ. */
  scale: number;
}

const endOf = ({ start, width }: Slot): number => start + width;

export interface Format {
  text: string;
  slots: Slot[];
}

const MAX_FORMAT_LENGTH = 100;
const MAX_ITEMS = 10_000;

/** A punched card kept its last eight columns for a sequence number. */
const CARD = { data: 72, width: 80 };

const ITEM =
  /([+-]?\d+)P|(\d*)X|(\d*)(I|F|D|G|E[SN]?)([1-9]\d*)(?:\.(\d+)(?:E\d+(?![.\d]))?)?|S[PS]?|BN|,/y;
const NUMBER = /^([+-]?(?:\d+(\.\d*)?|(\.\d+)))(?:[EDQ] ?([+-]?\d+)|([+-]\d+))?$/i;

/** Such as (16I5), (1P,4D20.12) or (3(1X,E25.16E3)). */
export function parseFormat(line: Line, text: string): Format {
  const refuse = (why: string): never => line.fail(`the format ${quote(text)} ${why}`);
  const checkItems = (count: number): unknown =>
    count <= MAX_ITEMS || refuse(`is past the limit of ${MAX_ITEMS} items`);
  let items = text.replace(/\s/g, '').toUpperCase();
  if (items.length > MAX_FORMAT_LENGTH)
    refuse(`is past the limit of ${MAX_FORMAT_LENGTH} characters`);
  for (let group; (group = /(\d*)\(([^()]*)\)/.exec(items));) {
    const repeats = Number(group[1] || 1);
    const inner = group[2].split(',').filter(Boolean);
    checkItems(repeats * Math.max(1, inner.length));
    items = items.replace(group[0], () => `,${inner.join()}`.repeat(repeats));
  }

  const slots: Slot[] = [];
  let [start, scale] = [0, 0];
  for (ITEM.lastIndex = 0; ITEM.lastIndex < items.length;) {
    const [, factor, skip, repeats, letter, width, decimals = 0] =
      ITEM.exec(items) ?? refuse('is not understood; expected one such as (16I5) or (1P,4E20.12)');
    if (factor) scale = Number(factor);
    if (skip !== undefined) start += Number(skip || 1);
    for (let k = 0; letter && k < Number(repeats || 1); k++, start += Number(width)) {
      const integer = letter === 'I';
      checkItems(
        slots.push({ start, width: Number(width), integer, decimals: Number(decimals), scale }),
      );
    }
  }
  if (slots.length === 0) refuse('holds no number');
  return { text, slots };
}

/** The number in a field, correctly rounded, or NaN. */
function valueOf(field: string, { integer, decimals, scale }: Slot): number {
  if (integer) return /^[+-]?\d+$/.test(field) ? Number(field) : NaN;
  // With its own point and no scale factor, a number means what it does anywhere.
  const plain = scale === 0 && field.includes('.') ? parseDecimal(field, 0, field.length) : NaN;
  if (!Number.isNaN(plain)) return plain;
  const match = NUMBER.exec(field);
  if (!match) return NaN;
  const [, digits, fraction = match[3], , exponent = match[5] ?? -scale] = match;
  return Number(`${digits}e${Number(exponent) - (fraction ? 0 : decimals)}`);
}

/**
 * The `count` numbers on a line. Many programs write fields of another width than they declare, so
 * blanks are trusted where they part just that many. Otherwise fields touch, and the columns decide.
 */
export function readNumbers(line: Line, format: Format, count: number, what: string): number[] {
  const text = line.verbatim.replace('\x1a', '').trimEnd();
  const { slots } = format;
  const numbered = text.length === CARD.width && endOf(slots.at(-1)!) <= CARD.data;
  const words = text.trimStart().split(/\s+/);
  // A sequence number could make up for two fields that touch. An implied point needs its columns.
  const isPlain = (word: string, k: number): boolean =>
    (!numbered || word.length <= slots[k].width) &&
    (slots[k].integer || slots[k].decimals === 0 || word.includes('.') || word === '0');
  if (words.length === count && words.every(isPlain)) {
    const values = words.map((word, k) => valueOf(word, slots[k]));
    if (values.every(Number.isFinite)) return values;
  }

  const expected = `expected ${count} of the ${what} in the format ${quote(format.text)}`;
  const values = slots.slice(0, count).map((slot) => {
    const field = text.slice(slot.start, endOf(slot)).trim();
    const value = valueOf(field, slot);
    if (Number.isFinite(value)) return value;
    const columns = `columns ${slot.start + 1} to ${endOf(slot)}`;
    return line.fail(`${expected}, but ${columns} ${describe(field, slot)}`);
  });
  const surplus = text.slice(endOf(slots[count - 1]), numbered ? CARD.data : undefined).trim();
  if (surplus) line.fail(`${expected}, but ${quote(surplus)} follows them`);
  return values;
}

function describe(field: string, slot: Slot): string {
  if (field === '') return 'are empty';
  if (/^\*+$/.test(field))
    return 'hold asterisks, which Fortran writes for a number that does not fit';
  const why = slot.integer ? 'is not a whole number' : whyNotANumber(field);
  return `hold ${quote(field)}, which ${why}`;
}
