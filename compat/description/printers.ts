/** The matrix printers of chapter X04, with which callers of the direct routines show their results. */
import { array, dense, integer, optional, scalar } from './arguments';
import * as option from './options';
import type { Argument, Family, Outline, Variant } from './types';

/** In CL, a null pointer does for empty text. */
function text({ api }: Variant, name: string, doc: string): Argument {
  return { ...scalar('text', name, 'in', doc), optional: api === 'CL' };
}

const matrix = (v: Variant): (Argument | false)[] => [
  option.storageOrder(v),
  option.part(v),
  option.diagonal(v),
  integer('m', 'The number of rows. If it is below 1, only the title is printed.'),
  integer('n', 'The number of columns. Likewise.'),
  ...dense(v, 'a(m,n)', 'in', 'The matrix.'),
];

const title = (v: Variant): Argument => text(v, 'title', 'A heading, unless it is blank.');

const outfile = (v: Variant): Argument | false =>
  v.api === 'CL' && text(v, 'outfile', 'The file to append to; if null, standard output.');

const exits = ({ api }: Variant): Outline['exits'] => [
  [1, 'type', 'option', api === 'CL' && 'outfile'],
  [2, 'diag'],
  [3, 'integer', 'integers'],
];

export const plainPrinter: Family = (v) => ({
  logic: 'printMatrix',
  summary: 'Prints a dense matrix with numbered rows and columns, in lines of up to 80 characters.',
  arguments: [...matrix(v), title(v), outfile(v)],
  exits: exits(v),
});

const FORMS = {
  FL: "An edit descriptor, such as 'F7.2' or '1P,E13.5'.",
  CL: "A conversion of printf, such as '%7.2f' or '%13.5e'.",
};

export const fullPrinter: Family = (v) => ({
  logic: 'printMatrix',
  summary: 'Prints a dense matrix, with a choice of format, labels, line length and indent.',
  arguments: [
    ...matrix(v),
    text(v, 'form', `${FORMS[v.api]} Blank chooses as x04ca does, and '*' gives 17 digits.`),
    title(v),
    option.labels(v, 'labrow', 'rlabs'),
    optional(array('text', 'rlabs(m)', 'in', 'The label of each row.')),
    option.labels(v, 'labcol', 'clabs'),
    optional(array('text', 'clabs(n)', 'in', 'The label of each column; cut to its width.')),
    integer('ncols', 'The longest line, from 1 to 132; otherwise 80.'),
    integer('indent', 'Blanks before each line, from 0 to below the longest line; otherwise 0.'),
    outfile(v),
  ],
  exits: [...exits(v), [5, 'form'], [6, 'labels'], [7, 'lineLength']],
});
