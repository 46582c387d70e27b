// From facts about A to candidates with their costs. Nothing here looks at the matrix.
import { methods } from '../krylov/run';
import type { Method } from '../krylov/settings';
import type { Ordering } from '../ordering/unknowns';
import type { Room } from '../precond/incomplete';
import { diagonalCost, directCost, incompleteCost, isConstrained, multigridCost } from './costs';
import { propagationOf, totalOf, updateLimit } from './costs';
import type { Cost, FactorOutlook } from './costs';
import type { Recipe } from './recipes';
import type { Facts } from './survey';
import type { LinearOperator } from './system';

export interface Candidate {
  readonly method: Method;
  readonly preconditioner: LinearOperator | Recipe | 'none';
  /** Absent where nothing predicts it. Such candidates come last, as they are listed. */
  readonly cost?: Cost;
  /** Its cost is too much of a guess to leave another for. */
  readonly reserve?: boolean;
  /** Past these, its factorization is given up. */
  readonly limits?: Pick<Room, 'maxEntries' | 'maxUpdates'>;
  /** What speaks for it. */
  readonly reason: string;
}

/** The survey, and what has come to light since. */
export interface Knowledge extends Facts {
  readonly factor: FactorOutlook;
  readonly indefinite?: boolean;
}

/** What the caller has settled. */
export interface Wishes {
  readonly method?: Method;
  readonly ordering?: Ordering;
}

/** Half a wave fits in the domain, so A is indefinite. Multigrid copes with a few more. */
const INDEFINITE_FROM = 5;
const MULTIGRID_UP_TO = 15;

/** The cheapest first. */
export function plan(known: Knowledge, wishes: Wishes = {}): Candidate[] {
  const { method } = wishes;
  const definite =
    known.hermitian &&
    known.positiveDiagonals === known.n &&
    !known.indefinite &&
    propagationOf(known).radians < INDEFINITE_FROM;
  const byCholesky = method ? methods[method].side === 'split' : definite;
  const costed = [
    ...(byCholesky && !definite
      ? []
      : [direct(known, wishes), ...multigrid(known, wishes, byCholesky)]),
    ...(byCholesky && definite ? diagonal(known, wishes) : []),
    ...(byCholesky ? incompleteCholesky(known, wishes) : incompleteLu(known, wishes)),
  ];
  const plain = methodsFor('none', known.hermitian, method);
  return [...costed.sort((a, b) => totalOf(a.cost) - totalOf(b.cost)), ...plain];
}

/** The methods for a preconditioner that is settled. @param hermitian Both A and M are. */
export function methodsFor(
  preconditioner: Candidate['preconditioner'],
  hermitian: boolean,
  method?: Method,
): Candidate[] {
  const choice: Method[] = [...(hermitian ? (['cg', 'minres'] as const) : []), 'bicgstab', 'gmres'];
  const reason = `A and the preconditioner are ${hermitian ? '' : 'not '}both known to be Hermitian`;
  return (method ? [method] : choice).map((method) => ({ method, preconditioner, reason }));
}

type Costed = Candidate & { readonly cost: Cost };

function direct(known: Knowledge, { method = 'gmres', ordering }: Wishes): Costed {
  const { factor } = known;
  const trouble = isConstrained(known)
    ? 'the diagonal has zeros or both signs'
    : propagationOf(known).radians > INDEFINITE_FROM && 'A looks like a wave problem';
  const size = factor.known === 'analysis' ? ` of ${factor.work.nnz} entries` : '';
  return {
    method,
    // As the default for incomplete factors, 'natural' asks for nothing.
    preconditioner: { kind: 'direct', ordering: ordering === 'natural' ? undefined : ordering },
    cost: directCost(known, factor),
    reason: `${trouble ? `${trouble}, and ` : ''}a complete factor${size} should cost less than iterating`,
  };
}

/** Only a factor can honour it. */
const wantsOrdering = ({ ordering = 'natural' }: Wishes): boolean => ordering !== 'natural';

