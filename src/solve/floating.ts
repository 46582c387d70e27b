// Groups of unknowns that are only just held in place, such as a network with one weak earth. An error
// that is constant on such a group leaves almost no residual, and a local preconditioner is blind to it.
import { EPSILON, hypot, moduli, widen, widthOf } from '../kernels/scalar';
import { diagonalOf } from '../matrix/diagonal';
import type { SparseMatrix } from '../matrix/sparse-matrix';

/** A link, or the hold on a group, is weak below this share of the diagonal. */
const WEAK = 1e-3;
/** A group that is held by less is free: A is singular, and the constant is no error. */
const FREE = 16 * EPSILON;
/** Groups that hang on one another add up their errors. */
const CAUTION = 4;

/** Weights on the equations, under which those of a group may add up to almost nothing. */
interface Balance {
  readonly weights: Float64Array;
  /** For each floating group, how far that sum moves when its unknowns all move by 1. */
  readonly holds: Map<number, number>;
}

export class FloatingGroups {
  /** Of each unknown, the first member of its group. */
  private groups?: Int32Array;
  private readonly diagonal: Float64Array;
  private readonly balances: Balance[];

  constructor(private readonly A: SparseMatrix) {
    const { n, field, hermitian } = A;
    const sizes = (v: Float64Array): Float64Array =>
      field === 'real' ? v.map(Math.abs) : moduli(v);
    const ones = new Float64Array(n).fill(1);
    const constant = field === 'real' ? ones : widen(ones);
    this.diagonal = sizes(diagonalOf(A));
    // Where the columns sum to zero, the figure is the error itself. Where only the rows do, it errs high.
    const balances = [this.balance(ones, sizes(A.multiplyAdjoint(constant)))];
    if (!hermitian) {
      const scales = this.diagonal.map((size) => (size > 0 ? 1 / size : 0));
      balances.push(this.balance(scales, sizes(A.multiply(constant))));
    }
    this.balances = balances.filter((balance) => balance !== undefined);
  }

  /** The largest constant, over ‖x‖∞, by which the residual shows a group to be off. */
  errorOf(x: Float64Array, b: Float64Array): number {
    const { A, groups, balances } = this;
    if (balances.length === 0) return 0;
    const width = widthOf(A.field);
    const product = A.multiply(x);
    let error = 0;
    for (const { weights, holds } of balances) {
      const sums = new Float64Array(2 * A.n);
      for (let i = 0; i < A.n; i++) {
        for (let part = 0, k = width * i; part < width; part++, k++)
          sums[2 * groups![i] + part] += weights[i] * (b[k] - product[k]);
      }
      for (const [group, hold] of holds)
        error = Math.max(error, hypot(sums[2 * group], sums[2 * group + 1]) / hold);
    }
    return (
      error && (CAUTION * error) / x.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0)
    );
  }

  /** @param sums The sizes of the sums of A's columns, or of its rows. Nothing if no group floats. */
  private balance(weights: Float64Array, sums: Float64Array): Balance | undefined {
    const { A, diagonal } = this;
    if (!sums.some((sum, i) => sum < WEAK * diagonal[i])) return undefined;
    const groups = (this.groups ??= stronglyLinked(A, diagonal));
    const [held, mass] = [new Float64Array(A.n), new Float64Array(A.n)];
    for (let i = 0; i < A.n; i++) {
      held[groups[i]] += weights[i] * sums[i];
      mass[groups[i]] += weights[i] * diagonal[i];
    }
    forEachLink(A, (i, j, size) => {
      if (groups[i] === groups[j]) return;
      held[groups[i]] += weights[i] * size;
      held[groups[j]] += weights[i] * size;
    });
    const holds = new Map<number, number>();
    held.forEach((hold, group) => {
      if (hold > FREE * mass[group] && hold < WEAK * mass[group]) holds.set(group, hold);
    });
    return holds.size > 0 ? { weights, holds } : undefined;
  }
}

function forEachLink(A: SparseMatrix, visit: (i: number, j: number, size: number) => void): void {
  const { n, rowStart, columns, values } = A;
  const isComplex = A.field === 'complex';
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const size = isComplex ? hypot(values[2 * p], values[2 * p + 1]) : Math.abs(values[p]);
      visit(i, columns[p], size);
    }
  }
}

/** By union and find. A parent always comes before its child. */
function stronglyLinked(A: SparseMatrix, diagonal: Float64Array): Int32Array {
  const parent = new Int32Array(A.n).map((_, i) => i);
  function rootOf(i: number): number {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  }
  forEachLink(A, (i, j, size) => {
    if (parent[i] === parent[j] || size <= WEAK * Math.min(diagonal[i], diagonal[j])) return;
    const [a, b] = [rootOf(i), rootOf(j)];
    parent[Math.max(a, b)] = Math.min(a, b);
  });
  for (let i = 0; i < A.n; i++) parent[i] = parent[parent[i]];
  return parent;
}
