// Builds a preconditioner on every rank.
import { bytesPerEntry } from '../../kernels/storage';
import { ZeroDiagonal } from '../../matrix/diagonal';
import type { SparseMatrix } from '../../matrix/sparse-matrix';
import { build } from '../../solve/build';
import type { Built, Means } from '../../solve/build';
import { describe } from '../../solve/preconditioner';
import type { Band } from '../matrix/band';
import { multigridAcross } from '../multigrid/multigrid';
import { isRecipe, localPart } from './options';
import type { Choice, DistributedRecipe } from './options';
import { OverlappingSchwarz, subdomainOf } from './overlap';
import type { DistributedPreconditioning, SpreadOperator } from './system';

export interface BuiltEverywhere {
  readonly form: DistributedPreconditioning;
  /** On all ranks together. */
  readonly replacedPivots: number;
  /** Its symbolic work can serve a matrix with the same pattern. */
  readonly local?: Built;
}

/** A factor is held while it grows, by the preconditioner, and by the kernels. */
const FACTOR_COPIES = 3;

/** @param means `maxBytes` is for this rank. */
export function buildEverywhere(
  A: Band,
  recipe: DistributedRecipe,
  means: Means,
  earlier?: Built,
): BuiltEverywhere {
  if (recipe.kind === 'multigrid') {
    const hierarchy = multigridAcross(A, recipe, means);
    const operator: SpreadOperator = {
      on: () => (r, z) => hierarchy.apply(r, z),
      dispose: () => hierarchy.dispose(),
    };
    return { form: { kind: 'spread', operator }, replacedPivots: 0 };
  }
  const { communicator, first } = A.ownership;
  const { local: localRecipe, overlap } = localPart(recipe);
  const maxEntries = Math.floor(
    (means.maxBytes ?? Infinity) / (FACTOR_COPIES * bytesPerEntry(A.block.field)),
  );

  function buildOn(matrix: SparseMatrix, globalRow: (i: number) => number): Built | undefined {
    try {
      // The sweeps of Jacobi communicate, so even a rank without rows takes part in them.
      if (matrix.n === 0 && recipe.kind !== 'jacobi') return undefined;
      return build(matrix, localRecipe, { ...means, maxEntries }, earlier);
    } catch (error) {
      throw error instanceof ZeroDiagonal ? new ZeroDiagonal(globalRow(error.row)) : error;
    }
  }

  let local: Built | undefined;
  let form: DistributedPreconditioning;
  if (overlap === 0) {
    local = buildOn(A.block, (i) => first + i);
    form = local?.form ?? { kind: 'function', apply() {} };
  } else {
    const subdomain = subdomainOf(A, overlap);
    local = buildOn(subdomain.matrix, (i) => subdomain.rows[i]);
    form = { kind: 'spread', operator: new OverlappingSchwarz(A, subdomain, local?.form, means) };
  }
  return { form, local, replacedPivots: communicator.sum(local?.replacedPivots ?? 0) };
}

/** Such as "ILU(0) on each rank, overlap 1". */
export function describeChoice(M: Choice): string {
  if (!isRecipe(M)) return M === 'none' ? M : "the caller's operator on each rank";
  const { local, overlap } = localPart(M);
  if (local.kind === 'jacobi' || local.kind === 'multigrid') return describe(local);
  return `${describe(local)} on each rank${overlap > 0 ? `, overlap ${overlap}` : ''}`;
}
