// Groups of unknowns that are only just held in place, such as a network with one weak earth. An error
// that is constant on such a group leaves almost no residual, and a local preconditioner is blind to it.
import { EPSILON, hypot, moduli, modulusAt, widen, widthOf } from '../kernels/scalar';
import { diagonalOf } from '../matrix/diagonal';
import { largest } from '../matrix/norms';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { NONE } from '../ordering/graph';
import { findRoot } from '../ordering/tree';

/** A link, or the hold on a group, is weak below this share of the diagonal. */
const WEAK = 1e-3;
/** Below this share, a sum is only rounding. */
const NOISE = 64 * EPSILON;
/** Groups that hang on one another add up their errors. */
const CAUTION = 4;

/** Weights on the equations, under which those of a group may add up to almost nothing. */
interface Balance {
  readonly weights: Float64Array;
  /** For each group that is barely held, how far that sum moves when its unknowns all move by 1. */
  readonly holds: Map<number, number>;
  /** The groups that nothing holds. They make A singular, and on them a constant is no error. */
  readonly free: number[];
}

export class FloatingGroups {
  private readonly diagonal: Float64Array;
  /** Where the columns sum to zero, the residuals add up to the error times the hold. */
  private readonly byColumns: Balance;
  /** Where only the rows do, their sum errs high. */
  private readonly byRows?: Balance;
  private linked?: Int32Array;

  constructor(private readonly A: SparseMatrix) {
    const isReal = A.field === 'real';
    const sizes = (v: Float64Array): Float64Array => (isReal ? v.map(Math.abs) : moduli(v));
    const ones = new Float64Array(A.n).fill(1);
    const constant = isReal ? ones : widen(ones);
    this.diagonal = sizes(diagonalOf(A));
    this.byColumns = this.balance(ones, sizes(A.multiplyAdjoint(constant)));
    if (A.hermitian) return;
    const scales = this.diagonal.map((size) => (size > 0 ? 1 / size : 0));
    this.byRows = this.balance(scales, sizes(A.multiply(constant)));
  }

  /** The largest constant, over ‖x‖∞, by which the residual shows a group to be off. */
  errorOf(x: Float64Array, b: Float64Array): number {
    let error = 0;
    let residual: Float64Array | undefined;
    for (const balance of [this.byColumns, this.byRows]) {
      if (!balance?.holds.size) continue;
      residual ??= this.A.multiply(x).map((entry, k) => b[k] - entry);
      const sumOver = this.sumsOf(residual, balance);
      for (const [group, hold] of balance.holds) error = Math.max(error, sumOver(group) / hold);
    }
    return error && (CAUTION * error) / largest(x);
  }

  /** Whether no x can meet the tolerance, in any norm, as the loads on a free group do not cancel. */
  excludes(b: Float64Array, tolerance: number): boolean {
    const { free } = this.byColumns;
    if (free.length === 0) return false;
    const sumOver = this.sumsOf(b, this.byColumns);
    const allowed = Math.max(tolerance, NOISE) * b.length * largest(b);
    return free.some((group) => sumOver(group) > allowed);
  }

  /** Of each unknown, the first member of its group. */
  private get groups(): Int32Array {
    return (this.linked ??= stronglyLinked(this.A, this.diagonal));
  }

  /** Gives the modulus of the weighted sum of a vector over each group. */
  private sumsOf(v: Float64Array, { weights }: Balance): (group: number) => number {
    const { A, groups } = this;
    const width = widthOf(A.field);
    const sums = new Float64Array(2 * A.n);
    for (let i = 0; i < A.n; i++) {
      for (let part = 0; part < width; part++)
        sums[2 * groups[i] + part] += weights[i] * v[width * i + part];
    }
    return (group) => hypot(sums[2 * group], sums[2 * group + 1]);
  }

  /** @param sums The moduli of the sums of A's columns, or of its rows. */
  private balance(weights: Float64Array, sums: Float64Array): Balance {
    const { A, diagonal } = this;
    const balance: Balance = { weights, holds: new Map(), free: [] };
    if (!sums.some((sum, i) => sum < WEAK * diagonal[i])) return balance;
    const { groups } = this;
    const [held, mass] = [new Float64Array(A.n), new Float64Array(A.n)];
    for (let i = 0; i < A.n; i++) {
      if (sums[i] > NOISE * diagonal[i]) held[groups[i]] += weights[i] * sums[i];
      mass[groups[i]] += weights[i] * diagonal[i];
    }
    forEachLink(A, (i, j, size) => {
      if (groups[i] === groups[j]) return;
      held[groups[i]] += weights[i] * size;
      held[groups[j]] += weights[i] * size;
    });
    for (let group = 0; group < A.n; group++) {
      if (groups[group] !== group) continue;
      if (held[group] === 0) balance.free.push(group);
      else if (held[group] < WEAK * mass[group]) balance.holds.set(group, held[group]);
    }
    return balance;
  }
}

function forEachLink(A: SparseMatrix, visit: (i: number, j: number, size: number) => void): void {
  const { n, rowStart, columns, values } = A;
  const isComplex = A.field === 'complex';
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
      visit(i, columns[p], modulusAt(values, p, isComplex));
  }
}

/** By union and find. The root of a group is its first member. */
function stronglyLinked(A: SparseMatrix, diagonal: Float64Array): Int32Array {
  const link = new Int32Array(A.n).fill(NONE);
  forEachLink(A, (i, j, size) => {
    if (size <= WEAK * Math.min(diagonal[i], diagonal[j])) return;
    const a = findRoot(link, i);
    const b = findRoot(link, j);
    if (a !== b) link[Math.max(a, b)] = Math.min(a, b);
  });
  return link.map((_, i) => findRoot(link, i));
}
