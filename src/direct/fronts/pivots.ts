// Threshold pivoting within a window of the summed columns of a front, which are up to date. Pivots of
// order 2 are tested as in I. S. Duff and J. K. Reid, ACM TOMS 22 (1996), 227–257.
import { Doubles, greater, int, lesser, newDoubles } from '../../kernels/dual/host';
import { copyTo, largest } from '../../kernels/dual/loops';
import { NONE } from '../../ordering/graph';
import { Form } from './factor';
import { Front } from './front';
import { InversePair } from './pair';
import { Scalar } from './scalar';
import { swapColumns, swapRows } from './swaps';
import { Updater } from './updates';

/** LU looks no further if the diagonal entry is this near the largest of its column. */
const GOOD_ENOUGH: number = 0.25;

export class Pivoter {
  /** Over all the fronts that this thread has seen. */
  smallest: number = Infinity;
  indefinite: boolean = false;
  private readonly form: Form;
  private readonly threshold: number;
  private readonly alpha: Scalar;
  private readonly pair: InversePair;
  readonly spare: Doubles;

  constructor(
    private readonly front: Front,
    private readonly updater: Updater,
    threshold: number,
  ) {
    const factor = front.factor;
    this.form = factor.form;
    // Up to a half, a symmetric matrix always has a pivot that passes.
    this.threshold = front.general ? threshold : Math.min(threshold, 0.49);
    this.alpha = new Scalar(factor.complex);
    this.pair = new InversePair(factor.complex, factor.form !== Form.Symmetric);
    this.spare = newDoubles(front.width * factor.tree.n);
  }

  /** Moves the pivots that it finds to the start of the window, and returns where they end. */
  eliminate(from: int, to: int): int {
    let done = from;
    for (
      let j = from, failures = 0;
      failures < to - done;
      j = j + 1 < to ? greater(j + 1, done) : done
    ) {
      const count = this.front.general
        ? this.tryColumn(done, j, to)
        : this.tryDiagonal(done, j, to);
      failures = count > 0 ? 0 : failures + 1;
      done += count;
      if (done === to) break;
      if (j + 1 < done) j = done - 1;
    }
    return done;
  }

  /** For a root, which cannot delay: column k becomes a pivot, whatever it holds. */
  force(k: int, to: int): void {
    this.replace(k);
    if (this.front.general) this.applyColumn(k, to);
    else this.applySingle(k, to);
  }

  /** LU: makes column j the k-th pivot, if a summed row has a large enough entry in it. */
  private tryColumn(k: int, j: int, to: int): int {
    const front = this.front;
    const most = largest(front.width * (front.size - k), front.from(k, j));
    let row = j;
    if (this.sizeAt(j, j) < Math.max(GOOD_ENOUGH, this.threshold) * most) {
      for (let i = k; i < front.summed; i++) if (this.sizeAt(i, j) > this.sizeAt(row, j)) row = i;
      if (this.sizeAt(row, j) < this.threshold * most || this.sizeAt(row, j) === 0) return 0;
    }
    if (j !== k) swapColumns(front, k, j);
    if (row !== k) swapRows(front, k, row);
    if (most === 0) this.replace(k);
    this.applyColumn(k, to);
    return 1;
  }

  private applyColumn(k: int, to: int): void {
    const front = this.front;
    const below = front.size - k - 1;
    const multipliers = front.from(k + 1, k);
    this.note(this.alpha.load(front.panel, front.at(k, k)).modulus());
    this.alpha.invert().multiply(below, multipliers, multipliers);
    for (let j = k + 1; j < to; j++) {
      const alpha = this.alpha.load(front.panel, front.at(k, j)).negate();
      alpha.addMultiple(below, multipliers, front.from(k + 1, j));
    }
  }

  /** LDL: makes column j the k-th pivot, alone or with a partner. Returns the order of that pivot, or 0. */
  private tryDiagonal(k: int, j: int, to: int): int {
    const front = this.front;
    if (this.form === Form.Definite) {
      if (front.panel[front.width * front.at(k, k)] > 0) this.applySingle(k, to);
      else this.force(k, to);
      return 1;
    }

    const most = this.largestBeside(k, j, j);
    if (this.form === Form.Hermitian && front.width === 2) front.panel[2 * front.at(j, j) + 1] = 0;
    const diagonal = this.sizeAt(j, j);
    if (most === 0 || !(diagonal < this.threshold * most || diagonal === 0)) {
      if (j !== k) swapColumns(front, k, j);
      if (diagonal === 0) this.replace(k);
      this.applySingle(k, to);
      return 1;
    }

    const partner = this.partnerOf(k, j, to);
    if (partner === NONE) return 0;
    const first = lesser(j, partner);
    const second = greater(j, partner);
    if (!this.isStablePair(k, first, second)) return 0;
    if (first !== k) swapColumns(front, k, first);
    if (second !== k + 1) swapColumns(front, k + 1, second);
    this.applyPair(k, to);
    return 2;
  }

