// What to try when the caller leaves the method or the preconditioner open. The serial plan is asked,
// with facts about the whole matrix, and its candidates are put in the forms that they take across ranks.
import { InputError } from '../../input-error';
import { methods } from '../../krylov/run';
import { methodsFor, plan } from '../../solve/plan';
import type { Candidate as SerialCandidate } from '../../solve/plan';
import type { Recipe } from '../../solve/recipes';
import type { Band } from '../matrix/band';
import { isHermitian } from '../matrix/facts';
import { surveyAcross } from '../matrix/survey';
import { isRecipe } from './options';
import type { Choice, DistributedOptions, DistributedRecipe } from './options';

export interface Candidate extends Pick<SerialCandidate, 'method' | 'reason'> {
  readonly preconditioner: Choice;
  /** Of GMRES, unless the caller gives one. */
  readonly restart?: number;
}

/** Beside a strong factor a long basis takes little room, and block methods need one. */
const LONG_RESTART = 100;

/** In the order in which to try them. */
export function candidatesFor(A: Band, options: DistributedOptions): Candidate[] {
  const { method, preconditioner: M, ordering } = options;
  const needsHermitian = method !== undefined && methods[method].side === 'split';
  const facts = M === undefined ? surveyAcross(A) : undefined;
  const hermitian = (needsHermitian || !method) && isHermitian(A);
  if (needsHermitian && !hermitian)
    throw new InputError(`A is not Hermitian, which method '${method}' requires`);
  if (M !== undefined) return withSettled(A, M, hermitian, options);

  const known = { ...facts!, hermitian, factor: { known: 'nothing' } } as const;
  const hopeful = plan(known, { method, ordering });
  // Should CG find A indefinite, the plan for that case takes over.
  const byCg = method
    ? []
    : hopeful.filter((candidate) => candidate.cost && candidate.method === 'cg');
  const rest = byCg.length > 0 ? plan({ ...known, indefinite: true }, { ordering }) : hopeful;
  return [...byCg, ...rest.sort((a, b) => stageOf(a) - stageOf(b))].map(acrossRanks);
}

/** A complete factor of each block is no direct solver, so it waits until the others have failed. */
function stageOf({ preconditioner: M }: SerialCandidate): number {
  if (M === 'none') return 2;
  return (M as Recipe).kind === 'direct' ? 1 : 0;
}

function acrossRanks({ method, preconditioner, reason, reserve }: SerialCandidate): Candidate {
  const recipe = preconditioner as DistributedRecipe;
  if (recipe.kind === 'direct') {
    const reason = 'complete factors of overlapping blocks are the strongest that remain';
    return { method, preconditioner: { ...recipe, overlap: 2 }, restart: LONG_RESTART, reason };
  }
  if (!reserve) return { method, preconditioner: recipe, reason };
  const overlapping = { ...recipe, overlap: 1 } as DistributedRecipe;
  return { method, preconditioner: overlapping, restart: LONG_RESTART, reason };
}

function withSettled(
  A: Band,
  given: Choice,
  hermitian: boolean,
  { method, ordering }: DistributedOptions,
): Candidate[] {
  const kind = isRecipe(given) ? given.kind : undefined;
  const orderable =
    kind !== undefined && kind !== 'jacobi' && kind !== 'multigrid' && ordering !== undefined;
  const preconditioner = orderable ? { ordering, ...(given as DistributedRecipe) } : given;
  const keepsSymmetry = kind
    ? kind !== 'ilu' && kind !== 'schwarz'
    : given === 'none' ||
      A.ownership.communicator.every('hermitian' in given && given.hermitian === true);
  return methodsFor('none', hermitian && keepsSymmetry, method).map((candidate) => ({
    ...candidate,
    preconditioner,
  }));
}
