// Solves with a supernodal factor, where it lies: copying it to WebAssembly would take as long.
import type { Vector } from '../../kernels/dense';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { conjugateAll } from '../../kernels/scalar';
import { picked, placed } from '../../kernels/space';
import { offsetsOf } from './factor';
import type { ColumnFactor, Offsets, Supernodal } from './factor';
import { COMPLEX, REAL } from './loops';
import type { Loop, Loops } from './loops';
import { Substitution } from './substitute';

export type Form = 'plain' | 'transposed' | 'adjoint';

/** Overwrites each right-hand side with its solution. The factor is read once for them all. */
export type SolveMany = (form: Form, vectors: readonly Vector[]) => void;

/** For A. */
export function columnSolver(factor: ColumnFactor): SolveMany {
  const solve = triangleSolver(factor);
  const { rowPosition, columnPosition } = factor;
  return (form, vectors) => {
    const [inward, outward] =
      form === 'plain' ? [rowPosition, columnPosition] : [columnPosition, rowPosition];
    const staged = vectors.map((b) => placed(b, inward, new Float64Array(b.length)));
    solve(form, staged);
    staged.forEach((y, k) => picked(y, outward, vectors[k]));
  };
}

/** For LU, which is A without its permutations. */
export function triangleSolver(factor: Supernodal): SolveMany {
  const triangles = new Triangles(factor);
  const supernodes = factor.firstColumn.length - 1;
  return (form, vectors) => {
    const conjugates = form === 'adjoint' && factor.field === 'complex';
    if (conjugates) vectors.forEach(conjugateAll);
    if (form === 'plain') {
      for (let s = 0; s < supernodes; s++) triangles.lower(s, vectors);
      for (let s = supernodes - 1; s >= 0; s--) triangles.upper(s, vectors);
    } else {
      for (let s = 0; s < supernodes; s++) triangles.upperTransposed(s, vectors);
      for (let s = supernodes - 1; s >= 0; s--) triangles.lowerTransposed(s, vectors);
    }
    if (conjugates) vectors.forEach(conjugateAll);
  };
}

/** The four substitutions, a supernode at a time. */
class Triangles {
  private readonly offsets: Offsets;
  private readonly substitution: Substitution;
  private readonly loops: Loops;
  private readonly arithmetic: Arithmetic;
  /** A vector on the rows of one supernode. */
  private gathered?: Vector;

  constructor(private readonly factor: Supernodal) {
    const complex = factor.field === 'complex';
    this.offsets = offsetsOf(factor);
    this.substitution = new Substitution(complex, factor.values, factor.rows);
    this.arithmetic = new Arithmetic(complex);
    this.loops = complex ? COMPLEX : REAL;
  }

  lower(s: number, vectors: readonly Vector[]): void {
    const { firstColumn, rowStart } = this.factor;
    const { substitution } = this;
    const width = firstColumn[s + 1] - firstColumn[s];
    const height = rowStart[s + 1] - rowStart[s];
    substitution.valueStart = this.offsets.valueStart[firstColumn[s]];
    substitution.rowStart = rowStart[s];
    substitution.height = height;
    for (let v = 0; v < vectors.length; v++) {
      substitution.stageForward(0, width, height, vectors[v], 0);
    }
  }

  upper(s: number, vectors: readonly Vector[]): void {
    const { firstColumn, values } = this.factor;
    const first = firstColumn[s];
    for (let j = firstColumn[s + 1] - 1; j >= first; j--) {
      for (let v = 0; v < vectors.length; v++) {
        this.loops.divide(values, this.offsets.valueStart[j] + j - first, vectors[v], j);
        this.alongUpper(this.loops.scatter, first, j, vectors[v]);
      }
    }
  }

  upperTransposed(s: number, vectors: readonly Vector[]): void {
    const { firstColumn, values } = this.factor;
    const first = firstColumn[s];
    for (let j = first; j < firstColumn[s + 1]; j++) {
      for (let v = 0; v < vectors.length; v++) {
        this.alongUpper(this.loops.gather, first, j, vectors[v]);
        this.loops.divide(values, this.offsets.valueStart[j] + j - first, vectors[v], j);
      }
    }
  }

  lowerTransposed(s: number, vectors: readonly Vector[]): void {
    const { n, firstColumn, rowStart, rows, values } = this.factor;
    const { arithmetic, loops } = this;
    const y = (this.gathered ??= arithmetic.elements(n));
    const first = firstColumn[s];
    const height = rowStart[s + 1] - rowStart[s];
    for (let v = 0; v < vectors.length; v++) {
      for (let i = 0; i < height; i++) arithmetic.copy(vectors[v], rows[rowStart[s] + i], y, i);
      for (let k = firstColumn[s + 1] - first - 1; k >= 0; k--) {
        loops.gather(values, this.offsets.valueStart[first + k] + k + 1, 1, k + 1, height, y, k);
        arithmetic.copy(y, k, vectors[v], first + k);
      }
    }
  }

  /** Runs a loop over column j of U, down to the pivot. Its supernode begins at `first`. */
  private alongUpper(loop: Loop, first: number, j: number, x: Vector): void {
    const { values, segmentStart, segments, upperValues } = this.factor;
    const { supernodeEnd, valueStart, upperStart } = this.offsets;
    let at = upperStart[j + 1] - 1;
    for (let q = segmentStart[j + 1] - 1, last = segmentStart[j]; q >= last; q--) {
      const from = segments[q];
      const to = supernodeEnd[from];
      loop(upperValues, at, -1, from, to, x, j);
      at -= to - from;
    }
    loop(values, valueStart[j], 1, first, j, x, j);
  }
}
