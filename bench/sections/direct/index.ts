import { race, type Result } from '../../harness/race';
import type { Loaded, Options, Session } from '../../harness/session';
import type { Section } from '../section';
import { chosenPlans, type Plan } from './cases';
import { entrantsFor, type Id } from './contenders';
import { bySpeed, type Comparison, progress, tables, targets } from './report';

/** Partial pivoting after COLAMD takes many times as long as the rest, so it is kept to these sizes. */
const PIVOTED_UP_TO = { usual: { 2: 120_000, 3: 12_000 }, all: { 2: 500_000, 3: 70_000 } };
const PEER_IDS = /^(cholmod|mumps|umfpack)/;

function chosen(options: Options, { dimensions }: Plan, { system, fullSize }: Loaded): string[] {
  if (options.contender) return options.contender;
  const ids: Id[] = ['factorize', 'factorize-blas', 'cholmod-1', 'cholmod-2', 'mumps-1', 'mumps-2'];
  // A file may only seem definite. Where the matrix is known to be, LU has no chance.
  if (!system.definite || !dimensions) ids.push('umfpack-1', 'umfpack-2');
  const pivotedUpTo = PIVOTED_UP_TO[options.all ? 'all' : 'usual'][dimensions ?? 2];
  if (fullSize <= pivotedUpTo) ids.push('ours-nag', 'superlu');
  return ids;
}

/** Most of the time would go to peers that have no chance. So each runs once, and the fastest goes on. */
async function raceWithHeat(session: Session, ids: string[], loaded: Loaded): Promise<Result[]> {
  const [peers, others] = [true, false].map((isPeer) =>
    entrantsFor(
      session,
      ids.filter((id) => PEER_IDS.test(id) === isPeer),
      loaded,
    ),
  );
  const heat = peers.length > 1 ? await race(peers, 0, session.options.timeLimit) : [];
  const losers = heat.toSorted(bySpeed).slice(1);
  for (const { version } of losers) if (version) session.versions.add(version);
  const finalist = peers.filter(({ name }) => !losers.some((loser) => loser.name === name));
  return [...(await session.race([...others, ...finalist], 2)), ...losers];
}

async function measure(session: Session, plan: Plan, loaded: Loaded): Promise<Comparison> {
  console.error(`  ${loaded.name}`);
  const ids = chosen(session.options, plan, loaded);
  const results = await (loaded.fullSize > 40_000
    ? raceWithHeat(session, ids, loaded)
    : session.race(entrantsFor(session, ids, loaded), plan.dimensions === 2 ? 7 : 3));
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
    'better of one and two OpenBLAS threads; above 40,000 unknowns only the fastest runs more than ' +
    'once. Ratios are over the fastest peer, and **bold** misses ' +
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
