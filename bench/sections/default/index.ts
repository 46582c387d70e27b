import type { Entrant } from '../../harness/race';
import type { Loaded, Session } from '../../harness/session';
import { entrantsFor } from '../direct/contenders';
import type { Section } from '../section';
import { chosenProblems, GROWTH, isIndefinite } from './cases';
import { ours, peer } from './contenders';
import { type Comparison, findings, progress } from './report';

function entrants(session: Session, loaded: Loaded): Entrant[] {
  const own = ours(session, 'solve', loaded);
  if (isIndefinite(loaded.name))
    return [own, ...entrantsFor(session, ['umfpack-1', 'umfpack-2', 'mumps-1', 'mumps-2'], loaded)];
  // In the plane, ILU takes many hundreds of iterations at these sizes.
  const withIlu = session.options.all || !loaded.name.includes('-2d');
  const kinds = ['hypre', 'GAMG', ...(withIlu ? (['ILU'] as const) : [])] as const;
  const peers = kinds.flatMap((kind) => [1, 2].map((ranks) => peer(kind, ranks, loaded)));
  return [own, ours(session, 'multigrid', loaded), ...peers];
}

async function measure(session: Session, loaded: Loaded, field: Entrant[]): Promise<Comparison> {
  console.error(`  ${loaded.name}`);
  const results = await session.race(field, field.length > 2 ? 2 : 3);
  const comparison = { title: loaded.name, n: loaded.system.n, results };
  console.error(progress(comparison));
  return comparison;
}

async function growth(session: Session, names: string[]): Promise<Comparison[]> {
  const sizes = [];
  for (const name of names) {
    const alone = (loaded: Loaded): Promise<Comparison> =>
      measure(session, loaded, [
        ours(session, 'solve', loaded),
        ours(session, 'multigrid', loaded),
      ]);
    sizes.push(await session.using(session.problem(name), alone));
  }
  return sizes;
}

export const unaided: Section<Comparison> = {
  title: 'solve(A, b) with no options',
  description:
    'Seconds for the whole call, set-up included, to a relative residual of 1e-8, with iterations ' +
    'in brackets. "multigrid" names that preconditioner, with CG or Bi-CGSTAB as the peers have. ' +
    'hypre has HMIS coarsening, ext+i interpolation and P_max 4. A peer has the better of one and ' +
    'two ranks or threads. Ratios are over the fastest peer, and **bold** misses its target.',
  runs: 'always',
  caseNames: (options) => chosenProblems(options).map(({ name }) => name),
  async run(session) {
    const { options } = session;
    const [cases, pairs]: [Comparison[], Comparison[][]] = [[], []];
    for (const problem of chosenProblems(options))
      cases.push(await session.using(problem, (l) => measure(session, l, entrants(session, l))));
    for (const names of options.case || options.problem ? [] : GROWTH)
      pairs.push(await growth(session, names));
    return findings(cases, pairs);
  },
};
