import type { SolveResult, Status, Trial } from '..';
import type { Outline } from './site';
import { worstOf, type Solution } from './solutions';
import { count, describeMatrix, labelled, matrixFields, short } from './text';

/** What a run has to tell, in either form. */
export interface Report {
  file: string;
  A: Outline;
  /** Absent without MPI. */
  ranks?: number;
  /** Absent when b is A·1. */
  rhs?: string;
  /** Absent when the first iterate is zero. */
  guess?: string;
  tolerance: number;
  /** One for each right-hand side. */
  solutions: Solution[];
  /** Those on the input. */
  warnings: string[];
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
  const { file, A, ranks, tolerance, solutions, seconds, written } = report;
  const columns = solutions.length > 1 ? solutions.map(fieldsOf) : undefined;
  const whole = { tolerance, warnings: warningsOf(report), columns, matrix: matrixFields(file, A) };
  return `${JSON.stringify({ ...fieldsOf(worstOf(solutions)), ...whole, ranks, seconds, written })}\n`;
}

function fieldsOf(solution: Solution): object {
  const { name, status, iterations, relativeResidual, residualNorm } = solution;
  const { trueError, errorEstimate, warnings } = solution;
  const { method, preconditioner, reason, replacedPivots, nagEquivalent, backend, trials } =
    solution;
  const outcome = { name, status, iterations, relativeResidual, residualNorm };
  const choice = { method, preconditioner, reason, replacedPivots, nagEquivalent, backend, trials };
  return { ...outcome, trueError, errorEstimate, warnings, ...choice };
}

export function textReport(report: Report): string {
  const { file, A, rhs, guess, tolerance, solutions, seconds, written, withheld } = report;
  const worst = worstOf(solutions);
  const { status, relativeResidual, replacedPivots, nagEquivalent, reason } = worst;
  // Later columns begin with the solver that the trials of an earlier one found.
  const { trials } = solutions.find(({ trials }) => trials.length > 1) ?? { trials: [] };
  const several = solutions.length > 1;
  const repairs = replacedPivots ? `; ${count(replacedPivots, 'pivot')} replaced` : '';
  const residual = `|b - Ax| / |b| = ${short(relativeResidual)}`;
  const where = several ? ` in column ${solutions.indexOf(worst) + 1}` : '';
  const known = rhs === undefined ? 'the vector of ones' : 'the solution in the file';
  const failed = solutions.filter(({ status }) => status !== 'converged').length;
  const tally = failed ? `not converged in ${failed} of` : 'converged in all';
  const outcome = several ? `${tally} ${solutions.length} columns` : outcomeOf(worst);
  return labelled({
    Matrix: [describeMatrix(file, A)],
    'Right side': [rhs ?? 'A times a vector of ones'],
    Guess: guess ? [guess] : [],
    Ranks: report.ranks ? [`${report.ranks}`] : [],
    Trials: trials.map(describeTrial),
    Solver: [solverOf(worst) + repairs],
    Why: reason ? [reason] : [],
    'As NAG': nagEquivalent?.split('; ') ?? [],
    Columns: several ? solutions.map(describeColumn) : [],
    Result: [`${outcome}, ${seconds.toFixed(2)} s`],
    Cause: status === 'converged' ? [] : [`${CAUSES[status]} (${status})${where}`],
    Residual: [`${residual}${where}, tolerance ${tolerance.toExponential()}`],
    Error: several ? [] : errorsOf(worst, ` against ${known}`),
    Warning: warningsOf(report),
    Written: written,
    'Not written': withheld.map((path) => `${path} (--write-unconverged would write it)`),
  });
}

/** A warning that holds for only some of the columns says which. */
function warningsOf({ warnings, solutions }: Report): string[] {
  const columnsWith = new Map<string, number[]>();
  solutions.forEach((solution, j) => {
    for (const warning of solution.warnings) {
      if (!columnsWith.get(warning)?.push(j + 1)) columnsWith.set(warning, [j + 1]);
    }
  });
  const located = [...columnsWith].map(([warning, columns]) =>
    columns.length === solutions.length ? warning : `column ${columns.join(', ')}: ${warning}`,
  );
  return [...warnings, ...located];
}

function errorsOf({ trueError, errorEstimate }: Solution, against = ''): string[] {
  return [
    ...(trueError === undefined ? [] : [`true error ${short(trueError)}${against}`]),
    ...(errorEstimate === undefined ? [] : [`estimated error ${short(errorEstimate)}`]),
  ];
}

function describeColumn(solution: Solution, j: number): string {
  const { name, status, relativeResidual } = solution;
  const outcome = outcomeOf(solution) + (status === 'converged' ? '' : ` (${status})`);
  const facts = [outcome, `residual ${short(relativeResidual)}`, ...errorsOf(solution)];
  return `${j + 1}${name ? ` (${name})` : ''}: ${facts.join(', ')}`;
}

function describeTrial(trial: Trial): string {
  const { status, iterations, relativeResidual } = trial;
  const run = `${count(iterations, 'iteration')}, residual ${short(relativeResidual)}`;
  return `${solverOf(trial)}: ${status}, ${status === 'converged' || status in CAUSES ? run : 'not run'}`;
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
  return `${outcome} ${count(iterations, 'iteration')}`;
}
