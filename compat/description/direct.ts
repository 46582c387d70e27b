/** The direct solver, Pr·A·Pc = LU, and its companions. They take A in compressed columns. */
import { array, assumed, dense, integer, real, scalar } from './arguments';
import type { Cause, Codes } from './causes';
import * as option from './options';
import type { Argument, Family } from './types';

const n = integer('n', 'The order of A; at least 0.');

const icolzp = array(
  'integer',
  'icolzp(n+1)',
  'in',
  'Where each column starts, from 1, and then nnz + 1.',
);

const irowix = assumed(
  'integer',
  'irowix(nnz)',
  'in',
  'The row of each entry, from 1, in any order within a column.',
);

const a = assumed('real', 'a(nnz)', 'in', 'The entries, column by column.');

const LEFT = 'As f11me left it.';

const iprm = array('integer', 'iprm(7*n)', 'in', LEFT);

/** These say themselves how much of them is in use. */
const factors: Argument[] = [
  assumed('integer', "il(f11me's)", 'in', LEFT),
  assumed('real', "lval(f11me's)", 'in', LEFT),
  assumed('integer', "iu(f11me's)", 'in', LEFT),
  assumed('real', "uval(f11me's)", 'in', LEFT),
];

const nrhs = integer('nrhs', 'The number of right-hand sides; at least 0.');

const BAD_STARTS: Cause[] = ['firstPointer', 'pointer'];
const BAD_ROWS: Cause[] = ['index', 'repeat'];

const codes: Codes = {
  firstPointer: 'NE_SPARSE_COL',
  pointer: 'NE_SPARSE_COL',
  index: 'NE_SPARSE_ROW',
};

export const columnOrdering: Family = (v) => ({
  logic: 'orderColumns',
  summary: 'Chooses the column permutation Pc for f11me, from the pattern of A.',
  arguments: [
    option.columnOrder(v),
    n,
    icolzp,
    irowix,
    array(
      'integer',
      'iprm(7*n)',
      'inout',
      "The caller's permutation, if any, is the first n: the new position of each column, from 0. On return they are Pc, which is postordered, and the next n are the permutation before that.",
    ),
  ],
  exits: [
    [1, 'type', 'option', 'integer'],
    [2, 'columnPermutation'],
    [4, ...BAD_STARTS],
    [5, ...BAD_ROWS],
  ],
  codes,
});

export const directLu: Family = () => ({
  logic: 'factorizeColumns',
  summary: 'Computes the factorization Pr·A·Pc = LU, with threshold partial pivoting.',
  arguments: [
    n,
    irowix,
    a,
    array('integer', 'iprm(7*n)', 'inout', 'As f11md left it. On return it holds Pr too.'),
    real(
      'thresh',
      'From 0 to 1. A diagonal entry is the pivot if it is at least this share of the largest candidate.',
    ),
    integer('nzlmx', 'The room in il; at least 1.'),
    scalar(
      'integer',
      'nzlumx',
      'inout',
      'The length of lval; at least 1. If it is too small, it returns as one that will do.',
    ),
    integer('nzumx', 'The room in iu, and the length of uval; at least 1.'),
    array('integer', 'il(7*n+nzlmx+4)', 'out', 'The pattern of L.'),
    array('real', 'lval(nzlumx)', 'out', 'The values of L, and those of U within its supernodes.'),
    array('integer', 'iu(2*n+nzumx+1)', 'out', 'The pattern of U.'),
    array('real', 'uval(nzumx)', 'out', 'The other values of U.'),
    scalar('integer', 'nnzl', 'out', 'The number of entries of L, with its diagonal.'),
    scalar('integer', 'nnzu', 'out', 'The number of entries of U, with its diagonal.'),
    scalar('real', 'flop', 'out', 'The number of floating-point operations.'),
  ],
  exits: [
    [1, 'type', 'integer', 'thresh', 'columnPermutation', ...BAD_ROWS, 'nonFinite'],
    [2, 'nzlmx'],
    [3, 'nzumx'],
    [4, 'nzlumx'],
    [5, 'singular'],
  ],
  codes,
});

