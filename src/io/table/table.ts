// Columns of numbers as people save them. Nothing declares the separator or the decimal mark, so every
// dialect that fits the first row reads on, until a line refutes it. Those left must agree.
import { LineError, quote } from '../file-error';
import { isBanner } from '../header';
import type { Line, Row } from '../lines';
import type { Reader } from '../parse';
import type { Vector } from '../vector';
import type { DecimalMark } from './dialect';
import { Preamble } from './preamble';
import { likeliestFault, type Reading } from './reading';

export interface TableOptions {
  /** The length to insist on, such as the order of the matrix. */
  length?: number;
  /** The decimal mark of a plain or CSV file. Only one that is ambiguous needs it. */
  decimal?: DecimalMark;
}

export interface Table {
  vectors: Vector[];
  /** Nothing in the file says what its columns are. */
  bare?: boolean;
  /** The columns of text that were passed over, counted from 0. */
  remarks?: number[];
}

const EMPTY_ROW = /^[\s,;|"]*$/;
/** What a spreadsheet puts for a failed formula, and would pass for a comment. */
const FORMULA_ERROR = /^\s*#(N\/?[AV]\b|[A-Z/0]+[!?])/;

export class TableReader implements Reader<Table> {
  private readonly preamble: Preamble;
  /** Empty until the first row of numbers. */
  private readings: Reading[] = [];
  /** The first row on which they differ. */
  private disputed?: Row;
  private lastRow = 0;
  /** The first line between two rows that is not one itself. */
  private gap = 0;

  /** @param comment The last one before the first line. */
  constructor(
    private readonly options: TableOptions,
    comment?: Row,
  ) {
    const failure = comment && FORMULA_ERROR.exec(comment.text);
    if (failure) throw new LineError(comment.line, `${quote(failure[0])} is not a number`);
    this.preamble = new Preamble(options, comment);
  }

  read(line: Line): void {
    const row = { text: line.verbatim.replace(/\s#(\s.*)?$/, ''), line: line.number };
    if (EMPTY_ROW.test(row.text)) return;
    for (const reading of this.readings) reading.add(row);
    const readings = this.readings.length > 0 ? this.readings : this.preamble.read(row);
    if (!readings) return;

    const sound = readings.filter(({ fault }) => !fault);
    if (sound.length === 0) throw likeliestFault(readings);
    if (sound.length < readings.length) this.disputed = undefined;
    const differs = (other: Reading, k: number): boolean =>
      k > 0 && !other.agreesWith(sound[0], other.rows - 1);
    if (!this.disputed && sound.some(differs)) this.disputed = row;
    if (this.lastRow && row.line > this.lastRow + 1) this.gap ||= this.lastRow + 1;
    this.lastRow = row.line;
    this.readings = sound;
  }

  skip(line: Line): void {
    const text = line.toString();
    if (isBanner(line)) line.fail('a Matrix Market banner must come before all other text');
    if (FORMULA_ERROR.test(text)) this.read(line);
    else if (text) this.preamble.comment = { text, line: line.number };
  }

  finish(lastLine: number): Table {
    const { suspect, firstSuspect } = this.preamble;
    if (this.readings.length === 0) {
      throw firstSuspect ?? new LineError(lastLine, 'the file has no row of numbers');
    }
    const whole = this.readings
      .map((reading) => ({ reading, vectors: reading.vectors() }))
      .filter(({ vectors }) => vectors);
    // Only the number of rows can vouch that a suspect line was a heading, and not a spoilt first row.
    const { length = Infinity } = this.options;
    if (suspect && !whole.some(({ reading }) => reading.rows >= length)) throw suspect;
    if (whole.length === 0) throw this.wrongLength();

    const least = Math.min(...whole.map(({ reading }) => reading.doubts));
    const [{ reading, vectors }, ...rivals] = whole.filter(
      ({ reading }) => reading.doubts === least,
    );
    const rival = rivals.find((other) => !other.reading.agreesWith(reading, 0));
    if (rival) throw ambiguity(reading, rival.reading, this.disputed);
    const { names, remarks } = reading.layout;
    return { vectors: vectors!, bare: names === undefined, remarks };
  }

  private wrongLength(): LineError {
    const [{ rows, first, layout }] = this.readings;
    const { length } = this.options;
    const { fault } = this.preamble;
    const parts = [
      `expected ${length} rows of numbers, but there ${rows === 1 ? 'is' : 'are'} ${rows}`,
    ];
    if (layout.places.length === length) parts.push('each vector must be a column, not a row');
    else if (rows - 1 === length) parts.push(`if line ${first.line} is a header, begin it with #`);
    else if (rows < length! && this.gap) parts.push(`line ${this.gap} holds no value`);
    else if (rows + 1 === length && fault) {
      parts.push(`line ${fault.line} was taken as a header, since ${fault.message}`);
    }
    return new LineError(this.lastRow, parts.join('; '));
  }
}

function ambiguity(a: Reading, b: Reading, disputed?: Row): LineError {
  const row = disputed && a.valuesOf(disputed) !== b.valuesOf(disputed) ? disputed : a.first;
  const [one, other] = [a, b].map((reading) =>
    reading.valuesOf(row).replace(/(?<=^.{40}).+/, '...'),
  );
  const meanings =
    one === other
      ? 'the rows from here on may be read in two ways'
      : `${quote(row.text.trim())} may mean ${one}, or ${other}`;
  const cause =
    a.dialect.decimal === b.dialect.decimal
      ? 'the separator is ambiguous; quote the numbers, or leave their digits ungrouped'
      : 'the decimal mark is ambiguous; say whether it is a point or a comma (--decimal)';
  return new LineError(row.line, `${meanings}: ${cause}`);
}
