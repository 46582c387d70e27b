// Solves with a supernodal factor, where it lies: copying it to WebAssembly would take as long.
import type { Vector } from '../../kernels/dense';
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { conjugateAll } from '../../kernels/scalar';
import { picked, placed } from '../../kernels/space';
import { offsetsOf } from './factor';
import type { ColumnFactor, Offsets, Supernodal } from './factor';
import { complexForward, realForward } from './forward';
import { COMPLEX, REAL } from './loops';
import type { Loop } from './loops';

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
  const offsets = offsetsOf(factor);
  return (form, vectors) => {
    const conjugates = form === 'adjoint' && factor.field === 'complex';
    if (conjugates) vectors.forEach(conjugateAll);
    if (form === 'plain') solveLower(factor, offsets, vectors);
    solveUpper(factor, offsets, vectors, form !== 'plain');
    if (form !== 'plain') solveLowerTransposed(factor, offsets, vectors);
    if (conjugates) vectors.forEach(conjugateAll);
  };
}

// What these loops call takes only arrays and numbers. Code that is compiled for a record is thrown away
// when the last such record is collected, and would run slowly again in the next solve.

function solveLower(factor: Supernodal, { valueStart }: Offsets, vectors: readonly Vector[]): void {
  const { firstColumn, rowStart, rows, values } = factor;
  const forward = factor.field === 'complex' ? complexForward : realForward;
  for (let s = 0; s + 1 < firstColumn.length; s++) {
    const width = firstColumn[s + 1] - firstColumn[s];
    const height = rowStart[s + 1] - rowStart[s];
    for (let v = 0; v < vectors.length; v++) {
      forward(values, valueStart[firstColumn[s]], rows, rowStart[s], width, height, vectors[v]);
    }
  }
}

// prettier-ignore
function solveUpper(
  factor: Supernodal, offsets: Offsets, vectors: readonly Vector[], transposed: boolean,
): void {
  const { firstColumn, values, segmentStart, segments, upperValues } = factor;
  const { supernodeEnd, valueStart, upperStart } = offsets;
  const { gather, scatter, divide } = factor.field === 'complex' ? COMPLEX : REAL;
  const loop = transposed ? gather : scatter;
  const supernodes = firstColumn.length - 1;
  for (let step = 0; step < supernodes; step++) {
    const s = transposed ? step : supernodes - 1 - step;
    const first = firstColumn[s];
    for (let k = 0, width = firstColumn[s + 1] - first; k < width; k++) {
      const j = first + (transposed ? k : width - 1 - k);
      for (let v = 0; v < vectors.length; v++) {
        const x = vectors[v];
        if (!transposed) divide(values, valueStart[j] + j - first, x, j);
        alongSegments(loop, upperValues, upperStart, segments, segmentStart, supernodeEnd, x, j);
        loop(values, valueStart[j], 1, first, j, x, j);
        if (transposed) divide(values, valueStart[j] + j - first, x, j);
      }
    }
  }
}

/** Runs a loop over what column j of U has above its supernode, from the top. */
// prettier-ignore
function alongSegments(
  loop: Loop, upperValues: Vector, upperStart: Int32Array, segments: Int32Array,
  segmentStart: Int32Array, supernodeEnd: Int32Array, x: Vector, j: number,
): void {
  let at = upperStart[j + 1] - 1;
  for (let q = segmentStart[j + 1] - 1, last = segmentStart[j]; q >= last; q--) {
    const from = segments[q];
    const to = supernodeEnd[from];
    loop(upperValues, at, -1, from, to, x, j);
    at -= to - from;
  }
}

function solveLowerTransposed(
  factor: Supernodal,
  { valueStart }: Offsets,
  vectors: readonly Vector[],
): void {
  const { n, firstColumn, rowStart, rows, values } = factor;
  const arithmetic = new Arithmetic(factor.field === 'complex');
  const { gather } = arithmetic.complex ? COMPLEX : REAL;
  const y = arithmetic.elements(n);
  for (let s = firstColumn.length - 2; s >= 0; s--) {
    const first = firstColumn[s];
    const height = rowStart[s + 1] - rowStart[s];
    for (let v = 0; v < vectors.length; v++) {
      for (let i = 0; i < height; i++) arithmetic.copy(vectors[v], rows[rowStart[s] + i], y, i);
      for (let k = firstColumn[s + 1] - first - 1; k >= 0; k--) {
        gather(values, valueStart[first + k] + k + 1, 1, k + 1, height, y, k);
        arithmetic.copy(y, k, vectors[v], first + k);
      }
    }
  }
}
