import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, int, Integers, lesser, newIntegers } from '../../kernels/dual/host';
import { FRESH, Multiplier } from '../../kernels/dual/product';
import { MAX_PANEL, Panel } from './panel';

/** The rows of a product that are formed at once, so that they are scattered from the cache. */
const STRIP: int = 128;

/** Subtracts a dense product L·U from scattered rows and columns of the panel. */
export class Strips {
  /** The panel's columns that those of U stand for. */
  readonly columns: Integers = newIntegers(MAX_PANEL);
  count: int = 0;
  private readonly multiplier: Multiplier;
  private readonly product: Doubles;

  /** @param places Where each row of L is in the panel. */
  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly panel: Panel,
    private readonly places: Integers,
    n: int,
  ) {
    this.multiplier = new Multiplier(arithmetic.complex, n);
    this.product = arithmetic.elements(MAX_PANEL * lesser(STRIP, n));
  }

  /** With the rows of L from `top` to `bottom`. The other arguments are those of BLAS. */
  subtract(top: int, bottom: int, depth: int, L: Doubles, ldl: int, U: Doubles, ldu: int): void {
    const count = this.count;
    for (; top < bottom; top += STRIP) {
      const rows = lesser(STRIP, bottom - top);
      const strip = this.arithmetic.from(L, top);
      this.multiplier.subtract(rows, count, depth, strip, ldl, U, ldu, this.product, rows, FRESH);
      for (let q = 0; q < count; q++) this.stageScatter(q, top, rows);
    }
  }

  private stageScatter(q: int, top: int, rows: int): void {
    const product = this.product;
    const x = this.panel.values;
    const places = this.places;
    const origin = this.columns[q] * this.panel.height;
    const shift = q * rows - top;
    const end = top + rows;
    if (!this.arithmetic.complex) {
      for (let i = top; i < end; i++) x[origin + places[i]] += product[shift + i];
    } else {
      for (let i = top; i < end; i++)
        this.arithmetic.add(product, shift + i, x, origin + places[i]);
    }
  }
}
