/** Builders of arguments, and the arguments that several families share. */
import type { Argument, Variant } from './types';

type Type = Argument['type'];
type Intent = Argument['intent'];

export function scalar(type: Type, name: string, intent: Intent, doc: string): Argument {
  return { name, type, passing: intent === 'in' ? 'value' : 'ref', intent, doc };
}

export const integer = (name: string, doc: string): Argument => scalar('integer', name, 'in', doc);

export const real = (name: string, doc: string): Argument => scalar('real', name, 'in', doc);

/** `declaration` is written as in Fortran: `istr(n+1)`. */
export function array(type: Type, declaration: string, intent: Intent, doc: string): Argument {
  const [name, extent] = declaration.split(/[()]/);
  return { name, type, passing: 'array', intent, extent, doc };
}

/** An array whose length no argument gives. `declaration` says it in words: `a(nnz)`. */
export function assumed(type: Type, declaration: string, intent: Intent, doc: string): Argument {
  const argument = array(type, declaration, intent, doc);
  return { ...argument, extent: '*', implied: argument.extent };
}

/** A real matrix, declared as `b(n,nrhs)`, and then its leading dimension. */
export function dense(v: Variant, declaration: string, intent: Intent, doc: string): Argument[] {
  const [name, rows, columns] = declaration.split(/[(,)]/);
  const least = `at least 1 and ${rows}`;
  return [
    assumed('real', `${name}(${rows} by ${columns})`, intent, doc),
    v.api === 'FL'
      ? integer(`ld${name}`, `The step between columns of ${name}; ${least}.`)
      : integer(
          `pd${name}`,
          `The step between columns of ${name}, ${least}; or between its rows, at least 1 and ${columns}.`,
        ),
  ];
}

export const optional = (argument: Argument): Argument => ({ ...argument, optional: true });

export const order = integer('n', 'The order of A; at least 1.');

export function entryCount({ hermitian }: Variant): Argument {
  return hermitian
    ? integer('nnz', 'The number of entries in the lower triangle of A; from 1 to n(n + 1)/2.')
    : integer('nnz', 'The number of entries of A; from 1 to n².');
}

/** n, nnz, a, irow and icol of a sorted matrix that is only read. */
export function sortedMatrix(v: Variant): Argument[] {
  return [
    order,
    entryCount(v),
    array(v.field, 'a(nnz)', 'in', 'The entries, sorted by row and then column, without repeats.'),
    array('integer', 'irow(nnz)', 'in', 'The row of each entry, from 1.'),
    array('integer', 'icol(nnz)', 'in', 'The column of each entry, from 1.'),
  ];
}

/** a, la, irow and icol as a factorization left them. */
export function factoredMatrix({ field }: Variant): Argument[] {
  return [
    array(field, 'a(la)', 'in', 'The entries of A and then of its factor.'),
    integer('la', 'The length of a, irow and icol.'),
    array('integer', 'irow(la)', 'in', 'The rows, as the factorization left them.'),
    array('integer', 'icol(la)', 'in', 'The columns, as the factorization left them.'),
  ];
}

/** The pivots and pointers of a factor with `rows` rows, which is only read. */
export function factorLayout({ hermitian }: Variant, rows = 'n'): Argument[] {
  const arrays = hermitian
    ? [`ipiv(${rows})`, `istr(${rows}+1)`]
    : [`ipivp(${rows})`, `ipivq(${rows})`, `istr(${rows}+1)`, `idiag(${rows})`];
  return arrays.map((each) => array('integer', each, 'in', 'As the factorization left it.'));
}

export const blockLists = [
  integer('nb', 'The number of blocks; from 1 to n.'),
  array('integer', 'istb(nb+1)', 'in', 'Where each block starts in indb, and one past the last.'),
  array('integer', 'indb(lindb)', 'in', 'The rows of each block in turn. Blocks may overlap.'),
  integer('lindb', 'The length of indb; at least istb(nb + 1) − 1.'),
];

export const cycleLength = integer(
  'm',
  'The restart length of RGMRES, from 1 to min(n, 50), or the ℓ of Bi-CGSTAB, from 1 to min(n, 10). Otherwise unused.',
);

export const tolerance = real(
  'tol',
  'The tolerance τ, below 1. Zero or less selects √ε, and τ is never below max(10, √n)·ε.',
);

export const iterationLimit = integer('maxitn', 'The most iterations allowed; at least 1.');

export const iterationCount = scalar('integer', 'itn', 'out', 'The number of iterations done.');

/** FL's workspace, which CL lacks. */
export function scratch({ api }: Variant, type: Type, declaration: string): Argument | false {
  return api === 'FL' && array(type, declaration, 'scratch', 'Workspace; it may hold anything.');
}

export function scratchLength({ api }: Variant, name: string, least: string): Argument | false {
  return api === 'FL' && integer(name, `The length of ${name.slice(1)}; at least ${least}.`);
}

/** The real CL functions of Mark 5 take a Nag_Sparse_Comm. */
export function comm({ api, field }: Variant): Argument | false {
  const doc = 'Never read or written.';
  return (
    api === 'CL' &&
    field === 'real' && { name: 'comm', type: 'comm', passing: 'struct', intent: 'inout', doc }
  );
}
