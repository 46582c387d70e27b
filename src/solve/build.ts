import { indices, integer, real, refuse } from '../arguments';
import { InputError } from '../input-error';
import { entryCount, identityOrder, invertOrder } from '../kernels/storage';
import type { CompressedRows, Factor } from '../kernels/storage';
import { diagonalOf, reciprocals, ZeroDiagonal } from '../matrix/diagonal';
import { reverseCuthillMcKee } from '../matrix/ordering';
import { asHermitian, permuteSymmetrically, withBothTriangles } from '../matrix/rearrange';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { factorizeCholesky } from '../precond/cholesky';
import type { Room } from '../precond/factor-store';
import { factorizeLu } from '../precond/ilu';
import { blockCutter, joinBlocks, overlapBlocks } from '../precond/schwarz';
import { ssorFactor } from '../precond/ssor';
import { checkRecipe, choleskySettings, luSettings } from './recipes';
import type { Recipe, SchwarzOptions } from './recipes';
import type { Preconditioning } from './system';

interface Repairs {
  readonly replacedPivots?: number;
  readonly restartedRows?: number;
}

export type Built = Repairs & { readonly form: Exclude<Preconditioning, { kind: 'function' }> };
type Factored = Repairs & { readonly factor: Factor };
type FactorRecipe = Exclude<Recipe, { kind: 'jacobi' }>;

/** @throws FactorTooLarge if a factorization needs more than its room. */
export function build(A: SparseMatrix, recipe: Recipe, room: Room = {}): Built {
  checkRecipe(recipe);
  if (recipe.kind === 'jacobi') {
    const sweeps = integer('sweeps', recipe.sweeps ?? 1, 1);
    return { form: { kind: 'jacobi', matrix: A, inverseDiagonal: inverseDiagonalOf(A), sweeps } };
  }

  const factorizeA = recipe.ordering === 'rcm' ? factorizeReordered : factorize;
  const { factor, ...repairs } = factorizeA(A, recipe, room);
  return { ...repairs, form: { kind: 'factor', factor } };
}

function inverseDiagonalOf(matrix: CompressedRows): Float64Array {
  return reciprocals(matrix.field, diagonalOf(matrix));
}

/** Factorizes in reverse Cuthill–McKee order, which is one more permutation of the pivots. */
function factorizeReordered(A: SparseMatrix, recipe: FactorRecipe, room: Room): Factored {
  const order = reverseCuthillMcKee(A);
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
      return factorizeLu(withBothTriangles(matrix), {
        ...luSettings(recipe, matrix.n),
        ...room,
      });
    case 'cholesky': {
      const settings = { ...choleskySettings(recipe, matrix.n), ...room };
      const lower = asHermitian(matrix);
      if (!lower) throw new InputError('A is not Hermitian, which incomplete Cholesky requires');
      return factorizeCholesky(lower, settings);
    }
    case 'ssor': {
      const omega = real('omega', recipe.omega ?? 1, 'between 0 and 2', (v) => v > 0 && v < 2);
      return { factor: ssorFactor(matrix, inverseDiagonalOf(matrix), omega) };
    }
    case 'schwarz':
      return factorizeBlocks(withBothTriangles(matrix), recipe, room);
  }
}

function factorizeBlocks(matrix: CompressedRows, options: SchwarzOptions, room: Room): Factored {
  const settings = luSettings(options);
  const overlap = integer('overlap', options.overlap ?? 1, 0);
  const cut = blockCutter(matrix);
  let { maxEntries = Infinity } = room;
  const repairs = { replacedPivots: 0, restartedRows: 0 };
  const parts = overlapBlocks(matrix, blocksOf(options, matrix.n), overlap).map((block) => {
    const { factor, replacedPivots, restartedRows } = factorizeLu(cut(block), {
      ...settings,
      ...room,
      maxEntries,
    });
    maxEntries -= entryCount(factor);
    repairs.replacedPivots += replacedPivots;
    repairs.restartedRows += restartedRows;
    return { block, factor };
  });
  return { factor: joinBlocks(parts), ...repairs };
}

function blocksOf({ blocks }: SchwarzOptions, n: number): Int32Array[] {
  if (!Array.isArray(blocks)) {
    const count = integer('blocks', blocks ?? Math.min(4, n), 1, n);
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
