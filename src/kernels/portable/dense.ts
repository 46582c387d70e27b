import type { DenseKernels, Vector } from '../dense';
import { complex, ONE } from '../scalar';
import type { Complex } from '../scalar';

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
  for (let i = 0, length = x.length; i < length; i += 2) {
    const xr = x[i],
      xi = x[i + 1],
      yr = y[i],
      yi = y[i + 1];
    re += xr * yr + xi * yi;
    im += xr * yi - xi * yr;
  }
  return complex(re, im);
}

/** Two elements in a pass, which halves what V8 spends on the arrays themselves. */
function complexAxpy(ar: number, ai: number, x: Vector, y: Vector): void {
  let i = 0;
  for (const last = x.length - 3; i < last; i += 4) {
    const ur = x[i],
      ui = x[i + 1],
      vr = x[i + 2],
      vi = x[i + 3];
    y[i] += ar * ur - ai * ui;
    y[i + 1] += ar * ui + ai * ur;
    y[i + 2] += ar * vr - ai * vi;
    y[i + 3] += ar * vi + ai * vr;
  }
  if (i === x.length) return;
  const xr = x[i],
    xi = x[i + 1];
  y[i] += ar * xr - ai * xi;
  y[i + 1] += ar * xi + ai * xr;
}

function complexAxpby(alpha: Complex, x: Vector, beta: Complex, y: Vector): void {
  const { re: ar, im: ai } = alpha;
  const { re: br, im: bi } = beta;
  if (br === 1 && bi === 0) return complexAxpy(ar, ai, x, y);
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

/** Four products with one reading of w. */
function complexDots([a, b, c, d]: readonly Vector[], w: Vector): Complex[] {
  let [ar, ai, br, bi, cr, ci, dr, di] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0, k = 1, length = w.length; k < length; i += 2, k += 2) {
    const re = w[i];
    const im = w[k];
    ar += a[i] * re + a[k] * im;
    ai += a[i] * im - a[k] * re;
    br += b[i] * re + b[k] * im;
    bi += b[i] * im - b[k] * re;
    cr += c[i] * re + c[k] * im;
    ci += c[i] * im - c[k] * re;
    dr += d[i] * re + d[k] * im;
    di += d[i] * im - d[k] * re;
  }
  return [complex(ar, ai), complex(br, bi), complex(cr, ci), complex(dr, di)];
}

/** Four updates with one writing of y. */
function complexAxpys(
  [a, b, c, d]: readonly Vector[],
  factors: readonly Complex[],
  y: Vector,
): void {
  const [ar, br, cr, dr] = Float64Array.from(factors, ({ re }) => re);
  const [ai, bi, ci, di] = Float64Array.from(factors, ({ im }) => im);
  for (let i = 0, k = 1, length = y.length; k < length; i += 2, k += 2) {
    const re =
      ar * a[i] -
      ai * a[k] +
      (br * b[i] - bi * b[k]) +
      (cr * c[i] - ci * c[k]) +
      (dr * d[i] - di * d[k]);
    const im =
      ar * a[k] +
      ai * a[i] +
      (br * b[k] + bi * b[i]) +
      (cr * c[k] + ci * c[i]) +
      (dr * d[k] + di * d[i]);
    y[i] += re;
    y[k] += im;
  }
}

export const portableKernels: DenseKernels = {
  real: {
    dot: realDot,
    axpby: realAxpby,
    maxSize: realMaxSize,
    project: (basis, w) => basis.map((v) => realDot(v, w)),
    combine: (basis, c, y) => basis.forEach((v, j) => realAxpby(c[j], v, 1, y)),
  },

  complex: {
    dot: complexDot,
    axpby: complexAxpby,
    maxSize: complexMaxSize,
    project(basis, w) {
      const h = [];
      while (h.length + 4 <= basis.length) h.push(...complexDots(basis.slice(h.length), w));
      return [...h, ...basis.slice(h.length).map((v) => complexDot(v, w))];
    },
    combine(basis, c, y) {
      let j = 0;
      for (; j + 4 <= basis.length; j += 4) complexAxpys(basis.slice(j), c.slice(j, j + 4), y);
      for (; j < basis.length; j++) complexAxpby(c[j], basis[j], ONE, y);
    },
  },

  scale(alpha, x, y) {
    if (alpha === 1) y.set(x);
    else for (let i = 0; i < x.length; i++) y[i] = alpha * x[i];
  },

  weigh(w, x, y) {
    for (let i = 0; i < x.length; i++) y[i] = w[i] * x[i];
  },

  sumAbs(x) {
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += Math.abs(x[i]);
    return sum;
  },
};
