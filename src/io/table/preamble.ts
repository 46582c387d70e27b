// What stands above the first row of numbers: titles, comments, a header, Excel's "sep=;".
import { LineError, quote } from '../file-error';
import type { Row } from '../lines';
import { Dialect, SEPARATORS, type DecimalMark, type Separator } from './dialect';
import { LIKE_A_VALUE } from './layout';
import { likeliestFault, Reading } from './reading';

const MAX_LINES = 100;

/** What pandas puts above an index and unnamed columns, unless the rows below are indented too. */
const UNNAMED = /^([,;\t|])0(\1\d+)*$/;

/** MATLAB and Octave display a factor above numbers that they have divided by it. */
const COMMON_FACTOR = /^\s*\d\.0*e[+-]\d+\s*\*\s*$/i;

export class Preamble {
  /** Why the last line is no row of numbers. */
  fault?: LineError;
  /** The same, if it looks like one that is spoilt. */
  suspect?: LineError;
  firstSuspect?: LineError;

  private readonly lines: Row[] = [];
  private separator?: Separator;

  /** @param comment The last one so far, which is where NumPy puts a header. */
  constructor(
    private readonly options: { length?: number; decimal?: DecimalMark },
    public comment?: Row,
  ) {}

  /** Takes a line. If the table has begun, gives its readings, up to and with this line. */
  read(row: Row): Reading[] | undefined {
    if (COMMON_FACTOR.test(row.text)) {
      const remedy = 'save the numbers rather than their display';
      throw new LineError(row.line, `${quote(row.text.trim())} is a common factor; ${remedy}`);
    }
    const declared = /^\ufeff?"?sep=(.)"?$/i.exec(row.text)?.[1];
    const last = this.lines.at(-1);
    if (declared) this.separator = SEPARATORS.find((separator) => separator === declared);
    else if (last && UNNAMED.test(last.text) && row.text[0] === last.text[0]) {
      const readings = this.readingsOf(this.lines.pop()!).filter(({ fault }) => !fault);
      for (const reading of readings) reading.add(row);
      if (readings.length > 0) return readings;
    } else if (UNNAMED.test(row.text)) this.lines.push(row);
    else {
      const readings = this.readingsOf(row);
      if (readings.some(({ fault }) => !fault)) return readings;
      this.passOver(row, likeliestFault(readings));
    }
    return undefined;
  }

  private readingsOf(row: Row): Reading[] {
    const { length, decimal } = this.options;
    const marks = decimal ? [decimal] : (['point', 'comma'] as const);
    const separators = this.separator
      ? [this.separator]
      : SEPARATORS.filter((separator) => separator === ' ' || row.text.includes(separator));
    return separators
      .flatMap((separator) => marks.map((mark) => new Dialect(separator, mark)))
      .map((dialect) => new Reading(dialect, row, this.headersFor(dialect), length));
  }

  /** A comment counts as a header only where it has cells. */
  private headersFor(dialect: Dialect): string[] {
    if (this.lines.length > 0) return this.lines.slice(-2).map(({ text }) => text);
    const text = this.comment?.text.replace(/^[#%]+ */, '') ?? '';
    return text.includes(',') || (dialect.split(text)?.length ?? 0) > 1 ? [text] : [];
  }

  private passOver(row: Row, fault: LineError): void {
    this.fault = fault;
    const last = this.lines.at(-1);
    // A spoilt row may make the next look wrong too, so the first of a kind takes the blame.
    const earlier = last && cellsIn(last) === cellsIn(row) ? this.suspect : undefined;
    this.suspect = LIKE_A_VALUE.test(row.text) ? (earlier ?? fault) : undefined;
    this.firstSuspect ??= this.suspect;
    // A quoted heading may have a line break in it.
    if (last && hasOpenQuote(last) && hasOpenQuote(row)) last.text += ` ${row.text}`;
    else if (this.lines.push(row) > MAX_LINES) {
      const limit = `the limit of ${MAX_LINES} lines of titles`;
      throw this.firstSuspect ?? new LineError(row.line, `no row of numbers within ${limit}`);
    }
  }
}

function cellsIn({ text }: Row): number {
  return text.split(/[,;\t|]/).length;
}

function hasOpenQuote({ text }: Row): boolean {
  return text.split('"').length % 2 === 0;
}
