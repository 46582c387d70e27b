import { flag, indices, integer, real, refuse } from '../arguments';
import { InputError } from '../input-error';
import type { ExecutionOptions } from '../kernels/execution';
import { engineFor } from '../kernels/select';
import { entryCount, identityOrder, invertOrder } from '../kernels/storage';
import type { CompressedRows, Factor } from '../kernels/storage';
import { diagonalOf, reciprocals, ZeroDiagonal } from '../matrix/diagonal';
import { asHermitian, permuteSymmetrically, withBothTriangles } from '../matrix/rearrange';
import { scaledValues } from '../matrix/scaling';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { matchLargeEntries } from '../ordering/matching';
import { orderUnknowns } from '../ordering/unknowns';
import { unscale } from '../precond/equilibrated';
import { factorizeCholesky, factorizeLu, whole } from '../precond/incomplete';
import type { Room } from '../precond/incomplete';
import { blockCutter, joinBlocks, overlapBlocks } from '../precond/schwarz';
import { ssorFactor } from '../precond/ssor';
import { DirectOperator } from './direct';
import { MultigridOperator } from './multigrid';
import { checkRecipe, choleskySettings, luSettings } from './recipes';
import type { IluOptions, Recipe, SchwarzOptions } from './recipes';
import type { Preconditioning } from './system';

interface Repairs {
  readonly replacedPivots?: number;
  readonly restartedRows?: number;
}

export interface Built extends Repairs {
  readonly form: Exclude<Preconditioning, { kind: 'function' }>;
  /** The ordering that it was built on, if not the natural one. */
  readonly order?: Int32Array;
}

type Factored = Repairs & { readonly factor: Factor };
type FactorRecipe = Exclude<Recipe, { kind: 'jacobi' | 'direct' | 'multigrid' }>;

/** What building may use. */
export interface Means extends Room, ExecutionOptions {
  readonly maxBytes?: number;
  /** For a direct recipe: its operator for this A, if the symbolic work has been done already. */
  readonly analysed?: DirectOperator;
  /** Whether A is, if that has been looked into. */
  readonly hermitian?: boolean;
  /** The entries that the set-up of multigrid may touch. */
  readonly maxWork?: number;
}

/**
 * @param earlier By the same recipe, for a matrix with the same pattern. Its symbolic work is used again.
 * @throws FactorTooLarge or FactorDoesNotFit if a factorization needs more than its room.
 * @throws UnfitForMultigrid
 */
export function build(A: SparseMatrix, recipe: Recipe, means: Means = {}, earlier?: Built): Built {
  checkRecipe(recipe);
  const before = earlier?.form.kind === 'owned' ? earlier.form.operator : undefined;
  if (recipe.kind === 'multigrid') {
    const operator = new MultigridOperator(
      A,
      recipe,
      means,
      before as MultigridOperator | undefined,
    );
    return { form: { kind: 'owned', operator } };
  }
  if (recipe.kind === 'direct') {
    const operator =
      means.analysed ?? new DirectOperator(A, recipe, means, before as DirectOperator | undefined);
    const { replacedPivots } = operator.factorization.decomposition;
    return { form: { kind: 'owned', operator }, replacedPivots };
  }
  if (recipe.kind === 'jacobi') {
    const sweeps = integer('sweeps', recipe.sweeps ?? 1, 1);
    return { form: { kind: 'jacobi', matrix: A, inverseDiagonal: inverseDiagonalOf(A), sweeps } };
  }

  // A restart adds fill that depends on the values.
  const model =
    earlier?.form.kind === 'factor' && !earlier.restartedRows ? earlier.form : undefined;
  const { maxEntries, maxUpdates, backend } = means;
  const given = { maxEntries, maxUpdates, backend, pattern: model?.factor };
  const order = earlier?.order ?? orderUnknowns(A, recipe.ordering, { backend });
  const { factor, ...repairs } = order
    ? factorizeReordered(A, order, recipe, given)
    : factorize(A, recipe, given);
  return { ...repairs, order, form: { kind: 'factor', factor } };
}

function inverseDiagonalOf(matrix: CompressedRows): Float64Array {
  return reciprocals(matrix.field, diagonalOf(matrix));
}

