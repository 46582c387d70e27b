// Seeded test problems as dense matrices, and their passage into and out of the library's arrays.
import { SparseMatrix } from '../../src';
import type { Field, LinearOperator, Method } from '../../src';
import { adjoint, apply, conj, isZero, modulus, norm, range, residual, z, zeros } from './dense';
import type { Mat, Vec, Z } from './dense';

export const FIELDS = ['real', 'complex'] as const;
export const BACKENDS = ['portable', 'simd'] as const;
export const GENERAL_METHODS: readonly Method[] = ['gmres', 'cgs', 'bicgstab', 'tfqmr'];
export const HERMITIAN_METHODS: readonly Method[] = ['cg', 'symmlq', 'minres'];
export const METHODS = [...GENERAL_METHODS, ...HERMITIAN_METHODS];

/** Every combination of one value for each key. */
export function cross<const Axes extends Record<string, readonly unknown[]>>(
  axes: Axes,
): { [Key in keyof Axes]: Axes[Key][number] }[] {
  return Object.entries(axes).reduce<object[]>(
    (rows, [key, values]) => rows.flatMap((row) => values.map((v) => ({ ...row, [key]: v }))),
    [{}],
  ) as never;
}

/** Uniform between −1 and 1. */
export type Random = () => number;

/** The minimal standard generator of Park and Miller, with multiplier 48271. */
export function seeded(seed: number): Random {
  const prime = 2 ** 31 - 1;
  let state = 1 + ((Math.imul(seed + 1, 0x9e3779b1) >>> 0) % (prime - 1));
  return () => (2 * (state = (state * 48271) % prime)) / prime - 1;
}

const entry = (random: Random, field: Field): Z => [random(), field === 'real' ? 0 : random()];

export const randomVector = (random: Random, field: Field, n: number): Vec =>
  range(n).map(() => entry(random, field));

export function randomOrder(random: Random, n: number): number[] {
  const keys = range(n).map(random);
  return range(n).sort((i, j) => keys[i] - keys[j]);
}

export interface Shape {
  /** The share of the off-diagonal entries that are not zero. */
  readonly density?: number;
  /** The diagonal is about this multiple of the rest of its row. From 1 up it dominates. */
  readonly dominance?: number;
  readonly hermitian?: boolean;
  /** Every third diagonal entry is negative. */
  readonly indefinite?: boolean;
}

export function randomMatrix(random: Random, field: Field, n: number, shape: Shape = {}): Mat {
  const { density = 0.3, dominance = 1, hermitian, indefinite } = shape;
  const A = range(n).map(() => zeros(n));
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < (hermitian ? i : n); j++) {
      if (i === j || Math.abs(random()) > density) continue;
      A[i][j] = entry(random, field);
      if (hermitian) A[j][i] = conj(A[i][j]);
    }
  }
  A.forEach((row, i) => {
    const size = dominance * row.reduce((sum, a) => sum + modulus(a), 0.6 + random() / 2);
    const im = hermitian ? 0 : dominance * entry(random, field)[1];
    row[i] = [indefinite && i % 3 === 1 ? -size : size, im];
  });
  return A;
}

export function pack(field: Field, x: Vec): Float64Array {
  const width = field === 'real' ? 1 : 2;
  const packed = new Float64Array(width * x.length);
  for (let i = 0; i < x.length; i++) {
    packed[width * i] = x[i][0];
    if (width === 2) packed[2 * i + 1] = x[i][1];
  }
  return packed;
}

export function unpack(field: Field, x: ArrayLike<number>): Vec {
  const entries: Vec = [];
  for (let k = 0; k < x.length;) entries.push([x[k++], field === 'real' ? 0 : x[k++]]);
  return entries;
}

/** The entries that are not zero; with `hermitian`, those of the lower triangle. */
export function sparse(field: Field, A: Mat, hermitian = false): SparseMatrix {
  const entries = A.flatMap((row, i) => row.map((value, j) => ({ i, j, value }))).filter(
    ({ i, j, value }) => !isZero(value) && !(hermitian && j > i),
  );
  const [rows, columns] = [entries.map(({ i }) => i), entries.map(({ j }) => j)];
  const values = pack(
    field,
    entries.map(({ value }) => value),
  );
  return SparseMatrix.fromTriplets({ n: A.length, rows, columns, values, field, hermitian });
}

export function operator(field: Field, A: Mat): LinearOperator {
  const action = (B: Mat) => (x: Float64Array, y: Float64Array) =>
    y.set(pack(field, apply(B, unpack(field, x))));
  return { n: A.length, field, apply: action(A), applyAdjoint: action(adjoint(A)) };
}

/** The matrix of an operator. */
export function dense(operator: Pick<LinearOperator, 'n' | 'field' | 'apply'>): Mat {
  const { n, field } = operator;
  const columns = range(n).map((j) => {
    const unit = pack(
      field,
      range(n).map((i) => z(i === j ? 1 : 0)),
    );
    const image = new Float64Array(unit.length);
    operator.apply(unit, image);
    return unpack(field, image);
  });
  return range(n).map((i) => columns.map((column) => column[i]));
}

export const relativeResidual = (field: Field, A: Mat, b: Vec, x: Float64Array): number =>
  norm(residual(A, b, unpack(field, x))) / norm(b);
