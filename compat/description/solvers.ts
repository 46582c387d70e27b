/** The solvers that do a whole solve in one call. */
import * as arg from './arguments';
import { array, optional, real, scalar } from './arguments';
import { type Codes, entryCodes, MARK_5_CODES } from './causes';
import * as option from './options';
import type { Argument, Family, Outline, Variant } from './types';

const CRITERION = 'until ‖b − Ax‖ ≤ τ(‖b‖ + ‖A‖‖x‖) in the ∞-norm';

function iteration(v: Variant): (Argument | false)[] {
  return [
    array(v.field, 'b(n)', 'in', 'The right-hand side.'),
    !v.hermitian && arg.cycleLength,
    arg.tolerance,
    arg.iterationLimit,
    array(
      v.field,
      'x(n)',
      'inout',
      'The first guess; on return the last iterate, converged or not.',
    ),
    scalar('real', 'rnorm', 'out', 'The ∞-norm of the final residual.'),
    arg.iterationCount,
  ];
}

function workspace(v: Variant): (Argument | false)[] {
  return [
    arg.scratch(v, v.field, 'work(lwork)'),
    arg.scratchLength(v, 'lwork', "the method's workspace"),
  ];
}

function exits(v: Variant, ...own: Outline['exits']): Outline['exits'] {
  return [
    [1, 'type', 'option', 'integer', 'integers', !v.hermitian && 'm', 'tol'],
    [2, 'index', 'order'],
    [4, 'accuracy'],
    [5, 'convergence'],
    [6, v.hermitian ? 'indefiniteM' : 'breakdown'],
    [7, v.hermitian && 'indefiniteA', v.hermitian && 'breakdown'],
    ...own,
  ];
}

const BAD_FACTOR = [3, 'factorIndex', 'factorOrder', 'factorLayout', 'pivot'] as const;

function badFactorCodes({ hermitian }: Variant): Codes {
  const code = hermitian ? 'NE_INVALID_SCS_PRECOND' : 'NE_INVALID_CS_PRECOND';
  return { factorIndex: code, factorOrder: code, pivot: code };
}

function mark5AndHermitianCodes({ field, hermitian }: Variant): Codes {
  return {
    ...(field === 'real' && MARK_5_CODES),
    ...(hermitian && { breakdown: 'NE_COEFF_NOT_POS_DEF' }),
  };
}

export const factorSolver: Family = (v) => ({
  logic: 'solveWithFactor',
  summary: `Solves Ax = b, preconditioned by an incomplete ${v.hermitian ? 'Cholesky' : 'LU'} factorization, ${CRITERION}.`,
  arguments: [
    option.method(v),
    arg.order,
    arg.entryCount(v),
    ...arg.factoredMatrix(v),
    ...arg.factorLayout(v),
    ...iteration(v),
    ...workspace(v),
    arg.comm(v),
  ],
  exits: exits(v, [1, 'la'], BAD_FACTOR),
  codes: {
    ...mark5AndHermitianCodes(v),
    ...badFactorCodes(v),
    ...(v.field === 'real' && entryCodes(v.hermitian ? 'NE_INVALID_SCS' : 'NE_INVALID_CS')),
  },
});

export const splittingSolver: Family = (v) => {
  const complexHermitian = v.hermitian && v.field === 'complex';
  const iwork = arg.scratch(v, 'integer', v.hermitian ? 'iwork(n+1)' : 'iwork(2*n+1)');
  return {
    logic: 'solveWithSplitting',
    summary: `Solves Ax = b, with Jacobi, SSOR or no preconditioning, ${CRITERION}.`,
    arguments: [
      option.method(v),
      option.splitting(v),
      ...arg.sortedMatrix(v),
      real(
        'omega',
        'The relaxation parameter of SSOR, strictly between 0 and 2. Otherwise unused.',
      ),
      ...iteration(v),
      complexHermitian &&
        optional(array('real', 'rdiag(n)', 'out', 'If preconditioned, the reciprocal diagonal.')),
      ...workspace(v),
      iwork && optional(iwork),
      arg.comm(v),
    ],
    exits: exits(v, [1, 'omega'], [3, 'diagonal'], [9, complexHermitian && 'complexDiagonal']),
    codes: {
      ...mark5AndHermitianCodes(v),
      ...(v.field === 'real' &&
        entryCodes(v.hermitian ? 'NE_SYMM_MATRIX_DUP' : 'NE_NONSYMM_MATRIX_DUP')),
    },
  };
};

export const blockSolver: Family = (v) => ({
  logic: 'solveWithBlocks',
  summary: `Solves Ax = b, preconditioned by the sum of the solves with factorized blocks (additive Schwarz), ${CRITERION}.`,
  arguments: [
    option.method(v),
    arg.order,
    arg.entryCount(v),
    ...arg.factoredMatrix(v),
    ...arg.blockLists,
    ...arg.factorLayout(v, 'lindb'),
    ...iteration(v),
    ...workspace(v),
  ],
  exits: exits(v, [1, 'la', 'blocks'], BAD_FACTOR),
  codes: badFactorCodes(v),
});
