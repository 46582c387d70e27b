// A table as one dialect reads it, and how likely it is to be meant so.
import { LineError, quote } from '../file-error';
import { MAX_VECTOR_ELEMENTS, MAX_VECTORS } from '../header';
import { whyNotANumber, type Row } from '../lines';
import type { Vector } from '../vector';
import type { Dialect } from './dialect';
import { complexPairs, filled, layoutOf, numberIn, type Layout } from './layout';

/** What follows a decimal comma, and is seldom written as a number of its own. */
const FRACTION = /^(0\d|\d{10,}$|\d\d+e)/i;

export class Reading {
  readonly layout: Layout;
  rows = 0;
  /** Why the file is not in this dialect. Errors are costly, and most of these are never shown. */
  fault?: { line: number; message: string; numbersRead: number };

  /** By rows, as re, im pairs. */
  private values = new Float64Array(0);
  private readonly complexColumns = new Set<number>();
  private cutsNumbers = false;
  private quoted = false;

  /** @param length The number of rows to insist on. */
  constructor(
    readonly dialect: Dialect,
    readonly first: Row,
    private readonly headers: string[],
    private readonly length?: number,
  ) {
    this.layout = layoutOf(dialect, first.text, headers);
    const count = this.layout.places.length;
    if (count > MAX_VECTORS && count !== length) {
      throw new LineError(first.line, `${count} columns are past the limit of ${MAX_VECTORS}`);
    }
    this.add(first);
  }

  add(row: Row): void {
    const { dialect, length } = this;
    const { places } = this.layout;
    const cells = dialect.split(row.text);
    if (!cells) return this.fail(row, `the quotes do not pair in ${quote(row.text.trim())}`);
    if ((this.rows + 1) * places.length > MAX_VECTOR_ELEMENTS) {
      throw new LineError(
        row.line,
        `the table is past the limit of ${MAX_VECTOR_ELEMENTS} elements`,
      );
    }
    let at = 2 * this.rows * places.length;
    this.reserve(at + 2 * places.length);
    for (let j = 0; j < places.length; j++) {
      const cell = cells[places[j]] ?? '';
      if (!dialect.read(cell)) return this.fail(row, this.describe(cell, places[j]), j);
      this.values[at++] = dialect.re;
      this.values[at++] = dialect.im ?? 0;
      if (dialect.im !== undefined) this.complexColumns.add(j);
      this.cutsNumbers ||= dialect.separator === ',' && (j ? FRACTION.test(cell) : cell === '-0');
    }
    this.checkOtherCells(row, cells);
    this.quoted ||= row.text.includes('"');
    // One row too many may yet prove to be a header, or the only row.
    if (++this.rows > (length ?? Infinity) + 1) {
      this.fail(row, `expected ${length} rows of numbers, but there are more`);
    }
  }

  /** Counts the signs that the file means something else. */
  get doubts(): number {
    const { separator, decimal, groupMark } = this.dialect;
    // Only some writers group digits, and those keep the groups apart from their separator, if any.
    const lone = this.layout.names?.length === 1;
    const oddGroups =
      groupMark === '.'
        ? separator !== ';'
        : groupMark === ',' && separator !== '\t' && !this.quoted && !lone;
    const twoRoles = separator === ',' && decimal === 'comma' && !this.quoted;
    return [this.cutsNumbers, oddGroups, twoRoles, !this.headerAgrees()].filter(Boolean).length;
  }

  /** The values of a row, as this dialect understands it. */
  valuesOf({ text }: Row): string {
    const cells = this.dialect.split(text)!;
    const value = (place: number): string => {
      this.dialect.read(cells[place]);
      const { re, im } = this.dialect;
      return im === undefined ? `${re}` : `(${re}, ${im})`;
    };
    return this.layout.places.map(value).join(' and ');
  }

  /** Whether the values are the same, from row `from` on. */
  agreesWith(other: Reading, from: number): boolean {
    const size = 2 * this.layout.places.length;
    if (size !== 2 * other.layout.places.length) return false;
    for (let k = size * from; k < size * this.rows; k++) {
      if (this.values[k] !== other.values[k]) return false;
    }
    return true;
  }

