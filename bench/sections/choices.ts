import type * as Library from 'sparse-f11';
import type { Options } from '../harness/session';
import { type Application, applications } from '../problems/applications';
import { type Matrix, multiply, randomSolution, vectorNorm } from '../problems/system';
import { figure, judged, type Row } from '../report/markdown';
import type { Case, Section } from './section';

const UNKNOWNS = 150_000;
/** A named solver is given up once it has taken this many times as long as the best so far. */
const PATIENCE = 1.5;
/** No factorization runs faster, so one that has more to do cannot win. */
const PEAK_FLOPS = 1e11;

interface Timed {
  solver: string;
  seconds: number;
  error: number;
  result: Pick<Library.SolveResult, 'status' | 'errorEstimate' | 'trials'>;
}

interface Choice extends Case {
  n: number;
  planned: Timed;
  /** The quickest that converged, if any did in time. */
  named?: Timed;
}

function assembled(library: typeof Library, application: Application): Library.SparseMatrix {
  const { n, complex } = application;
  const [rows, columns, values]: number[][] = [[], [], []];
  application.assemble((i, j, re, im = 0) => {
    if (i < 0 || j < 0) return;
    rows.push(i);
    columns.push(j);
    values.push(re);
    if (complex) values.push(im);
  });
  const field = complex ? 'complex' : 'real';
  return library.SparseMatrix.fromTriplets({ n, field, rows, columns, values });
}

const NAMED: Library.SolveOptions[] = [
  { method: 'cg', preconditioner: { kind: 'multigrid' } },
  { method: 'bicgstab', preconditioner: { kind: 'multigrid' } },
  { method: 'cg', preconditioner: { kind: 'cholesky' } },
  { method: 'cg', preconditioner: { kind: 'jacobi' } },
  { method: 'bicgstab', preconditioner: { kind: 'ilu' } },
  { method: 'bicgstab', preconditioner: { kind: 'ilu', fill: 1 } },
  { method: 'bicgstab', preconditioner: { kind: 'jacobi' } },
  { method: 'gmres', preconditioner: { kind: 'direct' } },
];

function measure(library: typeof Library, title: string, A: Library.SparseMatrix): Choice {
  console.error(`  ${title}`);
  const matrix: Matrix = { ...A, width: A.field === 'real' ? 1 : 2, definite: false };
  const exact = randomSolution(matrix);
  const b = multiply(matrix, exact);
  function timed(options: Library.SolveOptions, limit = Infinity): Timed {
    const start = performance.now();
    const elapsed = (): number => (performance.now() - start) / 1000;
    const monitor = (): unknown => elapsed() > limit && 'stop';
    const { x, method, preconditioner, ...result } = library.solve(A, b, { ...options, monitor });
    const seconds = elapsed();
    const difference = exact.map((entry, i) => entry - x[i]);
    const error = vectorNorm(matrix, difference) / vectorNorm(matrix, exact);
    const { status, errorEstimate, trials } = result;
    const solver = `${method}, ${preconditioner}`;
    return { solver, seconds, error, result: { status, errorEstimate, trials } };
  }

  const planned = [timed({}), timed({})].sort((p, q) => p.seconds - q.seconds)[0];
  let named: Timed | undefined;
  for (const options of NAMED) {
    const limit = PATIENCE * (named ?? planned).seconds;
    try {
      const { kind } = options.preconditioner as Library.Recipe;
      if (kind === 'direct' && library.predictFactor(A).flops > limit * PEAK_FLOPS) continue;
      const run = timed(options, limit);
      const isRight =
        run.result.status === 'converged' && run.error < Math.max(planned.error, 1e-4) * 10;
      if (isRight && run.seconds < (named?.seconds ?? Infinity)) named = run;
    } catch (error) {
      // It does not suit A.
      if (!(error instanceof library.InputError)) throw error;
    }
  }
  return { title, results: [], n: A.n, planned, named };
}

function row({ title, n, planned, named }: Choice): Row {
  const { status, errorEstimate, trials } = planned.result;
  return {
    ...{ System: title, n, Chosen: status === 'converged' ? planned.solver : status },
    ...{ Trials: trials.length, Seconds: figure(planned.seconds) },
    ...{ Error: planned.error.toExponential(0), Estimate: errorEstimate?.toExponential(0) },
    ...{ 'Best named': named?.solver, Ratio: judged(named && planned.seconds / named.seconds) },
  };
}

const caseNames = (options: Options): string[] =>
  Object.keys(applications).filter(
    (name) => options.case?.some((pattern) => new RegExp(pattern).test(name)) ?? true,
  );

export const choices: Section<Choice> = {
  title: 'The plan on other kinds of system',
  description:
    'solve(A, b) with no options, over the quickest of eight named pairs of method and preconditioner ' +
    'that gets x about as right.',
  runs: 'on-request',
  caseNames,
  async run({ options }) {
    const library = await import('sparse-f11');
    const n = Math.round(UNKNOWNS / options.shrink ** 2);
    const cases = caseNames(options).map((name) =>
      measure(library, name, assembled(library, applications[name](n))),
    );
    return { cases, tables: { '': cases.map(row) }, targets: [] };
  },
};
