import { widthOf, type Field } from '../kernels/scalar';
import { SparseMatrix } from '../matrix/sparse-matrix';

/** A list of entries that grows with the data, so that no header decides what is allocated. */
export class EntryList {
  length = 0;
  rows = new Int32Array(1024);
  columns = new Int32Array(1024);
  values: Float64Array;
  private readonly width: number;

  constructor(private readonly field: Field) {
    this.width = widthOf(field);
    this.values = new Float64Array(1024 * this.width);
  }

  push(row: number, column: number, re: number, im: number): void {
    if (this.length === this.rows.length) this.grow();
    const k = this.length++;
    this.rows[k] = row;
    this.columns[k] = column;
    this.values[k * this.width] = re;
    if (this.width === 2) this.values[2 * k + 1] = im;
  }

  /** Visits the entries that are there now; `visit` may push more. */
  forEach(visit: (row: number, column: number, re: number, im: number, k: number) => void): void {
    for (let k = 0, count = this.length; k < count; k++) {
      const im = this.width === 2 ? this.values[2 * k + 1] : 0;
      visit(this.rows[k], this.columns[k], this.values[k * this.width], im, k);
    }
  }

  toMatrix(n: number, hermitian = false): SparseMatrix {
    return SparseMatrix.fromTriplets({
      n,
      rows: this.rows.subarray(0, this.length),
      columns: this.columns.subarray(0, this.length),
      values: this.values.subarray(0, this.length * this.width),
      field: this.field,
      hermitian,
    });
  }

  private grow(): void {
    const capacity = Math.ceil(1.5 * this.length);
    const { rows, columns, values } = this;
    (this.rows = new Int32Array(capacity)).set(rows);
    (this.columns = new Int32Array(capacity)).set(columns);
    (this.values = new Float64Array(capacity * this.width)).set(values);
  }
}
