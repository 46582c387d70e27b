import { isPlain, type Plan } from '../../cases';
import { type Configuration, ours } from '../../harness/ours';
import { eigen, type Peer, petsc, scipy } from '../../harness/peers';
import type { Entrant } from '../../harness/race';
import type { Loaded, Options, Session } from '../../harness/session';
import { tuned } from '../../harness/tuning';

type Contender = { name: string; heading: string } & ({ ours: Configuration } | { peer: Peer });

export const CONTENDERS = {
  'ours-1': { name: 'sparse-f11, 1 thread', heading: '1 thread', ours: { threads: 1 } },
  'ours-2': { name: 'sparse-f11, 2 threads', heading: '2 threads', ours: { threads: 2 } },
  'ours-blas': {
    name: 'sparse-f11, 2 threads, BLAS',
    heading: '2, BLAS',
    ours: { threads: 2, blas: 'auto' },
  },
  'petsc-1': { name: 'PETSc, 1 process', heading: 'PETSc', peer: petsc(1) },
  'petsc-2': { name: 'PETSc, 2 ranks', heading: 'PETSc, 2 ranks', peer: petsc(2) },
  eigen: { name: 'Eigen', heading: 'Eigen', peer: eigen },
  scipy: { name: 'SciPy', heading: 'SciPy', peer: scipy },
} satisfies Record<string, Contender>;

export type Id = keyof typeof CONTENDERS;
export const IDS = Object.keys(CONTENDERS) as Id[];

/** For each thread count, ours and the runs of PETSc whose faster it is set against. */
export const RIVALS: Record<number, [ours: Id, ...petsc: Id[]]> = {
  1: ['ours-1', 'petsc-1'],
  2: ['ours-2', 'petsc-1', 'petsc-2'],
};

/** From this size on, a run is too long to spend on any but the closest rival. */
const LARGE = 500_000;

function chosen(options: Options, plan: Plan, { fullSize }: Loaded): string[] {
  if (options.contender) return options.contender;
  const close = (options.threads ?? plan.threads).flatMap((count) => RIVALS[Number(count)]);
  const everyone = options.all && isPlain(plan) && !plan.task.fill && fullSize < LARGE;
  return everyone ? [...close, 'ours-blas', 'eigen', 'scipy'] : close;
}

export async function entrantsFor(
  session: Session,
  plan: Plan,
  loaded: Loaded,
): Promise<Entrant[]> {
  const ids = chosen(session.options, plan, loaded);
  const entrants: Entrant[] = [];
  for (const id of IDS.filter((candidate) => ids.includes(candidate))) {
    const contender: Contender = CONTENDERS[id];
    const entrant =
      'ours' in contender
        ? ours(session, contender.name, loaded, plan.task, contender.ours)
        : await tuned(session, contender.name, contender.peer, loaded, plan.task);
    if (entrant) entrants.push(entrant);
  }
  return entrants;
}
