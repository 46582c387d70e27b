import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, greater, int, Integers, lesser } from '../../kernels/dual/host';
import { lowestBit, newIntegers } from '../../kernels/dual/host';
import { MAX_PANEL, Panel } from './panel';
import { Store } from './store';
import { Strips } from './strips';
import { Substitution } from './substitute';
import { Task } from './task';

/** The most columns in a supernode. It decides how U is shared between the two arrays of values. */
export const MAX_SUPERNODE: int = 200;

/** A dense product pays for segments this long, in this many columns, with this many rows under them. */
const MIN_DEPTH: int = 4;
const MIN_COLUMNS: int = 3;
const MIN_ROWS: int = 16;

/** The rows that are solved for by substitution between two products. */
const TRIANGLE: int = 8;

/** Applies one supernode to columns of the panel: a triangular solve, and then a product. */
export class Updater {
  /** Those of the rows of the selected supernode. */
  readonly places: Integers;
  private supernode: int = 0;
  private readonly substitution: Substitution;
  private readonly strips: Strips;
  /** For each column that is left to the strips, the row at which its segment begins, and that segment. */
  private readonly starts: Integers;
  private readonly segments: Doubles;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly store: Store,
    private readonly panel: Panel,
    task: Task,
  ) {
    const n = task.n;
    const places = newIntegers(n);
    this.places = places;
    this.substitution = new Substitution(arithmetic.complex, store.values, places);
    this.strips = new Strips(arithmetic, panel, places, task);
    this.starts = newIntegers(MAX_PANEL);
    this.segments = arithmetic.elements(MAX_PANEL * lesser(MAX_SUPERNODE, n));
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

  /** Applies all the supernodes that the panel has reached. */
  applyReached(): void {
    const panel = this.panel;
    for (let r = 0; r < panel.reachedCount; r++) {
      this.select(panel.reached[r]);
      this.stageApply(0, panel.reachedMasks[r]);
    }
  }

  /** Applies its columns, from `from` on, to those of the panel that are in the mask. */
  stageApply(from: int, mask: int): void {
    const store = this.store;
    const start = store.rowStart[this.supernode];
    const width = store.width(this.supernode);
    const height = this.substitution.height;
    const columns = this.strips.columns;
    this.substitution.values = store.values;
    let count = 0;
    for (let k = from; mask !== 0; k++) {
      let beginning = mask & this.panel.masks[store.rows[start + k]];
      mask ^= beginning;
      const isLong = width - k >= MIN_DEPTH && height - k >= MIN_ROWS;
      for (; beginning !== 0; beginning &= beginning - 1) {
        const c = lowestBit(beginning);
        if (!isLong) this.substitute(c, k, width);
        else {
          columns[count] = c;
          this.starts[count++] = k;
        }
      }
    }
    if (count >= MIN_COLUMNS) this.stageApplyDense(count, this.starts[0], width);
    else for (let q = 0; q < count; q++) this.substitute(columns[q], this.starts[q], width);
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
    const height = this.substitution.height;
    const L = this.arithmetic.from(this.store.values, this.substitution.valueStart + from * height);
    const U = this.arithmetic.from(this.segments, from);
    this.strips.count = count;
    for (let k = from; k < to; k += TRIANGLE) {
      const end = lesser(k + TRIANGLE, to);
      if (k > from) this.strips.subtract(k, end, k - from, L, height, U, to);
      this.solveTriangle(count, k, end);
    }
    this.strips.subtract(to, height, to - from, L, height, U, to);
  }

  /** Finishes these rows of the segments, and copies them to where the products read them. */
  private solveTriangle(count: int, from: int, to: int): void {
    const arithmetic = this.arithmetic;
    const values = this.panel.values;
    const places = this.places;
    const segments = this.segments;
    const stride = this.store.width(this.supernode);
    for (let q = 0; q < count; q++) {
      const origin = this.strips.columns[q] * this.panel.height;
      this.substitution.stageForward(greater(from, this.starts[q]), to, to, values, origin);
      for (let k = from; k < to; k++) {
        arithmetic.copy(values, origin + places[k], segments, q * stride + k);
      }
    }
  }
}
