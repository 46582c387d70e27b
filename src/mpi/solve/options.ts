import { doubles, integer, refuse } from '../../arguments';
import { InputError } from '../../input-error';
import type { CriterionSettings } from '../../krylov/settings';
import { checkOperator, checkOptions, criterionOf, refuseIfGiven } from '../../solve/options';
import type { SolveOptions } from '../../solve/options';
import { checkRecipe } from '../../solve/recipes';
import type { Recipe } from '../../solve/recipes';
import type { LinearOperator } from '../../solve/system';
import type { DistributedMatrix } from '../matrix/distributed-matrix';
import { matrixNorm } from '../matrix/facts';
import { insistOnAgreement } from '../world/agreement';

type Kind<K> = Extract<Recipe, { kind: K }>;

/**
 * 'jacobi' and 'multigrid' are those of the whole matrix. The others are built on each rank's block, with
 * `overlap` rings of its neighbours. The default is 0, but 1 for 'schwarz', which is otherwise 'ilu'.
 */
export type DistributedRecipe =
  | Kind<'jacobi' | 'multigrid'>
  | Omit<Kind<'schwarz'>, 'blocks'>
  | (Kind<'ilu' | 'cholesky' | 'ssor' | 'direct'> & { readonly overlap?: number });

/**
 * Those of the serial `solve`. Vectors have the rank's own rows. Only they, `monitor`, `memoryBudget`
 * and the choice of kernels may differ from rank to rank.
 */
export interface DistributedOptions extends Omit<SolveOptions, 'preconditioner'> {
  /** A recipe, or any operator on this rank's rows. Absent: chosen. */
  readonly preconditioner?: LinearOperator | DistributedRecipe | 'none';
}

export type Choice = NonNullable<DistributedOptions['preconditioner']>;

export const isRecipe = (M: Choice): M is DistributedRecipe => M !== 'none' && !('apply' in M);

/** The recipe for one rank, and the rings of neighbours that it is to take in. */
export function localPart(recipe: DistributedRecipe): { local: Recipe; overlap: number } {
  if (recipe.kind === 'jacobi' || recipe.kind === 'multigrid') return { local: recipe, overlap: 0 };
  const { overlap = recipe.kind === 'schwarz' ? 1 : 0, ...local } = recipe;
  const kind = local.kind === 'schwarz' ? 'ilu' : local.kind;
  return { local: { ...local, kind } as Recipe, overlap: integer('overlap', overlap, 0) };
}

export function checkDistributedOptions(A: DistributedMatrix, options: DistributedOptions): void {
  checkOptions(options as SolveOptions);
  const { preconditioner: M, ordering } = options;
  if (M !== undefined) {
    checkChoice(A, M);
    if (!isRecipe(M) && ordering !== 'natural')
      refuseIfGiven({ ordering }, ['ordering'], 'a preconditioner that solve does not build');
  }
  const personal = { x0: undefined, monitor: undefined, memoryBudget: undefined };
  const kernels = { backend: undefined, threads: undefined, blas: undefined };
  insistOnAgreement(A.band.ownership.communicator, { ...options, ...personal, ...kernels });
}

function checkChoice(A: DistributedMatrix, M: Choice): void {
  if (M === 'none') return;
  if (typeof M !== 'object' || M === null)
    refuse('preconditioner', M, "'none', a recipe or an operator");
  if (isRecipe(M)) {
    refuseIfGiven(M as SolveOptions, ['blocks' as never], 'MPI, where each rank has one block');
    return checkRecipe(localPart(M).local);
  }
  if (M.n !== A.block.n)
    refuse('preconditioner.n', M.n, `${A.block.n}, the number of the rank's rows`);
  if (M.n > 0) checkOperator('preconditioner', M);
  if (M.field !== A.field) refuse('preconditioner.field', M.field, `'${A.field}', as for A`);
}

/** With ‖A‖ computed, if it is needed and not given. */
export function distributedCriterion(
  A: DistributedMatrix,
  options: DistributedOptions,
): CriterionSettings {
  // On one rank the weights may all be zero, so the serial checks see a stand-in for them.
  const standIn = { n: 1, field: A.field, hermitian: true, apply() {} };
  const criterion = criterionOf(standIn, {
    ...options,
    weights: options.weights && [1],
  } as SolveOptions);
  if (criterion.kind === 'preconditioned') return criterion;

  const weights =
    options.weights === undefined ? undefined : doubles('weights', options.weights, A.block.n);
  if (weights && A.band.ownership.communicator.every(weights.every((w) => w === 0)))
    throw new InputError('weights are all zero, but one must not be');
  if (criterion.kind === 'relative' || criterion.norm === 2) return { ...criterion, weights };
  return {
    ...criterion,
    weights,
    matrixNorm: criterion.matrixNorm ?? matrixNorm(A.band, criterion.norm),
  };
}
