import type { Apply, Vector } from '../../kernels/dense';
import { widthOf } from '../../kernels/scalar';
import type { Band } from './band';

/** Products with a band, on vectors that keep local row i at `position[i]`. Absent: in order. */
export class BandProduct {
  private readonly width: number;
  private readonly exported: Int32Array;
  private readonly border: Int32Array;

  constructor(
    private readonly A: Band,
    position?: Int32Array,
  ) {
    const placesOf = (rows: Int32Array): Int32Array =>
      position ? rows.map((i) => position[i]) : rows;
    this.width = widthOf(A.block.field);
    this.exported = placesOf(A.halo.exported);
    this.border = placesOf(A.border);
  }

  /** y ← Ax. The ghosts travel while the block is applied. */
  multiply(byBlock: Apply, x: Vector, y: Vector): void {
    this.A.halo.send(x, this.width, this.exported);
    byBlock(x, y);
    const ghosts = this.A.halo.receive(this.width);
    if (this.width === 1) this.addReal(ghosts, y);
    else this.addComplex(ghosts, y);
  }

  private addReal(ghosts: Vector, y: Vector): void {
    const { rowStart, columns, values } = this.A.coupling;
    const [rows, places] = [this.A.border, this.border];
    for (let k = 0, p = 0; k < rows.length; k++) {
      let sum = 0;
      for (const end = rowStart[rows[k] + 1]; p < end; p++) sum += values[p] * ghosts[columns[p]];
      y[places[k]] += sum;
    }
  }

  private addComplex(ghosts: Vector, y: Vector): void {
    const { rowStart, columns, values } = this.A.coupling;
    const [rows, places] = [this.A.border, this.border];
    for (let k = 0, p = 0; k < rows.length; k++) {
      let re = 0;
      let im = 0;
      for (const end = rowStart[rows[k] + 1]; p < end; p++) {
        const j = 2 * columns[p];
        re += values[2 * p] * ghosts[j] - values[2 * p + 1] * ghosts[j + 1];
        im += values[2 * p] * ghosts[j + 1] + values[2 * p + 1] * ghosts[j];
      }
      y[2 * places[k]] += re;
      y[2 * places[k] + 1] += im;
    }
  }
}
