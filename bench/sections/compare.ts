import { type Configuration, ours } from '../harness/ours';
import { calibrated, eigen, type Peer, petsc, scipy } from '../harness/peers';
import type { Entrant, Result, Run } from '../harness/race';
import { LARGE, type Loaded, type Method, type Session } from '../harness/session';
import { memoryAllowance } from '../ours/storage';
import { CATALOGUE, HEADLINE } from '../problems/catalogue';
import { problemsIn } from '../problems/matrix-market';
import type { Panel } from '../report/chart';
import { accuracy, figure, mebibytes, type Row, type Target } from '../report/markdown';
import { type Case, caseTitle, type Section } from './section';

type Contender = { name: string } & ({ ours: Configuration } | { peer: Peer });

export const CONTENDERS = {
  'ours-1': { name: 'sparse-f11, 1 thread', ours: { threads: 1 } },
  'ours-2': { name: 'sparse-f11, 2 threads', ours: { threads: 2 } },
  'ours-blas': { name: 'sparse-f11, 2 threads, BLAS', ours: { threads: 2, blas: 'auto' } },
  'petsc-1': { name: 'PETSc, 1 process', peer: petsc(1) },
  'petsc-2': { name: 'PETSc, 2 ranks', peer: petsc(2) },
  eigen: { name: 'Eigen', peer: eigen },
  scipy: { name: 'SciPy', peer: scipy },
} satisfies Record<string, Contender>;

type Id = keyof typeof CONTENDERS;

/** The targets apply from this size on. */
const JUDGED = 260_000;

interface Comparison extends Case {
  fullSize: number;
  n: number;
  nnz: number;
  complex: boolean;
  allowanceBytes: number;
}

function field({ options }: Session, { fullSize, family }: Loaded): Id[] {
  if (options.contender) return options.contender as Id[];
  if (fullSize >= LARGE || family.includes('-wide'))
    return ['ours-1', 'ours-2', 'petsc-1', 'petsc-2'];
  if (options.all || options.matrices) return Object.keys(CONTENDERS) as Id[];
  return ['ours-1', 'ours-2', 'ours-blas', 'petsc-1', 'petsc-2'];
}

async function measure(session: Session, loaded: Loaded, method: Method): Promise<Comparison> {
  const { system, fullSize } = loaded;
  const entrants: Entrant[] = [];
  for (const id of field(session, loaded)) {
    const contender: Contender = CONTENDERS[id];
    const entrant =
      'ours' in contender
        ? ours(session, contender.name, loaded, { method }, contender.ours)
        : await calibrated(session, contender.name, contender.peer, loaded, method);
    if (entrant) entrants.push(entrant);
  }
  const rounds = fullSize >= LARGE ? 2 : session.options.all && fullSize >= JUDGED ? 3 : 5;
  return {
    title: caseTitle(loaded, method),
    fullSize,
    n: system.n,
    nnz: system.columns.length,
    complex: system.width === 2,
    allowanceBytes: memoryAllowance(system, method),
    results: await session.race(entrants, rounds),
  };
}

function resultOf({ results }: Case, id: Id): Result | undefined {
  return results.find(({ name }) => name === CONTENDERS[id].name);
}

/** The higher of our peaks with one thread and with two. */
function ourPeak(comparison: Case, run = (result: Result): Run => result): number {
  const results = (['ours-1', 'ours-2'] as const).flatMap((id) => resultOf(comparison, id) ?? []);
  return Math.max(...results.map((result) => run(result).peakBytes));
}

function rows({ title, results }: Comparison): Row[] {
  return results.map((result, i) => ({
    Case: i === 0 ? title : '',
    Solver: result.name,
    Preconditioner: result.setting ?? '',
    'Time (s)': figure(result.seconds),
    'Factor (s)': figure(result.factorSeconds),
    'First call (s)': figure(result.first.seconds),
    Iterations: result.iterations,
    'Backward error': accuracy(result),
    'Peak (MiB)': mebibytes(result.peakBytes),
  }));
}

function sizes(comparison: Comparison): Row {
  const { title, n, nnz, complex, allowanceBytes } = comparison;
  return {
    Case: title,
    Field: complex ? 'complex' : 'real',
    n,
    Nonzeros: nnz,
    'Our allowance (MiB)': mebibytes(allowanceBytes),
    'Our peak, first call': mebibytes(ourPeak(comparison, ({ first }) => first)),
    'Our peak, all calls': mebibytes(ourPeak(comparison)),
  };
}

function targets(comparison: Comparison): Target[] {
  const { title, complex, allowanceBytes } = comparison;
  const [one, two, process, ranks] = (['ours-1', 'ours-2', 'petsc-1', 'petsc-2'] as const).map(
    (id) => resultOf(comparison, id),
  );
  const found: Target[] = [];
  const add = (name: string, value: number, limit: number): void => {
    found.push({ name, case: title, value, limit });
  };
  if (one && process) {
    add('1 thread ÷ PETSc, 1 process', one.seconds / process.seconds, complex ? 0.9 : 1);
  }
  if (two && process && ranks) {
    const faster = Math.min(process.seconds, ranks.seconds);
    add('2 threads ÷ the faster PETSc', two.seconds / faster, complex ? 0.8 : 1);
  }
  if (one || two) add('Peak memory ÷ allowance', ourPeak(comparison) / allowanceBytes, 1);
  return found;
}

/** The headline problems if they were run, and otherwise whatever was. */
export function chartPanels(cases: Case[]): Panel[] {
  const headline = cases.filter(({ title }) => HEADLINE.includes(title.split(',')[0]));
  return (headline.length > 0 ? headline : cases).map(({ title, results }) => ({
    title,
    bars: results
      .filter(({ failure }) => !failure)
      .map(({ name, seconds }) => ({ name, seconds, highlighted: name.startsWith('sparse-f11') })),
  }));
}

export const compare: Section<Comparison> = {
  title: 'Beside other libraries',
  description:
    'Factorization plus solve to a backward error of 1e-10. Peak memory is beyond the loaded ' +
    'problem; the second table sets ours beside its allowance.',
  runs: 'always',
  async run(session) {
    const { all, matrices } = session.options;
    const generated = session.problems(all ? CATALOGUE : matrices ? [] : HEADLINE);
    const visit = measure.bind(null, session);
    const cases = await session.each(generated, visit);
    for (const problem of matrices ? problemsIn(matrices) : []) {
      // A folder may well hold right-hand sides, or matrices that are not square.
      await session.each([problem], visit).then(
        (more) => cases.push(...more),
        (error: Error) => console.error(`  skipped: ${error.message}`),
      );
    }
    return {
      cases,
      tables: [cases.flatMap(rows), cases.map(sizes)],
      targets: cases.filter(({ fullSize }) => fullSize >= JUDGED).flatMap(targets),
    };
  },
};