/** Of a definite matrix, the diagonal is the one preconditioner that cannot break down. */
function diagonal(known: Knowledge, wishes: Wishes): Costed[] {
  if (wantsOrdering(wishes)) return [];
  const { method = 'cg' } = wishes;
  const cost = diagonalCost(known, method);
  const reason = 'the diagonal is the cheapest preconditioner that remains';
  return [{ method, preconditioner: { kind: 'jacobi' }, cost, reserve: true, reason }];
}

function multigrid(known: Knowledge, wishes: Wishes, definite: boolean): Costed[] {
  const { n, zeroDiagonals, contraryDiagonals, blockSize } = known;
  const elliptic =
    zeroDiagonals === 0 &&
    contraryDiagonals <= n / 100 &&
    propagationOf(known).radians < MULTIGRID_UP_TO;
  if (!elliptic || wantsOrdering(wishes)) return [];
  const { method = definite ? 'cg' : 'bicgstab' } = wishes;
  return [
    {
      method,
      preconditioner: blockSize > 1 ? { kind: 'multigrid', blockSize } : { kind: 'multigrid' },
      cost: multigridCost(known, method),
      reason:
        'A looks like a large elliptic problem, on which multigrid should need the least work',
    },
  ];
}

const LOCAL = 'an incomplete factor should need less work than multigrid or a complete one';
const STRONGER = 'a stronger incomplete factor is the cheapest that remains';

/** A factor with a drop tolerance is expected to have this many times the entries of A. */
const DROPPED_FILL = 5;

function incompleteCholesky(known: Knowledge, { method = 'cg', ordering }: Wishes): Costed[] {
  const recipe = { kind: 'cholesky', ordering } as const;
  const strong = { dropTolerance: 1e-3, pivoting: 'markowitz', diagonalShift: 0.01 } as const;
  return [
    incomplete(known, method, { ...recipe, fill: 0 }),
    inReserve(incomplete(known, method, { ...recipe, fill: 0, diagonalShift: 0.1 }), 2),
    inReserve(incomplete(known, method, { ...recipe, ...strong }, DROPPED_FILL), 1),
  ];
}

function incompleteLu(known: Knowledge, { method, ordering }: Wishes): Costed[] {
  const pivoted = { kind: 'ilu', pivoting: 'complete', equilibrate: true, ordering } as const;
  const first = (recipe: Recipe, fill = 1): Costed =>
    incomplete(known, method ?? 'bicgstab', recipe, fill);
  const dropping = (dropTolerance: number, fill: number): Costed =>
    inReserve(incomplete(known, method ?? 'gmres', { ...pivoted, dropTolerance }, fill), 1);
  return [
    known.zeroDiagonals === 0
      ? first({ kind: 'ilu', fill: 0, ordering })
      : // In a symmetric pattern, one level of fill gives a constraint its pivot.
        known.mirrored === 1
        ? first({ kind: 'ilu', fill: 1, ordering }, 3)
        : first({ ...pivoted, fill: 0 }),
    dropping(1e-3, DROPPED_FILL),
    dropping(1e-6, 4 * DROPPED_FILL),
  ];
}

function incomplete(known: Knowledge, method: Method, preconditioner: Recipe, fill = 1): Costed {
  const cost = incompleteCost(known, method, fill);
  const limits = {
    maxEntries: 3 * fill * known.entries + 1e5,
    maxUpdates: updateLimit(known, fill),
  };
  // Nothing predicts what a drop tolerance keeps, so such a factor is priced at its limit.
  const risk = 'dropTolerance' in preconditioner ? limits.maxUpdates : 0;
  return {
    method,
    preconditioner,
    cost: { ...cost, setUp: cost.setUp + risk },
    limits,
    reason: LOCAL,
  };
}

/** @param caution Multiplies its iterations, as it runs only where others have failed. */
function inReserve(candidate: Costed, caution: number): Costed {
  const cost = { ...candidate.cost, iterations: caution * candidate.cost.iterations };
  return { ...candidate, cost, reserve: true, reason: STRONGER };
}
