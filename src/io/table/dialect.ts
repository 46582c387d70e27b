// The ways in which a row of numbers may be written, and the numbers in one of them.
import type Papa from 'papaparse';
import { parseDecimal } from '../decimal';

export type DecimalMark = 'point' | 'comma';

/** A blank stands for any run of blanks. */
export const SEPARATORS = [';', '\t', '|', ',', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

/** Blanks part no quoted text, no `(1.0, 2.0)` or `1 + 2i`, and no digits that a no-break space groups. */
const WORD =
  /"[^"]*"|\([^()]*\)|[^\sij]+\s+[+-]\s*[\d.,]+(?:e[+-]?\d+)?(?:im?|j)(?!\S)|(?:\S|(?<=\d)[\u00a0\u202f](?=\d{3}(?!\d)))+/gi;

/** A real part, if any, and an imaginary one. NumPy once wrote `1+-2j`. */
const COMPLEX =
  /^(?:(.*?[^edED\s])\s*(?:\+(?=-)|(?=[+-])))?([+-]?)\s*([\d.,][^\s*]*)?\*?(?:im?|j)$/i;
const PAIR = /^\(([^,]*),([^,]*)\)$/;

/** Digits in groups of three, under each decimal mark. */
const GROUPED = {
  point: /^([+-]?[1-9]\d{0,2}([,'’\s])\d{3}(?:\2\d{3})*)(\.\d*)?$/,
  comma: /^([+-]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\2\d{3})*)(,\d*)?$/,
};

/** No number is longer, and the patterns above need not meet what is. */
const MAX_CELL_LENGTH = 2000;

export class Dialect {
  /** The parts of the number read last. `im` is absent if it was written as a real one. */
  re = 0;
  im?: number;
  /** The mark that was last found between groups of digits, as in 1,234.5. */
  groupMark?: string;

  private csv?: Papa.Parser;

  constructor(
    readonly separator: Separator,
    readonly decimal: DecimalMark,
  ) {}

  /** The cells of a line without their quotes and blanks, or nothing if its quotes do not pair. */
  split(text: string): string[] | undefined {
    if (this.separator === ' ') {
      const plain = !/["(ij\u00a0\u202f]/i.test(text);
      return plain ? text.trim().split(/\s+/) : text.match(WORD)?.map(unquote);
    }
    this.csv ??= csvParser(this.separator);
    const { data, errors }: Papa.ParseResult<string[]> = this.csv.parse(text, 0, false);
    return errors.length > 0 ? undefined : data[0]?.map(unquote);
  }

  /** Reads a cell into `re` and `im`, and tells whether it is a finite number. */
  read(cell: string): boolean {
    this.im = undefined;
    this.re = this.real(cell);
    if (Number.isNaN(this.re) && cell.length <= MAX_CELL_LENGTH) this.readUnusual(cell);
    return Number.isFinite(this.re) && Number.isFinite(this.im ?? 0);
  }

  private readUnusual(cell: string): void {
    const text = cell.replaceAll('\u2212', '-');
    const grouped = GROUPED[this.decimal].exec(text);
    const pair = PAIR.exec(text);
    const complex = COMPLEX.exec(/^\((.*)\)$/.exec(text)?.[1].trim() ?? text);
    if (grouped) {
      const [, whole, mark, fraction = ''] = grouped;
      this.groupMark = mark;
      this.re = this.real(whole.replaceAll(mark, '') + fraction);
    } else if (complex) {
      const [, re, sign, im] = complex;
      if (!re && !sign && !im) return; // A lone i is a heading.
      this.re = this.real(re ?? '0');
      this.im = this.real(sign + (im ?? '1'));
    } else if (pair) {
      this.re = this.real(pair[1].trim());
      this.im = this.real(pair[2].trim());
    } else this.re = this.real(text);
  }

  private real(text: string): number {
    if (this.decimal === 'point') return parseDecimal(text, 0, text.length);
    return /\.|,$/.test(text) ? NaN : parseDecimal(text.replace(',', '.'), 0, text.length);
  }
}

/** A quote that follows a blank is text to CSV, but not to those who type one. */
function unquote(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text[0] === '"' && text.endsWith('"') ? text.slice(1, -1).trim() : text;
}

function csvParser(delimiter: string): Papa.Parser {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs read no CSV
  const { Parser } = require('papaparse') as typeof Papa;
  return new Parser({ delimiter, newline: '\n' });
}
