// Iterative refinement in working precision, with its error bounds: M. Arioli, J. W. Demmel and
// I. S. Duff, "Solving sparse linear systems with sparse backward error", SIAM J. Matrix Anal. Appl. 10
// (1989), 165–190. The size of a complex number is |re| + |im|.
import type { Vector } from '../kernels/dense';
import { Arithmetic } from '../kernels/dual/arithmetic';
import { EPSILON } from '../kernels/scalar';
import type { CompressedRows } from '../kernels/storage';
import { estimateInverseNorm } from './condition';
import type { Inverse } from './condition';

/** A, as a stored matrix or its transpose or adjoint, and an approximate inverse of that A. */
export interface Factored {
  readonly matrix: CompressedRows;
  readonly form: 'plain' | 'transposed' | 'adjoint';
  readonly inverse: Inverse;
}

export interface Refinement {
  /** The least relative change in the entries of A and b that makes x exact. */
  readonly backwardError: number;
  readonly steps: number;
  /** ‖Wr‖∞ / ‖W(|A||x| + |b|)‖∞ for a diagonal W. It can be small where x has zeros and the other is not. */
  normwiseError(weights: Float64Array): number;
  /** An estimated bound on ‖x − x*‖∞ / ‖x‖∞. It costs about five solves. */
  forwardError(): number;
}

const MAX_STEPS = 5;

/** Improves x in place, while its backward error is above the goal and has at least halved. */
export function refine(system: Factored, b: Vector, x: Vector, goal = EPSILON): Refinement {
  const residual = new Residual(system);
  let steps = 0;
  let error = residual.update(b, x);
  for (let last = Infinity; error > goal && 2 * error <= last && steps < MAX_STEPS; steps++) {
    const { r } = residual;
    system.inverse.solve(r);
    for (let k = 0; k < r.length; k++) x[k] += r[k];
    last = error;
    error = residual.update(b, x);
  }
  return {
    backwardError: error,
    steps,
    normwiseError: (weights) => residual.normwiseError(weights),
    forwardError: () => residual.forwardError(x),
  };
}

class Residual {
  /** b − Ax */
  readonly r: Vector;
  /** |A||x| + |b| */
  private readonly scale: Float64Array;
  /** The terms in each element of r. */
  private readonly terms: Int32Array;
  private readonly arithmetic: Arithmetic;

  constructor(private readonly system: Factored) {
    const { field, n } = system.matrix;
    this.arithmetic = new Arithmetic(field === 'complex');
    this.r = this.arithmetic.elements(n);
    this.scale = new Float64Array(n);
    this.terms = new Int32Array(n);
  }

  /** Returns the backward error, max |rᵢ| / scaleᵢ. The products are taken from b one at a time. */
  update(b: Vector, x: Vector): number {
    const { arithmetic, r, scale } = this;
    const { matrix, form } = this.system;
    const { n, rowStart, columns, base, hermitian } = matrix;
    r.set(b.subarray(0, r.length));
    this.terms.fill(1);
    for (let i = 0; i < n; i++) scale[i] = arithmetic.size(b, i);
    const sign = form === 'adjoint' ? -1 : 1;
    for (let row = 0; row < n; row++) {
      for (let p = rowStart[row] - base; p < rowStart[row + 1] - base; p++) {
        const i = form === 'plain' ? row : columns[p] - base;
        const j = form === 'plain' ? columns[p] - base : row;
        this.subtract(i, p, sign, x, j);
        if (hermitian && i !== j) this.subtract(j, p, -sign, x, i);
      }
    }
    let error = 0;
    for (let i = 0; i < n; i++) {
      if (scale[i] !== 0) error = Math.max(error, arithmetic.size(r, i) / scale[i]);
    }
    return error;
  }

  normwiseError(weights: Float64Array): number {
    let [residual, scale] = [0, 0];
    weights.forEach((weight, i) => {
      residual = Math.max(residual, weight * this.arithmetic.size(this.r, i));
      scale = Math.max(scale, weight * this.scale[i]);
    });
    return residual / scale;
  }

  /** ‖A⁻¹·diag(w)‖∞ / ‖x‖∞, where w is |r| and the rounding errors that r may hide. */
  forwardError(x: Vector): number {
    const { arithmetic, r, terms } = this;
    const { inverse } = this.system;
    const w = this.scale.map((scale, i) => arithmetic.size(r, i) + terms[i] * EPSILON * scale);
    function weigh(v: Vector): Vector {
      for (let i = 0; i < w.length; i++) arithmetic.scale(w[i], v, i, v, i);
      return v;
    }
    const weighted: Inverse = {
      field: inverse.field,
      n: inverse.n,
      solve: (v) => inverse.solve(weigh(v)),
      solveAdjoint(v) {
        inverse.solveAdjoint(v);
        weigh(v);
      },
    };
    let size = 0;
    for (let i = 0; i < w.length; i++) size = Math.max(size, arithmetic.size(x, i));
    return estimateInverseNorm(weighted, 'infinity') / (size || 1);
  }

  /** rᵢ ← rᵢ − a·xⱼ, where a is the stored value p with its imaginary part multiplied by `sign`. */
  private subtract(i: number, p: number, sign: number, x: Vector, j: number): void {
    const { arithmetic, r } = this;
    const { values } = this.system.matrix;
    this.scale[i] += arithmetic.size(values, p) * arithmetic.size(x, j);
    this.terms[i]++;
    if (!arithmetic.complex) r[i] -= values[p] * x[j];
    else {
      const re = values[2 * p];
      const im = sign * values[2 * p + 1];
      r[2 * i] -= re * x[2 * j] - im * x[2 * j + 1];
      r[2 * i + 1] -= re * x[2 * j + 1] + im * x[2 * j];
    }
  }
}
