import type { Apply, Vector } from '../dense';
import { widthOf } from '../scalar';
import { isUnpivoted, lowerPart, upperPart } from '../storage';
import type { Factor } from '../storage';
import { gather, scatter } from './rows';

/** Which system to solve: M, Mᵀ or Mᴴ. A Hermitian factor serves only the first. */
export type SolveForm = 'plain' | 'transpose' | 'adjoint';

/** y ↦ M⁻¹y, or its transpose or adjoint. `n` is the order of M, which blocks may exceed. */
export function factorSolver(factor: Factor, form: SolveForm = 'plain', n = factor.n): Apply {
  const { field, pivots } = factor;
  const width = widthOf(field);
  if (!pivots || isUnpivoted(factor, n)) {
    return (y, x) => solveByStage(factor, form, y, x);
  }

  const { rows, columns } = pivots;
  const [source, target] = form === 'plain' ? [rows, columns] : [columns, rows];
  const t = new Float64Array(factor.n * width);
  return (y, x) => {
    for (let k = 0; k < factor.n; k++) {
      const i = width * (source[k] - factor.base);
      t[width * k] = y[i];
      if (width === 2) t[2 * k + 1] = y[i + 1];
    }
    solveByStage(factor, form, t, t);
    x.fill(0, 0, n * width);
    for (let k = 0; k < factor.n; k++) {
      const j = width * (target[k] - factor.base);
      x[j] += t[width * k];
      if (width === 2) x[j + 1] += t[2 * k + 1];
    }
  };
}

function solveByStage(factor: Factor, form: SolveForm, y: Vector, x: Vector): void {
  const { field, hermitian } = factor;
  const lower = lowerPart(factor);
  const upper = upperPart(factor);
  const conjugate = hermitian || form === 'adjoint';

  if (form === 'plain') gather(factor, { parts: lower, sign: -1 }, y, x, x);
  else {
    x.set(y.subarray(0, factor.n * widthOf(field)));
    scatter(factor, { parts: upper, sign: -1, conjugate }, x, x);
  }

  if (form === 'plain' && !hermitian) {
    gather(factor, { parts: upper, sign: -1, backward: true, pivoted: true }, x, x, x);
  } else {
    divideByPivots(factor, conjugate, x);
    scatter(factor, { parts: lower, sign: -1, backward: true, conjugate }, x, x);
  }
}

function divideByPivots(factor: Factor, conjugate: boolean, t: Vector): void {
  const { n, values } = factor;
  const { to, toShift } = lowerPart(factor);
  if (factor.field === 'real') {
    for (let k = 0; k < n; k++) t[k] *= values[to[k] + toShift];
    return;
  }
  const flip = conjugate ? -1 : 1;
  for (let k = 0; k < n; k++) {
    const dr = values[2 * (to[k] + toShift)];
    const di = flip * values[2 * (to[k] + toShift) + 1];
    const re = t[2 * k];
    const im = t[2 * k + 1];
    t[2 * k] = dr * re - di * im;
    t[2 * k + 1] = dr * im + di * re;
  }
}
