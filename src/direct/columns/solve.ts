// Solves with a supernodal factor, where it lies: copying it to WebAssembly would take as long.
import type { Vector } from '../../kernels/dense';
import { div } from '../../kernels/scalar';
import { placed } from '../../kernels/space';
import { offsetsOf } from './factor';
import type { ColumnFactor, Offsets, Supernodal } from './factor';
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
    staged.forEach((y, k) => gather(y, outward, vectors[k]));
  };
}

/** For LU, which is A without its permutations. */
export function triangleSolver(factor: Supernodal): SolveMany {
  const triangles = new Triangles(factor);
  const supernodes = factor.firstColumn.length - 1;
  return (form, vectors) => {
    const conjugates = form === 'adjoint' && factor.field === 'complex';
    if (conjugates) vectors.forEach(conjugate);
    if (form === 'plain') {
      for (let s = 0; s < supernodes; s++) triangles.lower(s, vectors);
      for (let s = supernodes - 1; s >= 0; s--) triangles.upper(s, vectors);
    } else {
      for (let s = 0; s < supernodes; s++) triangles.upperTransposed(s, vectors);
      for (let s = supernodes - 1; s >= 0; s--) triangles.lowerTransposed(s, vectors);
    }
    if (conjugates) vectors.forEach(conjugate);
  };
}

/** The four substitutions, a supernode at a time. */
class Triangles {
  private readonly offsets: Offsets;
  private readonly substitution: Substitution;
  private readonly loops: Loops;

  constructor(private readonly factor: Supernodal) {
    const complex = factor.field === 'complex';
    this.offsets = offsetsOf(factor);
    this.substitution = new Substitution(complex, factor.values, factor.rows);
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
        this.alongUpper(this.loops.scatter, j, vectors[v]);
      }
    }
  }

  upperTransposed(s: number, vectors: readonly Vector[]): void {
    const { firstColumn, values } = this.factor;
    const first = firstColumn[s];
    for (let j = first; j < firstColumn[s + 1]; j++) {
      for (let v = 0; v < vectors.length; v++) {
        this.alongUpper(this.loops.gather, j, vectors[v]);
        this.loops.divide(values, this.offsets.valueStart[j] + j - first, vectors[v], j);
      }
    }
  }

  lowerTransposed(s: number, vectors: readonly Vector[]): void {
    const { firstColumn, rowStart, rows, values } = this.factor;
    for (let j = firstColumn[s + 1] - 1; j >= firstColumn[s]; j--) {
      const below = j - firstColumn[s] + 1;
      const at = this.offsets.valueStart[j] + below;
      for (let v = 0; v < vectors.length; v++) {
        this.loops.gather(values, at, 1, rows, rowStart[s] + below, rowStart[s + 1], vectors[v], j);
      }
    }
  }

  /** Runs a loop over column j of U, above the pivot. */
  private alongUpper(loop: Loop, j: number, x: Vector): void {
    const { firstColumn, rowStart, rows, values, segmentStart, segments, upperValues } =
      this.factor;
    const { supernodeOf, valueStart, upperStart } = this.offsets;
    const own = rowStart[supernodeOf[j]];
    loop(values, valueStart[j], 1, rows, own, own + j - firstColumn[supernodeOf[j]], x, j);
    for (let q = segmentStart[j], end = upperStart[j]; q < segmentStart[j + 1]; q++) {
      const s = supernodeOf[segments[q]];
      const from = rowStart[s] + segments[q] - firstColumn[s];
      const length = firstColumn[s + 1] - segments[q];
      end += length;
      loop(upperValues, end - 1, -1, rows, from, from + length, x, j);
    }
  }
}

/** Over a column a, whose entry in row `rows[from + k]` is `a[at + k·step]`. A record would be allocated. */
// prettier-ignore
type Loop = (
  a: Vector, at: number, step: number, rows: Int32Array, from: number, to: number, x: Vector, j: number,
) => void;

interface Loops {
  /** x ← x − a·xⱼ */
  readonly scatter: Loop;
  /** xⱼ ← xⱼ − aᵀx */
  readonly gather: Loop;
  /** xⱼ ← xⱼ / a[at] */
  divide(a: Vector, at: number, x: Vector, j: number): void;
}

const REAL: Loops = {
  scatter(a, at, step, rows, from, to, x, j) {
    const xj = x[j];
    for (let p = from; p < to; p++, at += step) x[rows[p]] -= a[at] * xj;
  },
  gather(a, at, step, rows, from, to, x, j) {
    let xj = x[j];
    for (let p = from; p < to; p++, at += step) xj -= a[at] * x[rows[p]];
    x[j] = xj;
  },
  divide(a, at, x, j) {
    x[j] /= a[at];
  },
};

const COMPLEX: Loops = {
  scatter(a, at, step, rows, from, to, x, j) {
    const re = x[2 * j];
    const im = x[2 * j + 1];
    for (let p = from; p < to; p++, at += step) {
      x[2 * rows[p]] -= a[2 * at] * re - a[2 * at + 1] * im;
      x[2 * rows[p] + 1] -= a[2 * at] * im + a[2 * at + 1] * re;
    }
  },
  gather(a, at, step, rows, from, to, x, j) {
    let re = x[2 * j];
    let im = x[2 * j + 1];
    for (let p = from; p < to; p++, at += step) {
      re -= a[2 * at] * x[2 * rows[p]] - a[2 * at + 1] * x[2 * rows[p] + 1];
      im -= a[2 * at] * x[2 * rows[p] + 1] + a[2 * at + 1] * x[2 * rows[p]];
    }
    x[2 * j] = re;
    x[2 * j + 1] = im;
  },
  divide(a, at, x, j) {
    const { re, im } = div(
      { re: x[2 * j], im: x[2 * j + 1] },
      { re: a[2 * at], im: a[2 * at + 1] },
    );
    x[2 * j] = re;
    x[2 * j + 1] = im;
  },
};

function conjugate(x: Vector): void {
  for (let k = 1; k < x.length; k += 2) x[k] = -x[k];
}

/** The inverse of `placed`. */
function gather(y: Vector, position: Int32Array, x: Vector): void {
  const width = y.length / position.length;
  for (let i = 0; i < position.length; i++) {
    for (let part = 0; part < width; part++) x[width * i + part] = y[width * position[i] + part];
  }
}
