import type { ErrorName } from './error-codes';

/** Every way that a routine can fail: the code that most CL functions give it, and its meaning. */
export const CAUSES = {
  type: ['NE_BAD_PARAM', 'an argument has the wrong type, or an array is too short'],
  option: ['NE_BAD_PARAM', 'an option has none of its listed values'],
  integer: ['NE_INT', 'an integer is fractional or out of range'],
  integers: ['NE_INT_2', 'an integer is out of the range that another sets'],
  la: ['NE_INT_2', 'la is below its minimum'],
  m: ['NE_INT_2', 'm is out of range'],
  niter: ['NE_INT', 'niter is below 1'],
  tol: ['NE_REAL', 'a tolerance is not below 1'],
  dtol: ['NE_REAL', 'dtol is negative'],
  omega: ['NE_REAL', 'omega is outside (0, 2)'],
  criterion: ['NE_ENUM_INT', 'iterm does not suit the other options'],
  estimate: ['NE_ENUM_INT_REAL', 'a norm that cannot be estimated was not supplied'],
  blocks: ['NE_INT_ARRAY', 'istb or indb is invalid'],
  index: ['NE_INVALID_CS', 'an index of A is out of range'],
  order: ['NE_NOT_STRICTLY_INCREASING', 'an entry of A is out of order or repeated'],
  pointer: ['NE_INT_ARRAY', 'a column start is out of range or out of order'],
  firstPointer: ['NE_INT_ARRAY', 'the first column start is not 1'],
  lastPointer: ['NE_INT_ARRAY', 'the last column start is not nnz + 1'],
  asymmetry: ['NE_NONSYMM_MATRIX', 'the pattern is not symmetric'],
  duplicate: ['NE_NON_ZERO_DUP', 'a duplicate was found and is forbidden'],
  zero: ['NE_ZERO_COEFF', 'a zero was found and is forbidden'],
  pivot: ['NE_INVALID_ROWCOL_PIVOT', 'the pivots are not a permutation'],
  storage: ['NE_TOO_SMALL', 'the factor does not fit in la entries'],
  factorIndex: ['NE_INVALID_CS', 'an index of the factor is out of range'],
  factorOrder: ['NE_NOT_STRICTLY_INCREASING', 'an entry of the factor is out of order or repeated'],
  factorLayout: ['NE_INVALID_CS_PRECOND', 'the row starts or diagonals of the factor are wrong'],
  diagonal: ['NE_ZERO_DIAG_ELEM', 'a diagonal entry of A is zero or missing'],
  givenDiagonal: ['NE_ZERO_DIAG_ELEM', 'the supplied diagonal holds a zero'],
  complexDiagonal: ['NE_ZERO_DIAG_ELEM', 'a diagonal entry of A is not real'],
  sequence: ['NE_OUT_OF_SEQUENCE', 'the call is out of sequence'],
  noSetup: ['NE_OUT_OF_SEQUENCE', 'work is not as a successful setup or the last call left it'],
  weights: ['NE_WEIGHT_ZERO', 'all weights are zero'],
  accuracy: ['NE_ACCURACY', 'the true residual is near the level of rounding, but above the bound'],
  convergence: ['NE_CONVERGENCE', 'the iteration did not converge'],
  tidyStop: ['NE_CONVERGENCE', 'a tidy stop came before convergence'],
  immediateStop: ['NE_USER_STOP', 'an immediate stop was requested'],
  breakdown: ['NE_ALG_FAIL', 'the method broke down, A is singular, or NaN or infinity arose'],
  indefiniteM: ['NE_PRECOND_NOT_POS_DEF', 'the preconditioner is not positive definite'],
  indefiniteA: ['NE_COEFF_NOT_POS_DEF', 'A is not positive definite'],
  repeat: ['NE_SPARSE_ROW', 'a row is repeated within a column'],
  nonFinite: ['NE_REAL_ARRAY', 'A holds NaN or infinity'],
  thresh: ['NE_REAL', 'thresh is outside [0, 1]'],
  anorm: ['NE_REAL', 'anorm is negative or NaN'],
  columnPermutation: ['NE_INVALID_PERM_COL', 'what iprm says of the columns is invalid'],
  rowPermutation: ['NE_INVALID_PERM_ROW', 'the row permutation in iprm is invalid'],
  luLayout: ['NE_BAD_PARAM', 'il or iu is not as f11me left it'],
  nzlmx: ['NE_NZLMX_TOO_SMALL', 'nzlmx is too small'],
  nzumx: ['NE_NZUMX_TOO_SMALL', 'nzumx is too small'],
  nzlumx: ['NE_NZLUMX_TOO_SMALL', 'nzlumx is too small, and now holds a size that will do'],
  singular: ['NE_SINGULAR_MATRIX', 'A is singular'],
  diag: ['NE_BAD_PARAM', 'diag has none of its listed values, and a triangle is to be printed'],
  form: ['NE_INVALID_FORMAT', 'form is not the format of one real number'],
  labels: ['NE_BAD_PARAM', 'labrow or labcol has none of its listed values'],
  lineLength: ['NE_COL_WIDTH', 'a line has no room for one column'],
  outfile: ['NE_NOT_WRITE_FILE', 'outfile cannot be written'],
  allocation: ['NE_ALLOC_FAIL', 'memory ran out'],
  internal: ['NE_INTERNAL_ERROR', 'something unexpected happened'],
} as const satisfies Record<string, readonly [ErrorName, string]>;

export type Cause = keyof typeof CAUSES;

/** Where a routine's codes depart from those in `CAUSES`. */
export type Codes = Partial<Record<Cause, ErrorName>>;

export const HERMITIAN_CODES: Codes = {
  index: 'NE_INVALID_SCS',
  factorIndex: 'NE_INVALID_SCS',
  factorLayout: 'NE_INVALID_SCS_PRECOND',
};

/** The real functions of the C library's Mark 5 keep the names of that time. */
export const MARK_5_CODES: Codes = {
  integer: 'NE_INT_ARG_LT',
  la: 'NE_2_INT_ARG_LT',
  tol: 'NE_REAL_ARG_GE',
  dtol: 'NE_REAL_INT_ARG_CONS',
  diagonal: 'NE_ZERO_DIAGONAL_ELEM',
  accuracy: 'NE_ACC_LIMIT',
  convergence: 'NE_NOT_REQ_ACC',
};

/** The Mark 5 functions have one code for an entry that is out of range, misplaced or repeated. */
export function entryCodes(code: ErrorName): Codes {
  return { index: code, order: code };
}
