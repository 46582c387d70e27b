import { copy } from './bytes';
import type { Apply, DenseKernels, Vector } from './dense';
import { complex, isSafeSquare, powerOfTwoNear, toComplex, widthOf } from './scalar';
import type { Complex, Field, Scalar } from './scalar';

/** In the 1- and ∞-norms the size of an entry is |re| + |im|. */
export type Norm = 1 | 2 | 'infinity';

/** Makes `count` vectors of `length` doubles, evenly spaced in one buffer, with any contents. */
export type Allocate = (count: number, length: number) => Vector[];

/** Moves each element of `source`, which may be real or complex, to its position in x. */
export function placed(source: Float64Array, position: Int32Array, x: Vector): Vector {
  const n = position.length;
  if (source.length === n) for (let i = 0; i < n; i++) x[position[i]] = source[i];
  else {
    for (let i = 0; i < n; i++) {
      x[2 * position[i]] = source[2 * i];
      x[2 * position[i] + 1] = source[2 * i + 1];
    }
  }
  return x;
}

/** The reverse: each element of `target` is taken from its position in x. */
export function picked(x: Vector, position: Int32Array, target: Float64Array): Float64Array {
  const n = position.length;
  if (x.length < 2 * n) for (let i = 0; i < n; i++) target[i] = x[position[i]];
  else {
    for (let i = 0; i < n; i++) {
      target[2 * i] = x[2 * position[i]];
      target[2 * i + 1] = x[2 * position[i] + 1];
    }
  }
  return target;
}

/** Each value twice, for the two parts of a complex number. */
function doubled(values: Float64Array): Float64Array {
  const pairs = new Float64Array(2 * values.length);
  for (let k = 0; k < pairs.length; k++) pairs[k] = values[k >> 1];
  return pairs;
}

/**
 * The vectors of one solve and every operation that a method performs on them. All inner products
 * and norms pass through here, and conjugate their first argument.
 */
export class Space {
  /** Doubles per vector. */
  readonly length: number;
  private spare?: Vector;

  /** @param position Where each of the caller's unknowns lives in a vector. Absent: in order. */
  constructor(
    readonly field: Field,
    readonly n: number,
    readonly kernels: DenseKernels,
    private readonly allocate: Allocate,
    readonly position?: Int32Array,
  ) {
    this.length = n * widthOf(field);
  }

  /** Vectors with unspecified contents. Any run of them can be the basis of a projection. */
  vectors(count: number): Vector[] {
    return this.allocate(count, this.length);
  }

  vector(): Vector {
    return this.vectors(1)[0];
  }

  /** Copies one of the caller's arrays into a vector. */
  load(source: Float64Array, x: Vector = this.vector()): Vector {
    const own = source.subarray(0, this.length);
    return this.position ? placed(own, this.position, x) : copy(own, x);
  }

  /** Copies a vector into one of the caller's arrays. */
  store(x: Vector, target: Float64Array = new Float64Array(this.length)): Float64Array {
    return this.position ? picked(x, this.position, target) : copy(x, target);
  }

  /** Lets the caller's own operator act on vectors. It sees copies, in its own numbering. */
  adopt(apply: Apply): Apply {
    const input = new Float64Array(this.length);
    const output = new Float64Array(this.length);
    return (x, y) => {
      apply(this.store(x, input), output.fill(0));
      this.load(output, y);
    };
  }

  zero(x: Vector): void {
    x.fill(0);
  }

  /** y ← x */
  copy(x: Vector, y: Vector): void {
    this.kernels.scale(1, x, y);
  }

  /** y ← αx */
  scale(alpha: number, x: Vector, y: Vector = x): void {
    this.kernels.scale(alpha, x, y);
  }

  /** y ← αx + y */
  axpy(alpha: Scalar, x: Vector, y: Vector): void {
    this.axpby(alpha, x, 1, y);
  }

  /** y ← αx + βy */
  axpby(alpha: Scalar, x: Vector, beta: Scalar, y: Vector): void {
    const a = toComplex(alpha);
    const b = toComplex(beta);
    if (this.field === 'real' || (a.im === 0 && b.im === 0)) {
      this.kernels.real.axpby(a.re, x, b.re, y);
    } else this.kernels.complex.axpby(a, x, b, y);
  }

  /** xᴴy */
  dot(x: Vector, y: Vector): Complex {
    return toComplex(this.kernels[this.field].dot(x, y));
  }

  /** Re xᴴy, for products that are known to be real. */
  realDot(x: Vector, y: Vector): number {
    return this.kernels.real.dot(x, y);
  }

  /** xᴴx and xᴴy. A space that is spread over processes sums both in one message. */
  squareAndDot(x: Vector, y: Vector): [number, Complex] {
    return [this.realDot(x, x), this.dot(x, y)];
  }

  /** Vᴴw */
  project(basis: readonly Vector[], w: Vector): Complex[] {
    if (this.field === 'complex') return this.kernels.complex.project(basis, w);
    return this.kernels.real.project(basis, w).map((re) => complex(re));
  }

  /** y ← y + Vc */
  combine(basis: readonly Vector[], c: readonly Complex[], y: Vector): void {
    if (this.field === 'complex') return this.kernels.complex.combine(basis, c, y);
    const parts = c.map(({ re }) => re);
    this.kernels.real.combine(basis, parts, y);
  }

  /** Free of overflow and underflow wherever the result is representable. */
  norm(x: Vector, norm: Norm = 2): number {
    if (norm === 1) return this.kernels.sumAbs(x);
    if (norm === 'infinity') return this.kernels[this.field].maxSize(x);
    const square = this.realDot(x, x);
    if (isSafeSquare(square)) return Math.sqrt(square);

    const largest = this.kernels.real.maxSize(x);
    if (largest === 0 || !Number.isFinite(largest)) return largest;
    const unit = powerOfTwoNear(largest);
    const scaled = (this.spare ??= this.vector());
    this.scale(1 / unit, x, scaled);
    return unit * Math.sqrt(this.realDot(scaled, scaled));
  }

  /** The norm x ↦ ‖(wᵢxᵢ)‖, for n real weights in the caller's numbering. */
  weightedNorm(weights: Float64Array, norm: Norm): (x: Vector) => number {
    const w = this.load(this.field === 'real' ? weights : doubled(weights));
    const weighted = this.vector();
    return (x) => {
      this.kernels.weigh(w, x, weighted);
      return this.norm(weighted, norm);
    };
  }
}