/** An ordering is one more permutation of the pivots. */
function factorizeReordered(
  A: SparseMatrix,
  order: Int32Array,
  recipe: FactorRecipe,
  room: Room,
): Factored {
  const inA = (pivots?: Int32Array): Int32Array => pivots?.map((k) => order[k]) ?? order;
  try {
    const { factor, ...repairs } = factorize(
      permuteSymmetrically(A, invertOrder(order)),
      recipe,
      room,
    );
    const pivots = { rows: inA(factor.pivots?.rows), columns: inA(factor.pivots?.columns) };
    return { ...repairs, factor: { ...factor, pivots } };
  } catch (error) {
    throw error instanceof ZeroDiagonal ? new ZeroDiagonal(order[error.row]) : error;
  }
}

function factorize(matrix: CompressedRows, recipe: FactorRecipe, room: Room): Factored {
  switch (recipe.kind) {
    case 'ilu':
      return factorizeWhole(withBothTriangles(matrix), recipe, room);
    case 'cholesky': {
      const settings = { ...choleskySettings(recipe, matrix.n), ...room };
      const lower = asHermitian(matrix);
      if (!lower) throw new InputError('A is not Hermitian, which incomplete Cholesky requires');
      return factorizeCholesky(lower, settings, whole);
    }
    case 'ssor': {
      const omega = real('omega', recipe.omega ?? 1, 'between 0 and 2', (v) => v > 0 && v < 2);
      return { factor: ssorFactor(matrix, inverseDiagonalOf(matrix), omega) };
    }
    case 'schwarz':
      return factorizeBlocks(withBothTriangles(matrix), recipe, room);
  }
}

function factorizeWhole(matrix: CompressedRows, options: IluOptions, room: Room): Factored {
  const settings = { ...luSettings(options, matrix.n), ...room };
  if (!flag('equilibrate', options.equilibrate)) return factorizeLu(matrix, settings, whole);
  const scaling = matchLargeEntries(matrix, engineFor(4 * entryCount(matrix), room));
  const factored = factorizeLu(
    { ...matrix, values: scaledValues(matrix, scaling) },
    settings,
    whole,
  );
  unscale(factored.factor, scaling);
  return factored;
}

function factorizeBlocks(matrix: CompressedRows, options: SchwarzOptions, room: Room): Factored {
  const settings = luSettings(options);
  const overlap = integer('overlap', options.overlap ?? 1, 0);
  const cut = blockCutter(matrix);
  let { maxEntries = Infinity } = room;
  const repairs = { replacedPivots: 0, restartedRows: 0 };
  const parts = overlapBlocks(matrix, blocksOf(options, matrix.n), overlap).map((block) => {
    const limits = { backend: room.backend, maxEntries };
    const { factor, replacedPivots, restartedRows } = factorizeLu(
      cut(block),
      { ...settings, ...limits },
      whole,
    );
    maxEntries -= entryCount(factor);
    repairs.replacedPivots += replacedPivots;
    repairs.restartedRows += restartedRows;
    return { block, factor };
  });
  return { factor: joinBlocks(parts), ...repairs };
}

function blocksOf({ blocks }: SchwarzOptions, n: number): Int32Array[] {
  if (!Array.isArray(blocks)) {
    const count = integer('blocks', blocks ?? Math.min(4, n || 1), 1, n || 1);
    const unknowns = identityOrder(n);
    const start = (b: number): number => Math.floor((b * n) / count);
    return Array.from({ length: count }, (_, b) => unknowns.subarray(start(b), start(b + 1)));
  }

  const lastBlock = new Int32Array(n).fill(-1);
  const lists = blocks.map((given, b) => {
    const block = indices(`blocks[${b}]`, given, n - 1);
    if (block.length === 0) refuse(`blocks[${b}].length`, 0, 'at least 1');
    block.forEach((i, k) => {
      if (lastBlock[i] === b) refuse(`blocks[${b}][${k}]`, i, 'new to its block');
      lastBlock[i] = b;
    });
    return block;
  });
  const missing = lastBlock.indexOf(-1);
  if (missing >= 0)
    throw new InputError(`blocks leave out unknown ${missing}, but must hold them all`);
  return lists;
}
