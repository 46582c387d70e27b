/** The option arguments, each with its FL letters and CL constants side by side. */
import { ENUMS } from './enums';
import type { Argument, Choice, EnumType, Variant } from './types';

/** FL's value (null: none), the end of the CL constant's name, the meaning, and its description. */
type Row = readonly [fl: string | number | null, cl: string, meaning: string, doc: string];

function flChoices([given, , meaning, doc]: Row): Choice[] {
  if (given === null) return [];
  return [{ given, spelling: typeof given === 'string' ? `'${given}'` : `${given}`, meaning, doc }];
}

function clChoice(enumType: EnumType, [, suffix, meaning, doc]: Row): Choice {
  const spelling = enumType.replace(/[^_]+$/, suffix);
  const constants: Record<string, number> = ENUMS[enumType];
  return { given: constants[spelling], spelling, meaning, doc };
}

function option(
  { api }: Variant,
  name: string,
  enumType: EnumType,
  doc: string,
  table: (Row | false)[],
): Argument {
  const rows = table.filter((row) => row !== false);
  const common = { name, passing: 'value', intent: 'in', doc } as const;
  if (api === 'CL') {
    const choices = rows.map((row) => clChoice(enumType, row));
    return { ...common, type: 'enum', enumType, choices };
  }
  const choices = rows.flatMap(flChoices);
  const { given } = choices[0];
  const type = typeof given === 'number' ? 'integer' : given.length > 1 ? 'word' : 'letter';
  return { ...common, type, choices };
}

const prefix = (v: Variant): 'Nag_SparseSym' | 'Nag_SparseNsym' =>
  v.hermitian ? 'Nag_SparseSym' : 'Nag_SparseNsym';

export function method(v: Variant, offersMinres = false): Argument {
  const rows: (Row | false)[] = v.hermitian
    ? [
        ['CG', 'CG', 'cg', 'conjugate gradients'],
        ['SYMMLQ', 'SYMMLQ', 'symmlq', 'SYMMLQ'],
        v.field === 'real' && [null, 'Lanczos', 'symmlq', 'SYMMLQ'],
        offersMinres && ['MINRES', 'MINRES', 'minres', 'MINRES'],
      ]
    : [
        ['RGMRES', 'RGMRES', 'gmres', 'restarted GMRES'],
        ['CGS', 'CGS', 'cgs', 'conjugate gradients squared'],
        ['BICGSTAB', 'BiCGSTAB', 'bicgstab', 'Bi-CGSTAB(ℓ)'],
        ['TFQMR', 'TFQMR', 'tfqmr', 'transpose-free QMR'],
      ];
  return option(v, 'method', `${prefix(v)}_Method`, 'The method.', rows);
}

export const ownPreconditioner = (v: Variant): Argument =>
  option(v, 'precon', `${prefix(v)}_PrecType`, 'The preconditioner.', [
    ['N', 'NoPrec', 'none', 'none'],
    ['P', 'Prec', 'own', "the caller's"],
  ]);

export const splitting = (v: Variant): Argument =>
  option(v, 'precon', `${prefix(v)}_PrecType`, 'The preconditioner.', [
    ['N', 'NoPrec', 'none', 'none'],
    ['J', 'JacPrec', 'jacobi', 'Jacobi'],
    ['S', 'SSORPrec', 'ssor', 'SSOR'],
  ]);

export const norm = (v: Variant): Argument =>
  option(v, 'norm', 'Nag_NormType', 'The norm of the stopping criterion.', [
    ['1', 'OneNorm', 'one', '1-norm'],
    ['I', 'InfNorm', 'infinity', '∞-norm'],
    ['2', 'TwoNorm', 'two', '2-norm'],
  ]);

export const weight = (v: Variant): Argument =>
  option(v, 'weight', `${prefix(v)}_Weight`, 'The weights in vector norms.', [
    ['N', 'UnWeighted', 'no', 'none'],
    ['W', 'Weighted', 'yes', "the solver's wgt"],
  ]);

export const bisection = (v: Variant): Argument =>
  option(v, 'sigcmp', 'Nag_SparseSym_Bisection', 'How σ₁ is estimated when sigmax ≤ 0.', [
    ['N', 'NoBisect', 'no', 'by a cheap bound, if the criterion needs it'],
    ['S', 'Bisect', 'yes', 'by bisection'],
  ]);

export const pivoting = (v: Variant): Argument =>
  option(v, 'pstrat', `${prefix(v)}_Piv`, 'The pivoting.', [
    ['N', 'NoPiv', 'none', 'none'],
    ['U', 'UserPiv', 'user', 'as given'],
    v.hermitian && ['M', 'MarkPiv', 'markowitz', 'Markowitz, for sparsity'],
    !v.hermitian && ['P', 'PartialPiv', 'partial', 'columns for stability'],
    !v.hermitian && ['C', 'CompletePiv', 'complete', 'rows for sparsity, columns for stability'],
  ]);

export const modification = (v: Variant): Argument =>
  option(v, v.hermitian ? 'mic' : 'milu', `${prefix(v)}_Fact`, 'What becomes of dropped fill.', [
    ['N', 'UnModFact', 'no', 'it is discarded'],
    ['M', 'ModFact', 'yes', 'it joins the pivot, which keeps the row sums'],
  ]);