export const directSolve: Family = (v) => ({
  logic: 'solveWithLu',
  summary: 'Solves AX = B or AᵀX = B with the factors from f11me.',
  arguments: [
    option.storageOrder(v),
    option.trans(v, 'transpose'),
    n,
    iprm,
    ...factors,
    nrhs,
    ...dense(v, 'b(n,nrhs)', 'inout', 'The right-hand sides; on return, the solutions.'),
  ],
  exits: [
    [1, 'type', 'option', 'integer', 'integers', 'luLayout'],
    [2, 'rowPermutation'],
    [3, 'columnPermutation'],
  ],
});

export const conditionEstimate: Family = (v) => ({
  logic: 'estimateCondition',
  summary: 'Estimates the reciprocal of the condition number, with the factors from f11me.',
  arguments: [
    option.matrixNorm(v),
    n,
    ...factors,
    real('anorm', 'That norm of A, as f11ml gives it; at least 0.'),
    scalar('real', 'rcond', 'out', '1/(anorm times an estimate of the norm of A⁻¹).'),
  ],
  exits: [[1, 'type', 'option', 'integer', 'anorm', 'luLayout']],
});

export const refinement: Family = (v) => ({
  logic: 'refineSolutions',
  summary: 'Refines the solutions from f11mf, and bounds their errors.',
  arguments: [
    option.storageOrder(v),
    option.trans(v, 'transpose'),
    n,
    icolzp,
    irowix,
    a,
    iprm,
    ...factors,
    nrhs,
    ...dense(v, 'b(n,nrhs)', 'in', 'The right-hand sides.'),
    ...dense(v, 'x(n,nrhs)', 'inout', 'The solutions; refined on return.'),
    array('real', 'ferr(nrhs)', 'out', 'An estimated bound on each ‖x − x*‖∞/‖x‖∞.'),
    array('real', 'berr(nrhs)', 'out', 'The componentwise backward error of each solution.'),
  ],
  exits: [
    [1, 'type', 'option', 'integer', 'integers', ...BAD_STARTS, ...BAD_ROWS, 'luLayout'],
    [2, 'rowPermutation'],
    [3, 'columnPermutation'],
  ],
  codes,
});

export const columnProduct: Family = (v) => ({
  logic: 'multiplyColumns',
  summary: 'Computes C ← αAB + βC or C ← αAᵀB + βC, for dense B and C.',
  arguments: [
    option.storageOrder(v),
    option.trans(v, 'transpose'),
    n,
    integer('m', 'The number of columns of B and C; at least 0.'),
    real('alpha', 'α.'),
    icolzp,
    irowix,
    a,
    ...dense(v, 'b(n,m)', 'in', 'B.'),
    real('beta', 'β. If it is 0, C need not be set.'),
    ...dense(v, 'c(n,m)', 'inout', 'C.'),
  ],
  exits: [[1, 'type', 'option', 'integer', 'integers', ...BAD_STARTS, 'index']],
  codes,
});

export const columnNorm: Family = (v) => ({
  logic: 'measureNorm',
  summary: 'Computes a norm of A, or its largest magnitude.',
  arguments: [
    option.matrixNorm(v, true),
    scalar('real', 'anorm', 'out', 'The result.'),
    n,
    icolzp,
    irowix,
    a,
  ],
  exits: [[1, 'type', 'option', 'integer', ...BAD_STARTS, ...BAD_ROWS]],
  codes,
});

export const pivotGrowth: Family = () => ({
  logic: 'measureGrowth',
  summary: 'Computes the reciprocal pivot growth of the factors from f11me.',
  arguments: [
    n,
    icolzp,
    a,
    iprm,
    ...factors,
    scalar(
      'real',
      'rpg',
      'out',
      'The least, over the columns, of the largest magnitude in A·Pc over that in U.',
    ),
  ],
  exits: [
    [1, 'type', 'integer', ...BAD_STARTS, 'luLayout'],
    [2, 'columnPermutation'],
  ],
  codes,
});
