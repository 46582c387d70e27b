import { int } from '../../kernels/dual/host';
import { Front } from './front';
import { Scalar } from './scalar';

/** The inverse [first, upper; lower, second] of a symmetric or Hermitian pivot of order 2. */
export class InversePair {
  readonly first: Scalar;
  readonly second: Scalar;
  readonly lower: Scalar;
  readonly upper: Scalar;
  private readonly scale: Scalar;

  constructor(
    complex: boolean,
    private readonly hermitian: boolean,
  ) {
    this.first = new Scalar(complex);
    this.second = new Scalar(complex);
    this.lower = new Scalar(complex);
    this.upper = new Scalar(complex);
    this.scale = new Scalar(complex);
  }

  /**
   * For the diagonal entries i < j of a front, and the entry (j, i), which is at `coupling`. It returns
   * false if the determinant is lost to cancellation.
   */
  invert(front: Front, i: int, j: int, coupling: int): boolean {
    const panel = front.panel;
    const scale = this.scale;
    const first = this.first.load(panel, front.at(j, j));
    const second = this.second.load(panel, front.at(i, i));
    if (this.hermitian) first.im = second.im = 0;
    const lower = this.lower.load(panel, coupling).negate();
    const upper = this.upper.set(lower.re, lower.im).conjugateIf(this.hermitian);

    const crossed = upper.times(lower).negate().modulus();
    const determinant = scale.set(first.re, first.im).times(second).plus(upper).modulus();
    scale.invert();
    first.times(scale);
    second.times(scale);
    upper.set(lower.re, lower.im).conjugateIf(this.hermitian).times(scale);
    lower.times(scale);
    return determinant > crossed / 8 && determinant > 1e-300;
  }
}