export const check = (v: Variant): Argument =>
  option(v, 'check', `${prefix(v)}_CheckData`, 'Whether to validate the indices.', [
    ['C', 'Check', 'yes', 'yes'],
    ['N', 'NoCheck', 'no', 'no'],
  ]);

const TRANSPOSES = { transpose: 'its transpose', adjoint: 'its conjugate transpose' };

/** `complexT` is what 'T' means for complex data; `Nag_ConjTrans` is always the adjoint. */
export function trans(v: Variant, complexT: 'transpose' | 'adjoint', takesTrans = true): Argument {
  const complex = v.field === 'complex';
  const t = complex ? complexT : 'transpose';
  return option(v, 'trans', 'Nag_TransType', 'The operator.', [
    ['N', 'NoTrans', 'plain', 'the matrix'],
    takesTrans && ['T', 'Trans', t, TRANSPOSES[t]],
    complex && [takesTrans ? null : 'T', 'ConjTrans', 'adjoint', TRANSPOSES.adjoint],
  ]);
}

export const triangleStorage = (v: Variant): Argument =>
  option(v, 'store', 'Nag_SparseNsym_Store', 'What is stored.', [
    ['N', 'StoreCS', 'full', 'all of A'],
    ['S', 'StoreSCS', 'lower', 'the lower triangle of a symmetric or Hermitian A; trans is unused'],
  ]);

export const columnStorage = (v: Variant): Argument =>
  option(v, 'store', 'Nag_SparseNsym_Store', 'What gives the columns on entry.', [
    [1, 'StoreCS', 'coordinates', 'icol'],
    [2, 'StoreCCS', 'compressed', 'istc'],
  ]);

export const init = (v: Variant): Argument =>
  option(v, 'init', 'Nag_InitializeA', 'Where the diagonal comes from.', [
    ['I', 'InitializeI', 'extract', 'A, and it is written to diag'],
    ['N', 'InputA', 'given', 'diag'],
  ]);

export const duplicates = (v: Variant): Argument =>
  option(v, 'dup', `${prefix(v)}_Dups`, 'What to do with entries at the same position.', [
    ['R', 'RemoveDups', 'first', 'keep the first'],
    ['S', 'SumDups', 'sum', 'sum them'],
    ['F', 'FailDups', 'error', 'fail'],
  ]);

export const zeros = (v: Variant): Argument =>
  option(v, v.api === 'FL' ? 'zer' : 'zero', `${prefix(v)}_Zeros`, 'What to do with zeros.', [
    ['R', 'RemoveZeros', 'drop', 'remove them'],
    ['K', 'KeepZeros', 'keep', 'keep them'],
    ['F', 'FailZeros', 'error', 'fail'],
  ]);

/** FL stores every dense matrix by columns. */
export const storageOrder = (v: Variant): Argument | false =>
  v.api === 'CL' &&
  option(v, 'order', 'Nag_OrderType', 'How dense matrices are stored.', [
    [null, 'RowMajor', 'rows', 'by rows'],
    [null, 'ColMajor', 'columns', 'by columns'],
  ]);

export const columnOrder = (v: Variant): Argument =>
  option(v, 'spec', 'Nag_ColumnPermutationType', 'The permutation.', [
    ['N', 'Sparse_Identity', 'natural', 'none'],
    ['U', 'Sparse_User', 'user', "the caller's"],
    ['M', 'Sparse_Colamd', 'colamd', 'COLAMD'],
  ]);

/** CL's own constants here are the Real ones. Those of the iterative routines can mean nothing else. */
export const matrixNorm = (v: Variant, offersLargest = false): Argument =>
  option(v, 'norm', 'Nag_NormType', 'The norm.', [
    ['1', 'RealOneNorm', 'one', '1-norm'],
    ['O', 'OneNorm', 'one', '1-norm'],
    ['I', 'RealInfNorm', 'infinity', '∞-norm'],
    [null, 'InfNorm', 'infinity', '∞-norm'],
    offersLargest && ['M', 'RealMaxNorm', 'largest', 'the largest magnitude'],
  ]);

export const part = (v: Variant): Argument =>
  option(v, 'matrix', 'Nag_MatrixType', 'What is printed.', [
    ['G', 'GeneralMatrix', 'all', 'the whole matrix'],
    ['L', 'LowerMatrix', 'lower', 'the lower triangle'],
    ['U', 'UpperMatrix', 'upper', 'the upper triangle'],
  ]);

export const diagonal = (v: Variant): Argument =>
  option(v, 'diag', 'Nag_DiagType', 'The diagonal of a triangle. Otherwise unused.', [
    ['B', 'NonRefDiag', 'blank', 'left blank'],
    ['U', 'UnitDiag', 'unit', 'ones'],
    ['N', 'NonUnitDiag', 'stored', 'as stored'],
  ]);

export const labels = (v: Variant, name: string, list: string): Argument =>
  option(v, name, 'Nag_LabelType', `The labels of the ${name === 'labrow' ? 'rows' : 'columns'}.`, [
    ['N', 'NoLabels', 'none', 'none'],
    ['I', 'IntegerLabels', 'numbers', 'numbers from 1'],
    ['C', 'CharacterLabels', 'given', list],
  ]);
