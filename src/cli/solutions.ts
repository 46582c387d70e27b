import { widthOf, type Field } from '../kernels/scalar';
import type { SolveOptions } from '../solve/options';
import type { SolveResult } from '../solve/result';
import type { Progress } from './progress';
import type { Site } from './site';
import type { System } from './system';
import { short } from './text';

/** The result for one right-hand side. */
export interface Solution extends SolveResult {
  name?: string;
  /** ‖x − x*‖∞/‖x*‖∞, where the solution x* is known. */
  trueError?: number;
}

/** With this many entries a factorization, which reports no progress, may take a while. */
const LARGE_MATRIX = 200_000;

/** Solves for every column, with one set-up. */
export function solveColumns(
  site: Site,
  { A, columns }: System,
  options: SolveOptions,
  progress: Progress,
): Solution[] {
  let place = '';
  const show: SolveOptions['monitor'] = ({ iteration, relativeResidual }) =>
    progress.update(`${place}iteration ${iteration}, relative residual ${short(relativeResidual)}`);
  const settings = { ...options, monitor: progress.enabled ? show : undefined };
  if (A.nnz >= LARGE_MATRIX) progress.show('setting up');

  const solver = columns.length > 1 ? site.prepare(A, settings) : undefined;
  try {
    return columns.map(({ name, b, x0, known }, j) => {
      if (solver) place = `column ${j + 1} of ${columns.length}, `;
      const result = solver ? solver.solve(b, { x0 }) : site.solve(A, b, { ...settings, x0 });
      return {
        ...result,
        name,
        trueError: known && relativeError(site, result.x, known, A.field),
      };
    });
  } finally {
    solver?.dispose();
  }
}

/** The one that speaks for all: the first that failed, or else the one with the largest residual. */
export function worstOf(solutions: Solution[]): Solution {
  return (
    solutions.find(({ status }) => status !== 'converged') ??
    solutions.reduce((a, b) => (b.relativeResidual > a.relativeResidual ? b : a))
  );
}

function relativeError(site: Site, x: Float64Array, known: Float64Array, field: Field): number {
  const size = (part: (k: number) => number): number => {
    let largest = 0;
    for (let k = 0; k < x.length; k += widthOf(field)) {
      largest = Math.max(
        largest,
        field === 'real' ? Math.abs(part(k)) : Math.hypot(part(k), part(k + 1)),
      );
    }
    return site.max(largest);
  };
  const error = size((k) => x[k] - known[k]);
  return error === 0 ? 0 : error / size((k) => known[k]);
}
