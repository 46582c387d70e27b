import { Doubles, int, newDoubles } from '../../kernels/dual/host';
import { complexMultiple, pairSums, realMultiple } from '../../kernels/dual/loops';

/** A register for one real or complex number, as dual code cannot afford to make objects as it goes. */
export class Scalar {
  re: number = 0;
  im: number = 0;
  private readonly sums: Doubles = newDoubles(4);

  constructor(private readonly complex: boolean) {}

  set(re: number, im: number): Scalar {
    this.re = re;
    this.im = im;
    return this;
  }

  load(x: Doubles, i: int): Scalar {
    return this.complex ? this.set(x[2 * i], x[2 * i + 1]) : this.set(x[i], 0);
  }

  store(x: Doubles, i: int): void {
    if (!this.complex) x[i] = this.re;
    else {
      x[2 * i] = this.re;
      x[2 * i + 1] = this.im;
    }
  }

  isZero(): boolean {
    return this.re === 0 && this.im === 0;
  }

  negate(): Scalar {
    return this.set(-this.re, -this.im);
  }

  conjugateIf(wanted: boolean): Scalar {
    return wanted ? this.set(this.re, -this.im) : this;
  }

  plus(z: Scalar): Scalar {
    return this.set(this.re + z.re, this.im + z.im);
  }

  times(z: Scalar): Scalar {
    return this.set(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re);
  }

  invert(): Scalar {
    if (this.im === 0) return this.set(1 / this.re, 0);
    const scale = 1 / this.modulus();
    return this.set(this.re * scale * scale, -this.im * scale * scale);
  }

  modulus(): number {
    if (this.im === 0) return Math.abs(this.re);
    const size = Math.abs(this.re) + Math.abs(this.im);
    const re = this.re / size;
    const im = this.im / size;
    return size * Math.sqrt(re * re + im * im);
  }

  /** Subtracts Σ xᵢyᵢ over n elements, or Σ conj(xᵢ)yᵢ. */
  minusDot(n: int, x: Doubles, y: Doubles, conjugate: boolean): Scalar {
    const sums = this.sums;
    if (!this.complex) {
      pairSums(n >> 1, x, y, false, sums);
      return this.set(this.re - (sums[0] + sums[1] + ((n & 1) === 1 ? x[n - 1] * y[n - 1] : 0)), 0);
    }
    pairSums(n, x, y, true, sums);
    const sign: number = conjugate ? -1 : 1;
    return this.set(this.re - (sums[0] - sign * sums[1]), this.im - (sums[2] + sign * sums[3]));
  }

  /** y ← αx, for n elements, where this is α. */
  multiply(n: int, x: Doubles, y: Doubles): void {
    if (this.complex) complexMultiple(n, this.re, this.im, x, y, false);
    else realMultiple(n, this.re, x, y, false);
  }

  /** y ← y + αx */
  addMultiple(n: int, x: Doubles, y: Doubles): void {
    if (this.complex) complexMultiple(n, this.re, this.im, x, y, true);
    else realMultiple(n, this.re, x, y, true);
  }

  /** y ← y + αx or y + α·conj(x), for elements that are so many steps apart. */
  addAcross(n: int, x: Doubles, stepX: int, y: Doubles, stepY: int, conjugate: boolean): void {
    const re = this.re;
    const im = this.im;
    if (!this.complex) {
      for (let i = 0; i < n; i++) y[i * stepY] += re * x[i * stepX];
      return;
    }
    const sign: number = conjugate ? -1 : 1;
    for (let i = 0; i < 2 * n; i += 2) {
      const first = x[i * stepX];
      const second = sign * x[i * stepX + 1];
      y[i * stepY] += re * first - im * second;
      y[i * stepY + 1] += re * second + im * first;
    }
  }
}
