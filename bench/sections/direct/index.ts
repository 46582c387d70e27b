import type { Loaded, Options, Session } from '../../harness/session';
import type { Section } from '../section';
import { chosenPlans, type Plan } from './cases';
import { entrantsFor, type Id } from './contenders';
import { type Comparison, progress, tables, targets } from './report';

/** Partial pivoting after COLAMD takes many times as long as the rest, so it is kept to these sizes. */
const PIVOTED_UP_TO = { 2: 120_000, 3: 12_000 };

function chosen(options: Options, { dimensions }: Plan, { system, fullSize }: Loaded): string[] {
  if (options.contender) return options.contender;
  const ids: Id[] = ['factorize', 'factorize-blas', 'cholmod-1', 'cholmod-2', 'mumps-1', 'mumps-2'];
  // A file may only seem definite. Where the matrix is known to be, LU has no chance.
  if (!system.definite || !dimensions) ids.push('umfpack-1', 'umfpack-2');
  if (fullSize <= PIVOTED_UP_TO[dimensions ?? 2]) ids.push('ours-nag', 'superlu');
  return ids;
}

async function measure(session: Session, plan: Plan, loaded: Loaded): Promise<Comparison> {
  console.error(`  ${loaded.name}`);
  const entrants = entrantsFor(session, chosen(session.options, plan, loaded), loaded);
  const results = await session.race(entrants, loaded.fullSize > 40_000 ? 2 : 3);
  const { n, columns } = loaded.system;
  const { dimensions } = plan;
  const comparison = { title: loaded.name, dimensions, n, nnz: columns.length, results };
  console.error(progress(comparison));
  return comparison;
}

export const direct: Section<Comparison> = {
  title: 'Direct solvers',
  description:
    'Seconds for analysis, factorization and one solve. A peer has its default settings, and the ' +
    'better of one and two OpenBLAS threads. Ratios are over the fastest peer, and **bold** misses ' +
    'its target. A symmetric factorization counts the entries of one triangle. Peak memory is that ' +
    'of the first call, beyond the loaded problem.',
  runs: 'always',
  caseNames: (options) => chosenPlans(options).map(({ problem }) => problem.name),
  async run(session) {
    const cases: Comparison[] = [];
    for (const plan of chosenPlans(session.options)) {
      try {
        cases.push(await session.using(plan.problem, (loaded) => measure(session, plan, loaded)));
      } catch (error) {
        // A folder may well hold right-hand sides, or matrices that are not square.
        if (plan.dimensions) throw error;
        console.error(`  skipped: ${(error as Error).message}`);
      }
    }
    return { cases, tables: tables(cases), targets: cases.flatMap(targets) };
  },
};
