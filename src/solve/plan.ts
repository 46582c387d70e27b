// What to try, and in which order, when the caller leaves the method or the preconditioner open.
import { refuse } from '../arguments';
import { InputError } from '../input-error';
import { widthOf } from '../kernels/scalar';
import { methods } from '../krylov/run';
import type { Method } from '../krylov/settings';
import { diagonalOf } from '../matrix/diagonal';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { symmetryOf } from '../matrix/symmetry';
import { checkOperator, refuseIfGiven } from './options';
import type { SolveOptions } from './options';
import { BuiltPreconditioner } from './preconditioner';
import type { Recipe } from './recipes';
import type { LinearOperator } from './system';

export interface Candidate {
  readonly method: Method;
  readonly preconditioner: LinearOperator | Recipe | 'none';
  /** Worth running only while there is no sign that A is indefinite. */
  readonly needsDefinite?: boolean;
  /** A complete, pivoted LU factor: a direct solver, which lacks a pivot only if A is singular. */
  readonly direct?: boolean;
}

/** From cheap to strong. A later candidate runs only if those before it have failed. */
export function plan(A: SparseMatrix | LinearOperator, options: SolveOptions): Candidate[] {
  const { method } = options;
  const needsHermitian = method !== undefined && methods[method].side === 'split';
  const stored = A instanceof SparseMatrix;
  const hermitian = (needsHermitian || !method) && (stored ? symmetryOf(A).hermitian : A.hermitian);
  if (needsHermitian && hermitian === false) {
    throw new InputError(`A is not Hermitian, which method '${method}' requires`);
  }

  const preconditioner = givenPreconditioner(A, options);
  if (preconditioner || !stored)
    return methodsFor(preconditioner ?? 'none', hermitian === true, method);

  const { zeroFree, positive } = inspectDiagonal(A);
  const ordered = (recipe: Recipe): Recipe => ({ ...recipe, ordering: options.ordering }) as Recipe;
  const candidates: Candidate[] = [];
  if (needsHermitian || (hermitian && positive)) {
    for (const recipe of CHOLESKY_LADDER) {
      candidates.push({
        method: method ?? 'cg',
        preconditioner: ordered(recipe),
        needsDefinite: !method,
      });
    }
  }
  if (!needsHermitian) {
    const first: Recipe = { kind: 'ilu', fill: 0, pivoting: zeroFree ? 'none' : 'complete' };
    candidates.push({ method: method ?? 'bicgstab', preconditioner: ordered(first) });
    for (const dropTolerance of LU_LADDER) {
      candidates.push({
        method: method ?? 'gmres',
        preconditioner: ordered({ kind: 'ilu', dropTolerance, pivoting: 'complete' }),
        direct: dropTolerance === 0,
      });
    }
  }
  return [...candidates, ...methodsFor('none', hermitian === true, method)];
}

const CHOLESKY_LADDER: readonly Recipe[] = [
  { kind: 'cholesky', fill: 0 },
  { kind: 'cholesky', fill: 0, diagonalShift: 0.1 },
  { kind: 'cholesky', dropTolerance: 1e-3, pivoting: 'markowitz', diagonalShift: 0.01 },
  { kind: 'cholesky', dropTolerance: 0, pivoting: 'markowitz' },
];

/** Drop tolerances. */
const LU_LADDER = [1e-3, 1e-6, 0];

function methodsFor(
  preconditioner: Candidate['preconditioner'],
  hermitian: boolean,
  method?: Method,
): Candidate[] {
  if (method) return [{ method, preconditioner }];
  const recipe =
    preconditioner instanceof BuiltPreconditioner ? preconditioner.recipe : preconditioner;
  if ((recipe as Recipe).kind === 'direct') return [{ method: 'gmres', preconditioner }];
  const keepsSymmetry =
    preconditioner === 'none' ||
    ('apply' in preconditioner
      ? preconditioner.hermitian
      : !['ilu', 'schwarz'].includes(preconditioner.kind));
  const general: Candidate[] = [
    { method: 'bicgstab', preconditioner },
    { method: 'gmres', preconditioner },
  ];
  if (!hermitian || !keepsSymmetry) return general;
  return [
    { method: 'cg', preconditioner, needsDefinite: true },
    { method: 'minres', preconditioner },
    ...general,
  ];
}

function givenPreconditioner(
  A: SparseMatrix | LinearOperator,
  options: SolveOptions,
): SolveOptions['preconditioner'] {
  const { preconditioner: M, ordering } = options;
  const stored = A instanceof SparseMatrix;
  if (M === undefined && stored) return M;
  if (M !== undefined && M !== 'none' && (typeof M !== 'object' || M === null)) {
    refuse('preconditioner', M, "'none', a preconditioner, a recipe or an operator");
  }
  if (typeof M === 'object' && !('apply' in M)) {
    if (!stored)
      throw new InputError('preconditioner is a recipe, which needs A as a SparseMatrix');
    return ordering === undefined || M.kind === 'jacobi' ? M : { ordering, ...M };
  }

  if (ordering !== undefined && ordering !== 'natural')
    refuseIfGiven(options, ['ordering'], 'a preconditioner that solve does not build');
  if (typeof M === 'object') {
    checkOperator('preconditioner', M);
    if (M.n !== A.n) refuse('preconditioner.n', M.n, `${A.n}, as for A`);
    if (M.field !== A.field) refuse('preconditioner.field', M.field, `'${A.field}', as for A`);
  }
  return M;
}

function inspectDiagonal(A: SparseMatrix): { zeroFree: boolean; positive: boolean } {
  const width = widthOf(A.field);
  const diagonal = diagonalOf(A);
  let zeroFree = true;
  let positive = true;
  for (let k = 0; k < diagonal.length; k += width) {
    zeroFree &&= diagonal[k] !== 0 || diagonal[k + width - 1] !== 0;
    positive &&= diagonal[k] > 0;
  }
  return { zeroFree, positive };
}
