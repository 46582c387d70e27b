// The options of the preconditioners, and their translation into the core's settings.
import { checkKeys, flag, integer, oneOf, permutation, real, refuse } from '../arguments';
import type { FactorKind, OrderingName } from '../direct/blueprint';
import { InputError } from '../input-error';
import { ORDERINGS } from '../ordering/unknowns';
import type { Ordering } from '../ordering/unknowns';
import type { CholeskyOptions, FillOptions, LuOptions } from '../precond/incomplete';

export interface OrderingOption {
  /**
   * The order of the unknowns to build on: 'rcm' narrows the band, and 'amd', 'colamd' and 'dissection'
   * limit fill. b and x keep their own. Default 'natural'.
   */
  readonly ordering?: Ordering;
}

export interface FactorOptions extends OrderingOption {
  /** The highest level of fill to keep. Default 0. */
  readonly fill?: number;
  /** Instead of `fill`: drop fill that is smaller than this, relative to A. 0 keeps all. */
  readonly dropTolerance?: number;
  /** Add what is dropped to the diagonal, so that M keeps the row sums of A. */
  readonly modified?: boolean;
}

export interface IluOptions extends FactorOptions {
  /**
   * 'partial' takes the largest entry of each row; 'complete' also takes sparse rows first. Or give
   * the row and the column of every pivot. Default 'none'.
   */
  readonly pivoting?:
    | 'none'
    | 'partial'
    | 'complete'
    | { readonly rows: ArrayLike<number>; readonly columns: ArrayLike<number> };
  /** Choose pivots and drop fill as if the rows and columns of A were all of one size. */
  readonly equilibrate?: boolean;
}

export interface IncompleteCholeskyOptions extends FactorOptions {
  /** 'markowitz' takes sparse rows first. Or give the row of every pivot. Default 'none'. */
  readonly pivoting?: 'none' | 'markowitz' | ArrayLike<number>;
  /** Multiplies the diagonal by one plus this before factorizing. Default 0. */
  readonly diagonalShift?: number;
}

export interface SsorOptions extends OrderingOption {
  /** Between 0 and 2. Default 1. */
  readonly omega?: number;
}

export interface JacobiOptions {
  /** Default 1, which is M = D. */
  readonly sweeps?: number;
}

export interface SchwarzOptions extends FactorOptions {
  /** A number of equal runs of unknowns, or lists that between them hold every unknown. Default 4. */
  readonly blocks?: number | readonly ArrayLike<number>[];
  /** The rings of neighbours to add to each block. Default 1; 0 is block Jacobi. */
  readonly overlap?: number;
  /** Within each block. Default 'none'. */
  readonly pivoting?: 'none' | 'partial' | 'complete';
}

export interface DirectOptions {
  /**
   * 'cholesky' needs a positive definite A; 'ldlt' a Hermitian or complex symmetric one. Absent: the
   * cheapest that A allows.
   */
  readonly factor?: FactorKind;
  /** Or an order, whose element k is the unknown that comes k-th. Absent: chosen by predicted work. */
  readonly ordering?: OrderingName | 'rcm' | ArrayLike<number>;
  /** A pivot is at least this fraction of the largest entry of its column. From 0 to 1; default 0.01. */
  readonly pivotThreshold?: number;
}

export interface MultigridOptions {
  /**
   * Vectors that A nearly annihilates away from the boundary, such as the rigid motions of a solid.
   * Default: a constant for each unknown of a node.
   */
  readonly nullSpace?: readonly ArrayLike<number>[];
  /** The unknowns at each node, which are numbered consecutively. Default 1. */
  readonly blockSize?: number;
}

/** A preconditioner for `solve` to build. */
export type Recipe =
  | ({ readonly kind: 'ilu' } & IluOptions)
  | ({ readonly kind: 'cholesky' } & IncompleteCholeskyOptions)
  | ({ readonly kind: 'ssor' } & SsorOptions)
  | ({ readonly kind: 'jacobi' } & JacobiOptions)
  | ({ readonly kind: 'schwarz' } & SchwarzOptions)
  | ({ readonly kind: 'direct' } & DirectOptions)
  // Multigrid numbers the unknowns for itself, so an ordering changes nothing.
  | ({ readonly kind: 'multigrid' } & MultigridOptions & OrderingOption);

const FACTOR_KEYS = ['fill', 'dropTolerance', 'modified', 'pivoting', 'ordering'];

