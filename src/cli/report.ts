import type { SolveResult, SparseMatrix, Status, Trial } from '..';

/** What a run has to tell, in either form. */
export interface Report {
  file: string;
  A: SparseMatrix;
  /** Absent when b is A·1. */
  rhs?: string;
  /** Absent when the first iterate is zero. */
  guess?: string;
  tolerance: number;
  result: SolveResult;
  /** Spent in solving, trials included. */
  seconds: number;
  written: string[];
  withheld: string[];
}

const CAUSES: Record<Exclude<Status, 'converged'>, string> = {
  'iteration-limit': 'the iteration limit was reached',
  'accuracy-limit': 'rounding error keeps the residual above the tolerance',
  stagnated: 'the residual stopped falling',
  stopped: 'the solve was stopped',
  breakdown: 'the method broke down',
  'indefinite-matrix': 'the matrix is not positive definite',
  'indefinite-preconditioner': 'the preconditioner is not positive definite',
  singular: 'the matrix appears to be singular',
  'non-finite': 'a value overflowed or became NaN',
};

export function jsonReport(report: Report): string {
  const { file, A, tolerance, result, seconds, written } = report;
  const { status, iterations, relativeResidual, residualNorm } = result;
  const { method, preconditioner, replacedPivots, nagEquivalent, backend, trials } = result;
  const matrix = { file, n: A.n, nnz: A.nnz, field: A.field, hermitian: A.hermitian };
  const outcome = { status, iterations, relativeResidual, residualNorm, tolerance };
  const choice = { method, preconditioner, replacedPivots, nagEquivalent, backend, trials };
  return `${JSON.stringify({ ...outcome, ...choice, matrix, seconds, written })}\n`;
}

export function textReport(report: Report): string {
  const { file, A, rhs, guess, tolerance, result, seconds, written, withheld } = report;
  const { status, trials, relativeResidual, replacedPivots, nagEquivalent } = result;
  const symmetry = A.field === 'real' ? 'symmetric' : 'Hermitian';
  const kind = `${A.field} ${A.hermitian ? symmetry : 'general'}`;
  const entries = count(A.nnz, 'stored entry', 'stored entries');
  const repairs = replacedPivots ? `; ${count(replacedPivots, 'pivot', 'pivots')} replaced` : '';
  const residual = `|b - Ax| / |b| = ${short(relativeResidual)}`;
  const sections = {
    Matrix: [`${file}: ${A.n} by ${A.n}, ${kind}, ${entries}`],
    'Right side': [rhs ?? 'A times a vector of ones'],
    Guess: guess ? [guess] : [],
    Trials: trials.length > 1 ? trials.map(describeTrial) : [],
    Solver: [solverOf(result) + repairs],
    'As NAG': nagEquivalent?.split('; ') ?? [],
    Result: [`${outcomeOf(result)}, ${seconds.toFixed(2)} s`],
    Cause: status === 'converged' ? [] : [`${CAUSES[status]} (${status})`],
    Residual: [`${residual}, tolerance ${tolerance.toExponential()}`],
    Written: written,
    'Not written': withheld.map((path) => `${path} (--write-unconverged would write it)`),
  };
  return Object.entries(sections)
    .flatMap(([label, lines]) => lines.map((line, k) => (k ? '' : label).padEnd(13) + line))
    .map((line) => `${printable(line)}\n`)
    .join('');
}

function describeTrial(trial: Trial): string {
  const { status, iterations, relativeResidual } = trial;
  const passedOver = status === 'over-budget' || status === 'too-many-replaced-pivots';
  const run = `${count(iterations, 'iteration', 'iterations')}, residual ${short(relativeResidual)}`;
  return `${solverOf(trial)}: ${status}, ${passedOver ? 'not run' : run}`;
}

/** Such as "gmres with ILU(0): converged in 12 iterations". */
export function summarize(result: SolveResult): string {
  const cause = result.status === 'converged' ? '' : ` (${result.status})`;
  return `${solverOf(result)}: ${outcomeOf(result)}${cause}`;
}

function solverOf({ method, preconditioner }: Trial): string {
  return `${method} with ${preconditioner === 'none' ? 'no preconditioner' : preconditioner}`;
}

function outcomeOf({ status, iterations }: SolveResult): string {
  const outcome = status === 'converged' ? 'converged in' : 'not converged after';
  return `${outcome} ${count(iterations, 'iteration', 'iterations')}`;
}

function count(n: number, one: string, many: string): string {
  return `${n} ${n === 1 ? one : many}`;
}

export function short(value: number): string {
  return value === 0 ? '0' : value.toExponential(2);
}

/** A file name may hold control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}