  /** The columns, or a lone row, unless they have not the length asked for. */
  vectors(): Vector[] | undefined {
    const { rows, length } = this;
    const { places, names } = this.layout;
    const count = places.length;
    const pairs = complexPairs(this.complexColumns.size === 0 ? (names ?? []) : []);
    if (rows === 1 && count > 1 && count === (length ?? count) && pairs.size === 0) {
      return [this.gather(0, 2, count, this.complexColumns.size > 0 ? 1 : 0)];
    }
    const skipped = rows - 1 === length && this.isNumberedHeader() ? 1 : 0;
    if (rows - skipped !== (length ?? rows)) return undefined;

    const column = (j: number, imaginary: number, name?: string): Vector => ({
      ...this.gather(2 * (skipped * count + j), 2 * count, rows - skipped, imaginary),
      ...(name && { name }),
    });
    const imaginaryParts = new Set(pairs.values());
    return places.flatMap((_, j) => {
      if (imaginaryParts.has(j)) return [];
      if (pairs.has(j)) return [column(j, 2 * (pairs.get(j)! - j))];
      return [column(j, this.complexColumns.has(j) ? 1 : 0, names?.[j])];
    });
  }

  private checkOtherCells(row: Row, cells: string[]): void {
    const { places, remarks, label } = this.layout;
    const refuse = (message: string): void => this.fail(row, message, places.length);
    const skips = (k: number): boolean => k === label?.place || remarks.includes(k);
    const found = filled(cells).filter((k) => !skips(k)).length;
    const number = remarks.find((k) => this.dialect.read(cells[k] ?? ''));
    if (found !== places.length || found === 0) {
      const wanted = `${places.length} number${places.length === 1 ? '' : 's'}, as on line ${this.first.line}`;
      refuse(`expected ${wanted}, but found ${found}: ${quote(row.text.trim())}`);
    } else if (number !== undefined) {
      const text = quote(this.dialect.split(this.first.text)![number]);
      this.fail(this.first, `${text} is not a number`, places.length);
    } else if (
      label &&
      label.first >= 0 &&
      (label.first > 1 || numberIn(this.dialect, cells[label.place]) !== label.first + this.rows)
    ) {
      // The values are not moved to match their numbers.
      refuse(
        `the rows must be numbered in order from 0 or 1, but this is ${quote(cells[label.place] ?? '')}`,
      );
    }
  }

  /** Whether the header has as many cells as the rows. A comma before a blank is as likely to be prose. */
  private headerAgrees(): boolean {
    const { places, names, label, remarks } = this.layout;
    const text = this.headers.at(-1)?.replace(/"[^"]*"/g, '"');
    if (text === undefined || text.includes(', ')) return true;
    const alone = places.length + remarks.length === 1 && !label;
    return alone ? !text.includes(',') : names !== undefined;
  }

  /** pandas heads unnamed columns 0, 1, 2 and so on. A lone 0 could as well be a value. */
  private isNumberedHeader(): boolean {
    const cells = this.dialect.split(this.first.text)!;
    return !this.layout.names && cells.length > 1 && cells.every((cell, j) => cell === `${j}`);
  }

  /** Every `stride`-th value from `start` on. Unless `imaginary` is 0, that is the offset of their other parts. */
  private gather(start: number, stride: number, length: number, imaginary: number): Vector {
    const values = new Float64Array(imaginary ? 2 * length : length);
    for (let k = 0, at = start; k < values.length; at += stride) {
      values[k++] = this.values[at];
      if (imaginary) values[k++] = this.values[at + imaginary];
    }
    return { field: imaginary ? 'complex' : 'real', values };
  }

  private reserve(size: number): void {
    if (size <= this.values.length) return;
    const shorter = this.values;
    (this.values = new Float64Array(Math.ceil(1.5 * size))).set(shorter);
  }

  private describe(cell: string, place: number): string {
    if (cell === '') return `column ${place + 1} has no value`;
    const { decimal } = this.dialect;
    const foreign = decimal === 'point' ? /^[+-]?\d*,\d/ : /^[+-]?\d*\.\d/;
    if (/^[^a-df-z]*$/i.test(cell) && foreign.test(cell)) {
      return `${quote(cell)} is not a number in a file with decimal ${decimal}s`;
    }
    return `${quote(cell)} ${whyNotANumber(cell.replace(/[,;]/g, '.'))}`;
  }

  private fail({ line }: Row, message: string, numbersRead = 0): void {
    this.fault = { line, message, numbersRead };
  }
}

/** The complaint of the reading that got furthest along the line. */
export function likeliestFault(readings: Reading[]): LineError {
  const faults = readings.map(({ fault }) => fault!);
  const { line, message } = faults.reduce((a, b) => (b.numbersRead > a.numbersRead ? b : a));
  return new LineError(line, message);
}
