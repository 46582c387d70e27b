import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, greater, int, Integers, lesser } from '../../kernels/dual/host';
import { lowestBit, newIntegers } from '../../kernels/dual/host';
import { FRESH, Multiplier } from '../../kernels/dual/product';
import { MAX_PANEL, Panel } from './panel';
import { Store } from './store';
import { Substitution } from './substitute';

/** The most columns in a supernode. It decides how U is shared between the two arrays of values. */
export const MAX_SUPERNODE: int = 200;

/** A dense product pays for segments this long, in this many columns, with this many rows under them. */
const MIN_DEPTH: int = 6;
const MIN_COLUMNS: int = 3;
const MIN_ROWS: int = 16;

/** The rows that are solved for by substitution between two products. */
const TRIANGLE: int = 8;
/** The rows of a product that are formed at once, so that they are scattered from the cache. */
const STRIP: int = 128;

/** Applies one supernode to columns of the panel: a triangular solve, and then a product. */
export class Updater {
  /** Those of the rows of the selected supernode. */
  readonly places: Integers;
  private supernode: int = 0;
  private readonly substitution: Substitution;
  private readonly multiplier: Multiplier;
  /** The columns that are left to the dense product, and the rows at which their segments begin. */
  private readonly columns: Integers;
  private readonly starts: Integers;
  private readonly segments: Doubles;
  private readonly strip: Doubles;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly store: Store,
    private readonly panel: Panel,
    n: int,
  ) {
    const places = newIntegers(n);
    this.places = places;
    this.substitution = new Substitution(arithmetic.complex, store.values, places);
    this.multiplier = new Multiplier(arithmetic.complex, n);
    this.columns = newIntegers(MAX_PANEL);
    this.starts = newIntegers(MAX_PANEL);
    this.segments = arithmetic.elements(MAX_PANEL * lesser(MAX_SUPERNODE, n));
    this.strip = arithmetic.elements(MAX_PANEL * lesser(STRIP, n));
  }

  select(s: int): void {
    const start = this.store.rowStart[s];
    const height = this.store.height(s);
    const rows = this.store.rows;
    const placeOf = this.panel.placeOf;
    const places = this.places;
    for (let i = 0; i < height; i++) places[i] = placeOf[rows[start + i]];
    this.supernode = s;
    this.substitution.valueStart = this.store.valueStart[s];
    this.substitution.height = height;
  }

  /** Applies its columns, from `from` on, to those of the panel that `mask` names. */
  stageApply(from: int, mask: int): void {
    const store = this.store;
    const start = store.rowStart[this.supernode];
    const width = store.width(this.supernode);
    const height = this.substitution.height;
    this.substitution.values = store.values;
    let count = 0;
    for (let k = from; mask !== 0; k++) {
      let beginning = mask & this.panel.masks[store.rows[start + k]];
      mask ^= beginning;
      for (; beginning !== 0; beginning &= beginning - 1) {
        const c = lowestBit(beginning);
        if (width - k < MIN_DEPTH || height - k < MIN_ROWS) this.substitute(c, k, width);
        else {
          this.columns[count] = c;
          this.starts[count++] = k;
        }
      }
    }
    if (count >= MIN_COLUMNS) this.stageApplyDense(count, this.starts[0], width);
    else for (let q = 0; q < count; q++) this.substitute(this.columns[q], this.starts[q], width);
  }

  /** Moves column c, on the rows of the supernode, out of the panel. */
  moveColumn(c: int, target: Doubles, at: int): void {
    const arithmetic = this.arithmetic;
    const values = this.panel.values;
    const origin = c * this.panel.height;
    const places = this.places;
    const height = this.substitution.height;
    for (let i = 0; i < height; i++) {
      arithmetic.copy(values, origin + places[i], target, at + i);
      arithmetic.assign(0, values, origin + places[i]);
    }
  }

  private substitute(c: int, from: int, to: int): void {
    const height = this.substitution.height;
    this.substitution.stageForward(from, to, height, this.panel.values, c * this.panel.height);
  }

  private stageApplyDense(count: int, from: int, to: int): void {
    for (let k = from; k < to; k += TRIANGLE) {
      const end = lesser(k + TRIANGLE, to);
      if (k > from) this.subtractProduct(count, from, k, k, end);
      this.solveTriangle(count, k, end);
    }
    const height = this.substitution.height;
    for (let top = to; top < height; top += STRIP) {
      this.subtractProduct(count, from, to, top, lesser(top + STRIP, height));
    }
  }

  /** Finishes these rows of the segments, and copies them to where the products read them. */
  private solveTriangle(count: int, from: int, to: int): void {
    const arithmetic = this.arithmetic;
    const values = this.panel.values;
    const places = this.places;
    const segments = this.segments;
    const stride = this.store.width(this.supernode);
    for (let q = 0; q < count; q++) {
      const origin = this.columns[q] * this.panel.height;
      this.substitution.stageForward(greater(from, this.starts[q]), to, to, values, origin);
      for (let k = from; k < to; k++) {
        arithmetic.copy(values, origin + places[k], segments, q * stride + k);
      }
    }
  }

  /** Subtracts from the rows `top` to `bottom` what the supernode's columns `from` to `to` give them. */
  private subtractProduct(count: int, from: int, to: int, top: int, bottom: int): void {
    const arithmetic = this.arithmetic;
    const height = this.substitution.height;
    const rows = bottom - top;
    const strip = this.strip;
    const L = arithmetic.from(
      this.store.values,
      this.substitution.valueStart + from * height + top,
    );
    const U = arithmetic.from(this.segments, from);
    const stride = this.store.width(this.supernode);
    this.multiplier.subtract(rows, count, to - from, L, height, U, stride, strip, rows, FRESH);

    const values = this.panel.values;
    const places = this.places;
    for (let q = 0; q < count; q++) {
      const origin = this.columns[q] * this.panel.height;
      const shift = q * rows - top;
      for (let i = top; i < bottom; i++)
        arithmetic.add(strip, shift + i, values, origin + places[i]);
    }
  }
}
