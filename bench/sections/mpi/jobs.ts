// Our programs under Open MPI.
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOCAL_MPI } from '../../harness/peers';
import type { Entrant } from '../../harness/race';
import type { Loaded, Session } from '../../harness/session';
import { tool } from '../../harness/workshop';
import type { RankFigures } from '../../ours/rank-figures';
import { checker } from '../default/contenders';

export type Kind = 'ILU' | 'multigrid';

/** With the method that the peers have. */
export function optionsFor(kind: Kind, definite: boolean): object {
  const method = definite ? { method: 'cg' } : { method: 'bicgstab', degree: 1 };
  const recipe = kind === 'multigrid' ? kind : definite ? 'cholesky' : 'ilu';
  return { ...method, preconditioner: { kind: recipe } };
}

function launcher(ranks: number): string[] {
  return ['mpirun', '--allow-run-as-root', '--oversubscribe', '-n', `${ranks}`];
}

export function onRanks({ workshop }: Session, ranks: number, kind: Kind, loaded: Loaded): Entrant {
  const options = JSON.stringify(optionsFor(kind, loaded.system.definite));
  const command = [...launcher(ranks), ...workshop.nodeProgram('ranks'), ...loaded.files, options];
  return { name: `ours on ${ranks}`, launch: { command, env: LOCAL_MPI }, check: checker(loaded) };
}

/** The figures of each rank, from one job that makes these runs. 'alone' is one process without MPI. */
export function figuresOf(
  { workshop }: Session,
  ranks: number | 'alone',
  problem: string,
  runs: object[],
): RankFigures[] {
  const folder = mkdtempSync(workshop.path('figures-'));
  const program = [...workshop.nodeProgram('rank-figures'), problem, folder, JSON.stringify(runs)];
  const [command, ...args] =
    ranks === 'alone' ? [...program, '--alone'] : [...launcher(ranks), ...program];
  tool(command, args, LOCAL_MPI);
  return Array.from({ length: ranks === 'alone' ? 1 : ranks }, (_, rank) =>
    JSON.parse(readFileSync(join(folder, `${rank}`), 'utf8')),
  );
}