const KEYS: Record<Recipe['kind'], string[]> = {
  ilu: [...FACTOR_KEYS, 'equilibrate'],
  cholesky: [...FACTOR_KEYS, 'diagonalShift'],
  ssor: ['omega', 'ordering'],
  jacobi: ['sweeps'],
  schwarz: [...FACTOR_KEYS, 'blocks', 'overlap'],
  direct: ['factor', 'ordering', 'pivotThreshold'],
  multigrid: ['nullSpace', 'blockSize', 'ordering'],
};

export function checkRecipe({ kind, ...options }: Recipe): void {
  const known = KEYS[oneOf('preconditioner.kind', kind, Object.keys(KEYS) as Recipe['kind'][])];
  checkKeys(`the ${kind} preconditioner`, options, known);
  if (kind === 'direct') return;
  const { ordering, pivoting, blocks } = options as SchwarzOptions;
  if (oneOf('ordering', ordering ?? 'natural', ORDERINGS) === 'natural') return;
  if (typeof pivoting === 'object' || typeof blocks === 'object') {
    refuse('ordering', ordering, "'natural' when pivots or blocks are listed");
  }
}

function fillSettings({ fill, dropTolerance, modified }: FactorOptions): FillOptions {
  if (fill !== undefined && dropTolerance !== undefined) {
    throw new InputError('fill and dropTolerance are both given, but exclude each other');
  }
  return {
    fill:
      dropTolerance === undefined
        ? { level: integer('fill', fill ?? 0, 0) }
        : { dropTolerance: real('dropTolerance', dropTolerance, 'at least 0', (v) => v >= 0) },
    modified: flag('modified', modified),
  };
}

export function luSettings(options: IluOptions, n?: number): LuOptions {
  const pivoting = options.pivoting ?? 'none';
  return {
    ...fillSettings(options),
    missingPivot: 'scaled',
    pivoting:
      typeof pivoting === 'object' && n !== undefined
        ? {
            rows: permutation('pivoting.rows', pivoting.rows, n),
            columns: permutation('pivoting.columns', pivoting.columns, n),
          }
        : oneOf('pivoting', pivoting, ['none', 'partial', 'complete']),
  };
}

export function choleskySettings(options: IncompleteCholeskyOptions, n: number): CholeskyOptions {
  const pivoting = options.pivoting ?? 'none';
  return {
    ...fillSettings(options),
    diagonalShift: real('diagonalShift', options.diagonalShift ?? 0, 'above -1', (v) => v > -1),
    pivoting:
      typeof pivoting === 'object'
        ? permutation('pivoting', pivoting, n)
        : oneOf('pivoting', pivoting, ['none', 'markowitz']),
  };
}

const ORDER_NOTES: Record<Ordering, string> = {
  natural: '',
  rcm: ', reverse Cuthill-McKee order',
  amd: ', minimum degree order',
  colamd: ', column minimum degree order',
  dissection: ', nested dissection order',
};

/** Such as "ILU(0), complete pivoting". */
export function describeRecipe(recipe: Recipe): string {
  if (recipe.kind === 'multigrid') return recipe.kind;
  if (recipe.kind === 'direct')
    return `direct${typeof recipe.ordering === 'string' ? ORDER_NOTES[recipe.ordering] : ''}`;
  if (recipe.kind === 'jacobi') {
    return (recipe.sweeps ?? 1) > 1 ? `Jacobi, ${recipe.sweeps} sweeps` : 'Jacobi';
  }
  const ordering = ORDER_NOTES[recipe.ordering ?? 'natural'];
  if (recipe.kind === 'ssor') return `SSOR(${recipe.omega ?? 1})${ordering}`;

  const { kind, fill = 0, dropTolerance, modified, pivoting = 'none' } = recipe;
  const rule = dropTolerance === undefined ? fill : `drop ${dropTolerance}`;
  const [complete, incomplete] = kind === 'cholesky' ? ['Cholesky', 'IC'] : ['LU', 'ILU'];
  const parts = [
    dropTolerance === 0 ? complete : `${modified ? 'modified ' : ''}${incomplete}(${rule})`,
  ];
  if (pivoting !== 'none')
    parts.push(`${typeof pivoting === 'object' ? 'given' : pivoting} pivoting`);
  if (kind === 'ilu' && recipe.equilibrate) parts.push('equilibrated');
  if (kind === 'cholesky' && recipe.diagonalShift)
    parts.push(`diagonal shift ${recipe.diagonalShift}`);
  return `${kind === 'schwarz' ? 'additive Schwarz with ' : ''}${parts.join(', ')}${ordering}`;
}
