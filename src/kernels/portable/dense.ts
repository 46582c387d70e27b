import type { DenseKernels, FieldKernels, Vector } from '../dense';
import { complex, ONE } from '../scalar';
import type { Complex } from '../scalar';

/** Completes the loops on single vectors with their repetition over a basis. */
function overBasis<C>(
  one: C,
  loops: Omit<FieldKernels<C>, 'project' | 'combine'>,
): FieldKernels<C> {
  return {
    ...loops,
    project: (basis, w) => basis.map((v) => loops.dot(v, w)),
    combine: (basis, c, y) => basis.forEach((v, j) => loops.axpby(c[j], v, one, y)),
  };
}

function realDot(x: Vector, y: Vector): number {
  // Two sums, so that an addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < x.length; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return (i < x.length ? even + x[i] * y[i] : even) + odd;
}

function realAxpby(alpha: number, x: Vector, beta: number, y: Vector): void {
  for (let i = 0; i < x.length; i++) y[i] = alpha * x[i] + beta * y[i];
}

function realMaxSize(x: Vector): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return NaN;
    largest = size;
  }
  return largest;
}

function complexDot(x: Vector, y: Vector): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < x.length; i += 2) {
    re += x[i] * y[i] + x[i + 1] * y[i + 1];
    im += x[i] * y[i + 1] - x[i + 1] * y[i];
  }
  return complex(re, im);
}

function complexAxpby(alpha: Complex, x: Vector, beta: Complex, y: Vector): void {
  const { re: ar, im: ai } = alpha;
  const { re: br, im: bi } = beta;
  for (let i = 0; i < x.length; i += 2) {
    const xr = x[i];
    const xi = x[i + 1];
    const yr = y[i];
    const yi = y[i + 1];
    y[i] = ar * xr - ai * xi + (br * yr - bi * yi);
    y[i + 1] = ar * xi + ai * xr + (br * yi + bi * yr);
  }
}

function complexMaxSize(x: Vector): number {
  let largest = 0;
  for (let i = 0; i < x.length; i += 2) {
    const size = Math.abs(x[i]) + Math.abs(x[i + 1]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return NaN;
    largest = size;
  }
  return largest;
}

export const portableKernels: DenseKernels = {
  real: overBasis(1, { dot: realDot, axpby: realAxpby, maxSize: realMaxSize }),
  complex: overBasis(ONE, { dot: complexDot, axpby: complexAxpby, maxSize: complexMaxSize }),

  scale(alpha, x, y) {
    if (alpha === 1) y.set(x);
    else for (let i = 0; i < x.length; i++) y[i] = alpha * x[i];
  },

  sumAbs(x) {
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += Math.abs(x[i]);
    return sum;
  },
};
