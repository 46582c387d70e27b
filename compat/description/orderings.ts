/** Sorting entries, and renumbering rows. */
import * as arg from './arguments';
import { array, integer, optional, scalar } from './arguments';
import { MARK_5_CODES } from './causes';
import * as option from './options';
import type { Argument, Family, Outline, Variant } from './types';

function unsortedEntries({ field, hermitian }: Variant): Argument[] {
  const entries = hermitian ? 'The entries of the lower triangle' : 'The entries';
  return [
    scalar('integer', 'nnz', 'inout', 'The number of entries, at least 0; on return, those kept.'),
    array(field, 'a(nnz)', 'inout', `${entries}, in any order; sorted on return.`),
    array('integer', 'irow(nnz)', 'inout', 'The row of each entry, from 1.'),
    array('integer', 'icol(nnz)', 'inout', 'The column of each entry, from 1.'),
  ];
}

const SORT_EXITS: Outline['exits'] = [
  [1, 'type', 'option', 'integer'],
  [2, 'index'],
  [3, 'duplicate'],
  [4, 'zero'],
];

export const rowSort: Family = (v) => ({
  logic: 'sortByRows',
  summary: 'Sorts entries by row and then column, and resolves duplicates and zeros.',
  arguments: [
    arg.order,
    ...unsortedEntries(v),
    option.duplicates(v),
    option.zeros(v),
    array('integer', 'istr(n+1)', 'out', 'Where each row starts, from 1, and one past the last.'),
    arg.scratch(v, 'integer', 'iwork(n)'),
  ],
  exits: SORT_EXITS,
  codes:
    v.field === 'real'
      ? { ...MARK_5_CODES, index: v.hermitian ? 'NE_SYMM_MATRIX' : 'NE_NONSYMM_MATRIX' }
      : {},
});

export const columnSort: Family = (v) => ({
  logic: 'sortByColumns',
  summary:
    'Sorts the entries of an m by n matrix by column and then row, and returns both coordinate and compressed-column form.',
  arguments: [
    integer('m', 'The number of rows; at least 1.'),
    integer('n', 'The number of columns; at least 1.'),
    ...unsortedEntries(v),
    array('integer', 'istc(n+1)', 'inout', 'Where each column starts, from 1, and then nnz + 1.'),
    option.columnStorage(v),
    option.duplicates(v),
    option.zeros(v),
  ],
  exits: [...SORT_EXITS, [2, 'pointer', 'firstPointer', 'lastPointer']],
});

export const bandOrdering: Family = () => ({
  logic: 'orderForBandwidth',
  summary: 'Finds the reverse Cuthill-McKee ordering of a symmetric pattern.',
  arguments: [
    arg.order,
    integer('nnz', 'The number of entries in both triangles; at least 0.'),
    array('integer', 'icolzp(n+1)', 'in', 'Where each column starts, from 1, and then nnz + 1.'),
    array('integer', 'irowix(nnz)', 'in', 'The row of each entry, from 1.'),
    array(
      'logical',
      'lopts(5)',
      'in',
      'In turn: use mask; skip the reversal; check symmetry; measure before; measure after.',
    ),
    optional(
      array(
        'integer',
        'mask(n)',
        'in',
        'If it is used, 0 leaves a node out: it goes to the end of perm.',
      ),
    ),
    array('integer', 'perm(n)', 'out', 'The old index that goes to each position.'),
    array('integer', 'info(4)', 'out', 'Bandwidth and profile before, then after; 0 if not asked.'),
  ],
  exits: [
    [1, 'type', 'integer'],
    [2, 'integers'],
    [3, 'index'],
    [4, 'pointer'],
    [5, 'firstPointer'],
    [6, 'lastPointer'],
    [11, 'asymmetry'],
  ],
  codes: { integers: 'NE_INT' },
});
