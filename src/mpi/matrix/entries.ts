// Entries of a matrix, in lists and in the mail.
import { widthOf } from '../../kernels/scalar';
import type { Field } from '../../kernels/scalar';
import type { CompressedRows, Coordinates } from '../../kernels/storage';
import { assemble } from '../../matrix/assemble';
import type { Letter } from '../world/mail';
import { forEachRecord } from '../world/mail';
import type { Parcel } from '../world/transport';

export type Visit = (row: number, column: number, re: number, im: number) => void;

export function forEachCoordinate(
  { field, count, rows, columns, values }: Coordinates,
  visit: Visit,
): void {
  const width = widthOf(field);
  for (let k = 0; k < count; k++)
    visit(rows[k], columns[k], values[width * k], width === 2 ? values[2 * k + 1] : 0);
}

export function forEachInRow(
  { field, rowStart, columns, values }: CompressedRows,
  i: number,
  visit: Visit,
): void {
  const width = widthOf(field);
  for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
    visit(i, columns[p], values[width * p], width === 2 ? values[2 * p + 1] : 0);
}

/** The numbers that an entry takes in a letter. */
export const entryLength = (field: Field): number => 2 + widthOf(field);

export function putEntry(
  letter: Letter,
  field: Field,
  row: number,
  column: number,
  re: number,
  im: number,
): void {
  letter.put(row).put(column).put(re);
  if (field === 'complex') letter.put(im);
}

export function forEachMailed(parcels: readonly Parcel[], field: Field, visit: Visit): void {
  forEachRecord(parcels, entryLength(field), (data, at) =>
    visit(data[at], data[at + 1], data[at + 2], field === 'complex' ? data[at + 3] : 0),
  );
}

/** A list that grows past its first capacity if it must. */
export class Entries implements Coordinates {
  readonly base = 0;
  count = 0;
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;

  constructor(
    readonly field: Field,
    capacity = 0,
  ) {
    this.rows = new Int32Array(capacity);
    this.columns = new Int32Array(capacity);
    this.values = new Float64Array(capacity * widthOf(field));
  }

  add(row: number, column: number, re: number, im: number): void {
    if (this.count === this.rows.length) this.grow();
    const k = this.count++;
    this.rows[k] = row;
    this.columns[k] = column;
    if (this.field === 'real') this.values[k] = re;
    else {
      this.values[2 * k] = re;
      this.values[2 * k + 1] = im;
    }
  }

  /** Entries at one position are added. */
  toRows(rowCount: number, columnCount: number): CompressedRows {
    return assemble(this, rowCount, columnCount, { duplicates: 'sum', zeros: 'keep' });
  }

  private grow(): void {
    const { rows, columns, values } = this;
    const capacity = 1024 + Math.ceil(1.5 * this.count);
    (this.rows = new Int32Array(capacity)).set(rows);
    (this.columns = new Int32Array(capacity)).set(columns);
    (this.values = new Float64Array(capacity * widthOf(this.field))).set(values);
  }
}
