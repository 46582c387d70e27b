import type { Complex } from './scalar';

export type Vector = Float64Array;

/** Writes the image of `input` to `output`, a different vector. */
export type Apply = (input: Vector, output: Vector) => void;

/** The dense loops of one field. Inner products conjugate their first argument. */
export interface FieldKernels<Coefficient> {
  /** xᴴy */
  dot(x: Vector, y: Vector): Coefficient;
  /** y ← αx + βy */
  axpby(alpha: Coefficient, x: Vector, beta: Coefficient, y: Vector): void;
  /** The largest |re| + |im|; NaN if any entry is. */
  maxSize(x: Vector): number;
  /** Vᴴw. The columns of V are evenly spaced in one buffer. */
  project(basis: readonly Vector[], w: Vector): Coefficient[];
  /** y ← y + Vc */
  combine(basis: readonly Vector[], c: readonly Coefficient[], y: Vector): void;
}

/** A complex vector is also a real one of twice the length, so the real loops serve it too. */
export interface DenseKernels {
  readonly real: FieldKernels<number>;
  readonly complex: FieldKernels<Complex>;
  /** y ← αx */
  scale(alpha: number, x: Vector, y: Vector): void;
  /** yᵢ ← wᵢxᵢ over the doubles. */
  weigh(w: Vector, x: Vector, y: Vector): void;
  /** Σ|xᵢ| over the doubles. */
  sumAbs(x: Vector): number;
}
