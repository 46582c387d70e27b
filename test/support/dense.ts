// Dense complex arithmetic for references. It shares no code with the library.

export type Z = readonly [re: number, im: number];
export type Vec = Z[];
export type Mat = Z[][];

export const z = (a: number | Z): Z => (typeof a === 'number' ? [a, 0] : a);
export const plus = (a: Z, b: Z): Z => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Z, b: Z): Z => [a[0] - b[0], a[1] - b[1]];
export const conj = (a: Z): Z => [a[0], -a[1]];
export const modulus = (a: Z): number => Math.hypot(a[0], a[1]);
export const isZero = (a: Z): boolean => a[0] === 0 && a[1] === 0;

export function times(alpha: number | Z, b: Z): Z {
  const a = z(alpha);
  return [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
}

export const over = (a: Z, b: Z): Z => times(1 / modulus(b) ** 2, times(a, conj(b)));

export const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);
export const vec = (entries: readonly (number | Z)[]): Vec => entries.map(z);
export const mat = (rows: readonly (readonly (number | Z)[])[]): Mat => rows.map(vec);
export const zeros = (n: number): Vec => range(n).map(() => z(0));
export const diagonal = (d: readonly (number | Z)[]): Mat =>
  d.map((entry, i) => d.map((_, j) => z(i === j ? entry : 0)));
export const identity = (n: number): Mat => diagonal(range(n).map(() => 1));

export const scaled = (alpha: number | Z, x: Vec): Vec => x.map((xi) => times(alpha, xi));
/** y + αx */
export const added = (y: Vec, alpha: number | Z, x: Vec): Vec =>
  y.map((yi, i) => plus(yi, times(alpha, x[i])));

/** xᵀy, with the imaginary parts of x times `sign`. Most tests spend their time here, so it makes no garbage. */
function sumOfProducts(x: Vec, sign: 1 | -1, y: Vec): Z {
  let [re, im] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    re += x[i][0] * y[i][0] - sign * x[i][1] * y[i][1];
    im += x[i][0] * y[i][1] + sign * x[i][1] * y[i][0];
  }
  return [re, im];
}

/** xᴴy */
export const dot = (x: Vec, y: Vec): Z => sumOfProducts(x, -1, y);

/** In the 1- and ∞-norms the size of an entry is |re| + |im|. */
export function norm(x: Vec, kind: 1 | 2 | 'infinity' = 2): number {
  if (kind === 2) return Math.hypot(...x.map(modulus));
  const sizes = x.map(([re, im]) => Math.abs(re) + Math.abs(im));
  return kind === 1 ? sizes.reduce((a, b) => a + b) : Math.max(...sizes);
}

/** ‖x − y‖ / ‖y‖ */
export const distance = (x: Vec, y: Vec): number => norm(added(x, -1, y)) / (norm(y) || 1);

export const apply = (A: Mat, x: Vec): Vec => A.map((row) => sumOfProducts(row, 1, x));
export const residual = (A: Mat, b: Vec, x: Vec): Vec => added(b, -1, apply(A, x));
export const transpose = (A: Mat): Mat => A[0].map((_, j) => A.map((row) => row[j]));
export const adjoint = (A: Mat): Mat => transpose(A).map((row) => row.map(conj));
export const product = (A: Mat, B: Mat): Mat => transpose(transpose(B).map((x) => apply(A, x)));
export const matrixNorm = (A: Mat, kind: 1 | 'infinity'): number =>
  Math.max(...(kind === 1 ? transpose(A) : A).map((row) => norm(row, 1)));

/** Gauss–Jordan elimination with row interchanges. */
export function inverse(A: Mat): Mat {
  const n = A.length;
  const rows = identity(n).map((unit, i) => [...A[i], ...unit]);
  for (let k = 0; k < n; k++) {
    const size = (i: number): number => (i < k ? -1 : modulus(rows[i][k]));
    const pivot = range(n).reduce((best, i) => (size(i) > size(best) ? i : best));
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    rows[k] = scaled(over(z(1), rows[k][k]), rows[k]);
    for (let i = 0; i < n; i++) {
      if (i !== k) rows[i] = added(rows[i], times(-1, rows[i][k]), rows[k]);
    }
  }
  return rows.map((row) => row.slice(n));
}

/** An orthonormal basis of span{v, Bv, …, Bᵏ⁻¹v}. */
export function krylovBasis(B: Mat, v: Vec, k: number): Vec[] {
  const basis: Vec[] = [];
  for (let w = v; basis.length < k; w = apply(B, basis[basis.length - 1])) {
    for (const q of [...basis, ...basis]) w = added(w, times(-1, dot(q, w)), q);
    basis.push(scaled(1 / norm(w), w));
  }
  return basis;
}

/** The x in the span of `trial` whose residual is orthogonal to `test`. */
export function project(A: Mat, b: Vec, trial: Vec[], test: Vec[]): Vec {
  const small = test.map((w) => trial.map((v) => dot(w, apply(A, v))));
  const rhs = test.map((w) => dot(w, b));
  return apply(transpose(trial), apply(inverse(small), rhs));
}

/** The largest modulus of an eigenvalue, from a high power of the matrix. */
export function spectralRadius(A: Mat): number {
  let radius = 1;
  for (let k = 0, power = A; k < 40; k++) {
    const size = matrixNorm(power, 1);
    radius *= size ** (2 ** -k);
    const unit = power.map((row) => scaled(1 / size, row));
    power = product(unit, unit);
  }
  return radius;
}
