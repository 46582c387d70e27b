/** The incomplete factorizations, which append their factor to the caller's matrix. */
import * as arg from './arguments';
import { array, integer, real, scalar } from './arguments';
import { entryCodes, MARK_5_CODES } from './causes';
import * as option from './options';
import type { Argument, Family, Outline, Variant } from './types';

/** f11dac and f11jac enlarge their arrays where the others fail. */
const grows = ({ api, field }: Variant): boolean => api === 'CL' && field === 'real';

function extendedMatrix(v: Variant, growing: boolean): Argument[] {
  const holder = (type: Argument['type'], declaration: string, doc: string): Argument => ({
    ...array(type, declaration, 'inout', doc),
    passing: growing ? 'growing' : 'array',
  });
  return [
    arg.order,
    arg.entryCount(v),
    holder(v.field, 'a(la)', 'The sorted entries of A. On return the nnzc entries of C follow.'),
    growing
      ? scalar('integer', 'la', 'inout', 'The length of a, irow and icol; at least nnz. It grows.')
      : integer('la', 'The length of a, irow and icol; at least 2·nnz, and enough for nnz + nnzc.'),
    holder('integer', 'irow(la)', 'The row of each entry, from 1. Those of C are pivot stages.'),
    holder('integer', 'icol(la)', 'The column of each entry, likewise.'),
  ];
}

const fillLevel = integer('lfill', 'The highest level of fill kept. If negative, dtol decides.');

const dropTolerance = real('dtol', 'The drop tolerance, at least 0; used only if lfill < 0.');

const factorCount = scalar('integer', 'nnzc', 'out', 'The number of entries of C.');

const repairCount = scalar(
  'integer',
  'npivm',
  'out',
  'The number of unit pivots inserted, or −1 if rows were only redone with full fill.',
);

function pivots(declaration: string, what: string): Argument {
  const doc = `The ${what} of each pivot: an output, and with user pivoting an input too.`;
  return array('integer', declaration, 'inout', doc);
}

const rowStarts = (rows: string): Argument =>
  array('integer', `istr(${rows}+1)`, 'out', 'Where each row of C starts, and one past the last.');

const luLayout = (rows: string): Argument[] => [
  pivots(`ipivp(${rows})`, 'row'),
  pivots(`ipivq(${rows})`, 'column'),
  rowStarts(rows),
  array('integer', `idiag(${rows})`, 'out', 'Where the diagonal entry of each row of C is.'),
];

const exits = (growing: boolean): Outline['exits'] => [
  [1, 'type', 'option', 'integer', 'integers', 'la', 'dtol'],
  [2, 'index', 'order'],
  [3, 'pivot'],
  [4, !growing && 'storage'],
];

export const incompleteLu: Family = (v) => ({
  logic: 'factorizeLu',
  summary: 'Computes an incomplete factorization M = PLDUQ, stored as C = L + D⁻¹ + U − 2I.',
  arguments: [
    ...extendedMatrix(v, grows(v)),
    fillLevel,
    dropTolerance,
    option.pivoting(v),
    option.modification(v),
    ...luLayout('n'),
    factorCount,
    repairCount,
    arg.scratch(v, 'integer', 'iwork(liwork)'),
    arg.scratchLength(v, 'liwork', '7n + 2'),
  ],
  exits: exits(grows(v)),
  codes: v.field === 'real' ? { ...MARK_5_CODES, ...entryCodes('NE_NONSYMM_MATRIX_DUP') } : {},
});

export const incompleteCholesky: Family = (v) => ({
  logic: 'factorizeCholesky',
  summary: 'Computes an incomplete Cholesky factorization M = PLDLᴴPᵀ, stored as C = L + D⁻¹ − I.',
  arguments: [
    ...extendedMatrix(v, grows(v)),
    fillLevel,
    dropTolerance,
    option.modification(v),
    real('dscale', 'The diagonal is first multiplied by 1 + dscale.'),
    option.pivoting(v),
    pivots('ipiv(n)', 'row'),
    rowStarts('n'),
    factorCount,
    { ...repairCount, doc: 'The number of pivots altered to keep M positive definite.' },
    arg.scratch(v, 'integer', 'iwork(liwork)'),
    arg.scratchLength(v, 'liwork', '2·la − 3·nnz + 7n + 1, or la − nnz + 7n + 1 if lfill < 0'),
    arg.comm(v),
  ],
  exits: exits(grows(v)),
  codes:
    v.field === 'real'
      ? { ...MARK_5_CODES, ...entryCodes('NE_SYMM_MATRIX_DUP'), pivot: 'NE_INVALID_ROW_PIVOT' }
      : {},
});

function perBlock(argument: Argument): Argument {
  return { ...argument, passing: 'array', extent: 'nb', doc: `One per block. ${argument.doc}` };
}

export const blockLu: Family = (v) => ({
  logic: 'factorizeBlocks',
  summary:
    'Computes an incomplete LU factorization of each diagonal block. The factors follow one another in C, each in its own numbering.',
  arguments: [
    ...extendedMatrix(v, false),
    ...arg.blockLists,
    ...[fillLevel, dropTolerance, option.pivoting(v), option.modification(v)].map(perBlock),
    ...luLayout('lindb'),
    factorCount,
    perBlock(repairCount),
    arg.scratch(v, 'integer', 'iwork(liwork)'),
    arg.scratchLength(v, 'liwork', '9n + 3'),
  ],
  exits: [[1, 'blocks'], ...exits(false)],
  codes: { dtol: 'NE_REAL_ARRAY' },
});
