import { Doubles, int, Integers, newDoubles, tail } from './host';

/** All that differs between real and complex entries. Indices count elements. */
export class Arithmetic {
  /** Doubles per element. */
  readonly width: int;

  constructor(readonly complex: boolean) {
    this.width = complex ? 2 : 1;
  }

  elements(count: int): Doubles {
    return newDoubles(this.width * count);
  }

  /** x from element i on. */
  from(x: Doubles, i: int): Doubles {
    return tail(x, this.width * i);
  }

  /** Re x[i] */
  real(x: Doubles, i: int): number {
    return x[this.width * i];
  }

  /** |re| + |im|, which is quicker than the modulus and within √2 of it. */
  size(x: Doubles, i: int): number {
    return this.complex ? Math.abs(x[2 * i]) + Math.abs(x[2 * i + 1]) : Math.abs(x[i]);
  }

  /** |x[i]|, free of overflow and underflow. */
  modulus(x: Doubles, i: int): number {
    if (!this.complex) return Math.abs(x[i]);
    const re = x[2 * i];
    const im = x[2 * i + 1];
    const square = re * re + im * im;
    if (square > 1e-280 && square < 1e280) return Math.sqrt(square);
    const size = Math.max(Math.abs(re), Math.abs(im));
    if (size === 0 || size === Infinity) return size;
    return size * Math.sqrt((re / size) * (re / size) + (im / size) * (im / size));
  }

  /** y[j] ← re */
  assign(re: number, y: Doubles, j: int): void {
    if (!this.complex) y[j] = re;
    else setPair(re, 0, y, j);
  }

  /** y[j] ← x[i] */
  copy(x: Doubles, i: int, y: Doubles, j: int): void {
    if (!this.complex) y[j] = x[i];
    else setPair(x[2 * i], x[2 * i + 1], y, j);
  }

  /** y[j] ← α·x[i] */
  scale(alpha: number, x: Doubles, i: int, y: Doubles, j: int): void {
    if (!this.complex) y[j] = alpha * x[i];
    else setPair(alpha * x[2 * i], alpha * x[2 * i + 1], y, j);
  }

  /** y[j] ← α·conj(x[i]) */
  conjugate(alpha: number, x: Doubles, i: int, y: Doubles, j: int): void {
    if (!this.complex) y[j] = alpha * x[i];
    else setPair(alpha * x[2 * i], -alpha * x[2 * i + 1], y, j);
  }

  /** y[j] ← y[j] + x[i] */
  add(x: Doubles, i: int, y: Doubles, j: int): void {
    if (!this.complex) y[j] += x[i];
    else setPair(y[2 * j] + x[2 * i], y[2 * j + 1] + x[2 * i + 1], y, j);
  }

  /** y[j] ← 1 / x[i] */
  invert(x: Doubles, i: int, y: Doubles, j: int): void {
    if (!this.complex) y[j] = 1.0 / x[i];
    else {
      const scale = 1.0 / this.modulus(x, i);
      setPair(x[2 * i] * scale * scale, -x[2 * i + 1] * scale * scale, y, j);
    }
  }

  /** z[k] ← x[i]·y[j] */
  multiply(x: Doubles, i: int, y: Doubles, j: int, z: Doubles, k: int): void {
    if (!this.complex) z[k] = x[i] * y[j];
    else {
      const re = x[2 * i] * y[2 * j] - x[2 * i + 1] * y[2 * j + 1];
      setPair(re, x[2 * i] * y[2 * j + 1] + x[2 * i + 1] * y[2 * j], z, k);
    }
  }

  /** Re conj(x[i])·y[j] */
  realDot(x: Doubles, i: int, y: Doubles, j: int): number {
    return this.complex ? x[2 * i] * y[2 * j] + x[2 * i + 1] * y[2 * j + 1] : x[i] * y[j];
  }

  /** w ← w − x[i]·row, for a dense w and the sparse row at the offsets `from` to `to`. */
  // prettier-ignore
  subtractRow(
    x: Doubles, i: int, columns: Integers, values: Doubles, from: int, to: int, w: Doubles,
  ): void {
    if (!this.complex) {
      const factor = x[i];
      for (let p = from; p < to; p++) w[columns[p]] -= factor * values[p];
      return;
    }
    const re = x[2 * i];
    const im = x[2 * i + 1];
    for (let p = from; p < to; p++) {
      const j = columns[p];
      const ur = values[2 * p];
      const ui = values[2 * p + 1];
      setPair(w[2 * j] - (re * ur - im * ui), w[2 * j + 1] - (re * ui + im * ur), w, j);
    }
  }
}

function setPair(re: number, im: number, y: Doubles, j: int): void {
  y[2 * j] = re;
  y[2 * j + 1] = im;
}
