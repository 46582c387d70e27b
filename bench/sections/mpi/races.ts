// Time against PETSc and hypre on two ranks, and iterations on many.
import type { Entrant, Result } from '../../harness/race';
import type { Loaded } from '../../harness/session';
import { figure, judged } from '../../report/markdown';
import { peer } from '../default/contenders';
import { type Kind, onRanks } from './jobs';
import type { Part } from './part';

const time = ({ seconds, iterations }: Result): string => `${figure(seconds)} (${iterations})`;

/** PETSc's ICC is for real matrices. */
function blockJacobi(loaded: Loaded): Entrant[] {
  const ilu = peer('ILU', 2, loaded);
  const { launch } = ilu;
  if (!loaded.system.definite || loaded.system.width === 2 || launch instanceof Error) return [ilu];
  const command = launch.command.map((word) => (word === 'ilu' ? 'icc' : word));
  return [ilu, { ...ilu, name: 'ICC, 2 ranks', launch: { ...launch, command } }];
}

function against(
  kind: Kind,
  name: string,
  limit: number,
  rivals: (loaded: Loaded) => Entrant[],
): Part['measure'] {
  return (session, title) =>
    session.using(session.problem(title), async (loaded) => {
      const results = await session.race([onRanks(session, 2, kind, loaded), ...rivals(loaded)], 7);
      const [ours, ...others] = results;
      const [best = others[0]] = others
        .filter(({ failure }) => !failure)
        .sort((p, q) => p.seconds - q.seconds);
      const value = ours.seconds / best.seconds;
      const row = { Case: title, n: loaded.system.n, Ours: time(ours), [name]: time(best) };
      return {
        rows: [{ ...row, Ratio: judged(value, limit) }],
        targets: [{ name: `${kind} ÷ ${name}, 2 ranks`, case: title, value, limit }],
        races: [{ title, results }],
      };
    });
}

export const ilu: Part = {
  heading: 'ILU(0) or IC(0) on each of 2 ranks, in seconds (iterations)',
  // prettier-ignore
  problems: [
    'diffusion-68', 'convection-68', 'helmholtz-68',
    'diffusion-68-mesh', 'convection-68-mesh', 'helmholtz-68-mesh',
  ],
  measure: against('ILU', 'PETSc', 1, blockJacobi),
};

export const multigrid: Part = {
  heading: 'Multigrid on 2 ranks, in seconds (iterations)',
  // prettier-ignore
  problems: [
    'smooth-700-2d', 'upwind-600-2d', 'smooth-90', 'rough-70',
    'diffusion-68-mesh', 'convection-68-mesh',
  ],
  measure: against('multigrid', 'hypre', 1.2, (loaded) => [peer('hypre', 2, loaded)]),
};

const MOST_GROWTH = 1.3;

export const iterations: Part = {
  heading: 'Iterations with multigrid',
  problems: ['smooth-700-2d', 'upwind-600-2d', 'rough-70', 'diffusion-68-mesh'],
  measure: (session, title) =>
    session.using(session.problem(title), async (loaded) => {
      const results = await session.race(
        [1, 16].map((ranks) => onRanks(session, ranks, 'multigrid', loaded)),
        0,
      );
      const [one, many] = results.map(({ iterations }) => iterations);
      const value = many / one;
      return {
        rows: [{ Case: title, '1 rank': one, '16 ranks': many, Ratio: judged(value, MOST_GROWTH) }],
        targets: [{ name: 'iterations, 16 ranks ÷ 1', case: title, value, limit: MOST_GROWTH }],
        races: [{ title, results }],
      };
    }),
};
