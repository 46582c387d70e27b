// Applies a run of pivots to a tile of their front, by matrix products.
import { discard, Doubles, int, lesser, newDoubles, tail } from '../../kernels/dual/host';
import { clear } from '../../kernels/dual/loops';
import { FRESH, LOWER, Multiplier, SUBTRACT } from '../../kernels/dual/product';
import { Factor, Form } from './factor';
import { Front } from './front';
import { Scalar } from './scalar';

/** No tile has more columns, and D·Lᴴ is formed for no more pivots at once. */
const MAX_TILE: int = 256;

/** Rows are written across the columns, which at a power of two apart would share a few sets of the cache. */
function paddedLength(length: int): int {
  return length < 32 ? length : length | 8;
}

/** Each thread needs its own. */
export class Updater {
  /** The pivots to apply. */
  private first: int = 0;
  private end: int = 0;
  private readonly hermitian: boolean;
  private readonly multiplier: Multiplier;
  private readonly alpha: Scalar;
  private readonly weights: Doubles;

  constructor(factor: Factor) {
    const side = lesser(MAX_TILE, factor.tree.n);
    this.hermitian = factor.form !== Form.Symmetric;
    this.multiplier = new Multiplier(factor.complex, lesser(factor.tree.n, 1 << 20));
    this.alpha = new Scalar(factor.complex);
    this.weights = newDoubles((factor.complex ? 2 : 1) * (side + 8) * side);
  }

  withPivots(first: int, end: int): Updater {
    this.first = first;
    this.end = end;
    return this;
  }

  /** The rows from `top` up to `bottom` of some columns of the panel. For LU, `solveRows` comes first. */
  updatePanel(front: Front, top: int, bottom: int, from: int, to: int): void {
    const mode = !front.general && top === from ? LOWER : SUBTRACT;
    this.subtract(front, top, bottom, from, to, front.from(top, from), front.size, mode);
  }

  /** The columns of a symmetric panel that follow the pivots, up to `to`. */
  updateWindow(front: Front, first: int, end: int, to: int): void {
    this.withPivots(first, end);
    for (let j = end; j < to; j += MAX_TILE) {
      this.updatePanel(front, j, front.size, j, lesser(j + MAX_TILE, to));
    }
  }

  /** Sets a strip of the update to what the pivots contribute. For LU it also finishes the right part. */
  formUpdate(front: Front, from: int, to: int): void {
    const summed = front.summed;
    if (front.general) {
      this.solveRows(front, summed + from, summed + to);
      const delayed = tail(front.column(summed + from), front.width * this.end);
      this.subtract(front, this.end, summed, summed + from, summed + to, delayed, summed, SUBTRACT);
    }
    const top = front.updateTop(from);
    const strip = tail(front.updateColumn(from), front.width * top);
    const mode = front.general ? FRESH : FRESH | LOWER;
    const stride = front.border - top;
    this.subtract(front, summed + top, front.size, summed + from, summed + to, strip, stride, mode);
  }

  /** LU: turns the pivots' rows of some columns into rows of U. */
  solveRows(front: Front, from: int, to: int): void {
    const stride = from < front.summed ? front.size : front.summed;
    this.solveLower(front, this.first, this.end, front.column(from), stride, to - from);
  }

  release(): void {
    this.multiplier.release();
    discard(this.weights);
  }

  /** B ← L⁻¹B on the rows from `first` up to `end`, by halves. */
  private solveLower(
    front: Front,
    first: int,
    end: int,
    b: Doubles,
    stride: int,
    count: int,
  ): void {
    const width = front.width;
    if (end - first <= 4) {
      for (let k = first; k < end; k++) {
        for (let i = k + 1; i < end; i++) {
          const alpha = this.alpha.load(front.panel, front.at(i, k)).negate();
          alpha.addAcross(count, tail(b, width * k), stride, tail(b, width * i), stride, false);
        }
      }
      return;
    }
    const middle = first + (((end - first + 4) >> 3) << 2);
    this.solveLower(front, first, middle, b, stride, count);
    // prettier-ignore
    this.multiplier.subtract(
      end - middle, count, middle - first, front.from(middle, first), front.size,
      tail(b, width * first), stride, tail(b, width * middle), stride,
    );
    this.solveLower(front, middle, end, b, stride, count);
  }

  /** C ← C − L·U or C − L·D·Lᴴ, on those rows and columns of the front. */
  // prettier-ignore
  private subtract(
    front: Front, top: int, bottom: int, from: int, to: int, c: Doubles, stride: int, mode: int,
  ): void {
    if (top === bottom) return;
    const first = this.first;
    const end = this.end;
    if (front.general) {
      const upper = tail(front.column(from), front.width * first);
      this.multiplier.subtract(
        bottom - top, to - from, end - first, front.from(top, first), front.size,
        upper, from < front.summed ? front.size : front.summed, c, stride, mode,
      );
      return;
    }
    for (let k = first; k < end || k === first; k += MAX_TILE) {
      const depth = lesser(MAX_TILE, end - k);
      this.weigh(front, k, depth, from, to - from);
      this.multiplier.subtract(
        bottom - top, to - from, depth, front.from(top, k), front.size,
        this.weights, paddedLength(depth), c, stride, k === first ? mode : mode & ~FRESH,
      );
    }
  }

  /** The weights become `depth` rows and `count` columns of D·Lᴴ, from (first, from) on. */
  private weigh(front: Front, first: int, depth: int, from: int, count: int): void {
    const alpha = this.alpha;
    const hermitian = this.hermitian;
    const stride = paddedLength(depth);
    clear(front.width * stride * count, this.weights);
    for (let k = first; k < first + depth; k++) {
      const row = tail(this.weights, front.width * (k - first));
      alpha.load(front.panel, front.at(k, k));
      alpha.addAcross(count, front.from(from, k), 1, row, stride, hermitian);
      if (k > this.first && !alpha.load(front.panel, front.at(k - 1, k)).isZero())
        alpha.addAcross(count, front.from(from, k - 1), 1, row, stride, hermitian);
      if (k + 1 < this.end && !alpha.load(front.panel, front.at(k, k + 1)).isZero()) {
        alpha.conjugateIf(hermitian);
        alpha.addAcross(count, front.from(from, k + 1), 1, row, stride, hermitian);
      }
    }
  }
}