  private partnerOf(k: int, j: int, to: int): int {
    let partner = NONE;
    let most: number = 0;
    for (let i = k; i < to; i++) {
      const size = i === j ? 0 : this.sizeAt(greater(i, j), lesser(i, j));
      if (size <= most) continue;
      most = size;
      partner = i;
    }
    return partner;
  }

  /** Whether |P⁻¹| times the largest entries of the two columns stays within 1 / threshold. */
  private isStablePair(k: int, i: int, j: int): boolean {
    const pair = this.pair;
    if (!pair.invert(this.front, i, j, this.front.at(j, i))) return false;
    const left = this.threshold * this.largestBeside(k, i, j);
    const right = this.threshold * this.largestBeside(k, j, i);
    const across = pair.lower.modulus();
    return (
      pair.first.modulus() * left + across * right <= 1 &&
      across * left + pair.second.modulus() * right <= 1
    );
  }

  /** In column j of a symmetric front, from row k on, but for the diagonal and the row `except`. */
  private largestBeside(k: int, j: int, except: int): number {
    const front = this.front;
    const last = greater(j, except);
    let most = largest(front.width * (front.size - last - 1), front.from(last + 1, j));
    for (let i = k; i < last; i++) {
      if (i !== j && i !== except) most = Math.max(most, this.sizeAt(greater(i, j), lesser(i, j)));
    }
    return most;
  }

  private applySingle(k: int, to: int): void {
    const front = this.front;
    const alpha = this.alpha;
    const below = front.size - k - 1;
    const column = front.from(k + 1, k);
    const hermitian = this.form !== Form.Symmetric;
    if (k > 0) alpha.set(0, 0).store(front.panel, front.at(k - 1, k));
    alpha.load(front.panel, front.at(k, k));
    if (hermitian) alpha.set(alpha.re, 0).store(front.panel, front.at(k, k));
    this.indefinite = this.indefinite || alpha.re < 0;
    this.note(alpha.modulus());

    // The window takes its weights from the column as it is before the division.
    copyTo(front.width * (to - k - 1), column, this.spare);
    alpha.invert().multiply(below, column, column);
    for (let j = k + 1; j < to; j++) {
      alpha.load(this.spare, j - k - 1).conjugateIf(hermitian);
      alpha.negate().addMultiple(front.size - j, front.from(j, k), front.from(j, j));
    }
  }

  private applyPair(k: int, to: int): void {
    const front = this.front;
    const panel = front.panel;
    const alpha = this.alpha;
    const pair = this.pair;
    pair.invert(front, k, k + 1, front.at(k + 1, k));
    this.indefinite = true;
    this.note(1 / (pair.first.modulus() + pair.lower.modulus() + pair.second.modulus()));
    alpha.load(panel, front.at(k + 1, k)).store(panel, front.at(k, k + 1));
    alpha.set(0, 0).store(panel, front.at(k + 1, k));
    if (k > 0) alpha.store(panel, front.at(k - 1, k));
    if (this.form === Form.Hermitian && front.width === 2) {
      panel[2 * front.at(k, k) + 1] = panel[2 * front.at(k + 1, k + 1) + 1] = 0;
    }

    const below = front.size - k - 2;
    const left = front.from(k + 2, k);
    const right = front.from(k + 2, k + 1);
    copyTo(front.width * below, left, this.spare);
    pair.first.multiply(below, left, left);
    pair.lower.addMultiple(below, right, left);
    pair.second.multiply(below, right, right);
    pair.upper.addMultiple(below, this.spare, right);
    this.updater.updateWindow(front, k, k + 2, to);
  }

  private replace(k: int): void {
    this.alpha.set(1, 0).store(this.front.panel, this.front.at(k, k));
    this.front.factor.replaced[this.front.index]++;
    this.indefinite = true;
    this.note(0);
  }

  private note(size: number): void {
    if (!(size >= this.smallest)) this.smallest = size > 0 ? size : 0;
  }

  /** The larger of |re| and |im|, as `largest` measures. */
  private sizeAt(i: int, j: int): number {
    const front = this.front;
    const at = front.width * front.at(i, j);
    const first = Math.abs(front.panel[at]);
    const last = Math.abs(front.panel[at + front.width - 1]);
    return last > first ? last : first;
  }
}
