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
  private readonly arithmetic: Arithmetic;

  constructor(private readonly system: Factored) {
    const { field, n } = system.matrix;
    this.arithmetic = new Arithmetic(field === 'complex');
    this.r = this.arithmetic.elements(n);
    this.scale = new Float64Array(n);
  }

  /** Returns the backward error, max |rᵢ| / scaleᵢ. The products are taken from b one at a time. */
  update(b: Vector, x: Vector): number {
    const { r, scale } = this;
    const { matrix, form } = this.system;
    const { n, rowStart, columns, values, base, hermitian } = matrix;
    const { complex } = this.arithmetic;
    const subtract = complex ? subtractComplex : subtractReal;
    const sign = form === 'adjoint' ? -1 : 1;
    const plain = form === 'plain';
    r.set(b.subarray(0, r.length));
    fillSizes(r, scale);
    for (let row = 0; row < n; row++) {
      const end = rowStart[row + 1] - base;
      for (let p = rowStart[row] - base; p < end; p++) {
        const i = plain ? row : columns[p] - base;
        const j = plain ? columns[p] - base : row;
        subtract(r, scale, i, values, p, x, j, sign);
        if (hermitian && i !== j) subtract(r, scale, j, values, p, x, i, -sign);
      }
    }
    return largestRatio(r, scale);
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
    const { arithmetic, r } = this;
    const terms = termsOf(this.system);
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
}

/** rᵢ ← rᵢ − a·xⱼ, where a is values[p] with its imaginary part multiplied by `sign`. */
// prettier-ignore
type Subtraction = (
  r: Vector, scale: Float64Array, i: number, values: Vector, p: number, x: Vector, j: number, sign: number,
) => void;

const subtractReal: Subtraction = (r, scale, i, values, p, x, j) => {
  const product = values[p] * x[j];
  r[i] -= product;
  scale[i] += Math.abs(product);
};

const subtractComplex: Subtraction = (r, scale, i, values, p, x, j, sign) => {
  const re = values[2 * p];
  const im = sign * values[2 * p + 1];
  r[2 * i] -= re * x[2 * j] - im * x[2 * j + 1];
  r[2 * i + 1] -= re * x[2 * j + 1] + im * x[2 * j];
  scale[i] += (Math.abs(re) + Math.abs(im)) * (Math.abs(x[2 * j]) + Math.abs(x[2 * j + 1]));
};

const sizeAt = (v: Vector, n: number, i: number): number =>
  v.length === n ? Math.abs(v[i]) : Math.abs(v[2 * i]) + Math.abs(v[2 * i + 1]);

function fillSizes(v: Vector, sizes: Float64Array): void {
  for (let i = 0; i < sizes.length; i++) sizes[i] = sizeAt(v, sizes.length, i);
}

function largestRatio(r: Vector, scale: Float64Array): number {
  let most = 0;
  for (let i = 0; i < scale.length; i++) {
    if (scale[i] !== 0) most = Math.max(most, sizeAt(r, scale.length, i) / scale[i]);
  }
  return most;
}

/** The terms in each element of the residual. */
function termsOf({ matrix, form }: Factored): Int32Array {
  const { n, rowStart, columns, base, hermitian } = matrix;
  const terms = new Int32Array(n).fill(1);
  for (let row = 0; row < n; row++) {
    for (let p = rowStart[row] - base; p < rowStart[row + 1] - base; p++) {
      const column = columns[p] - base;
      terms[form === 'plain' ? row : column]++;
      if (hermitian && column !== row) terms[form === 'plain' ? column : row]++;
    }
  }
  return terms;
}
