/**
 * The one description of the routines. The TypeScript functions, the reference manual, the C headers
 * and the Fortran module are generated from it, and argument checks read it at run time.
 */
import { scalar } from './arguments';
import { type Cause, CAUSES, HERMITIAN_CODES } from './causes';
import * as direct from './direct';
import { blockLu, incompleteCholesky, incompleteLu } from './factorizations';
import { factorSolve, jacobiSweeps, product, ssorSolve } from './operators';
import { bandOrdering, columnSort, rowSort } from './orderings';
import { fullPrinter, plainPrinter } from './printers';
import { diagnostics, setup, solver } from './reverse-communication';
import { blockSolver, factorSolver, splittingSolver } from './solvers';
import type { Api, Argument, Family, Outline, Routine, Signature, Variant } from './types';

export { type Cause, CAUSES } from './causes';
export { ENUMS } from './enums';
export { ERROR_CODES, type ErrorName } from './error-codes';
export { type Extent, parseExtent } from './extents';
export { headLength } from './reverse-communication';
export type { Api, Argument, Choice, Ifail, Routine, Signature, Variant } from './types';

const STATUS: Record<Api, Argument> = {
  FL: scalar(
    'integer',
    'ifail',
    'inout',
    'What a failure does. 0: print and throw; −1: print and return; 1: return. On return, 0 or the number of the failure.',
  ),
  CL: {
    name: 'fail',
    type: 'error',
    passing: 'struct',
    intent: 'inout',
    doc: 'Receives the outcome. With NAGERR_DEFAULT, a failure prints and throws.',
  },
};

function exitTable(outline: Outline, { hermitian }: Variant): Signature['exits'] {
  const codes = { ...(hermitian && HERMITIAN_CODES), ...outline.codes };
  const rows: Outline['exits'] = [...outline.exits, [-99, 'internal'], [-999, 'allocation']];
  return Object.fromEntries(
    rows.flatMap(([ifail, ...causes]) =>
      causes
        .filter((cause): cause is Cause => cause !== false)
        .map((cause) => [cause, { ifail, code: codes[cause] ?? CAUSES[cause][0] }]),
    ),
  );
}

/** `stem` ends the current long names, and tells field and symmetry. `oldName` is CL's old one. */
function named(name: string, family: Family, stem: string, oldName?: string): Routine {
  const signature = (api: Api, shortName: string, longNames: string[]): Signature => {
    const field = stem.includes('complex') ? 'complex' : 'real';
    const variant: Variant = { api, field, hermitian: /_(herm|symm)_/.test(stem) };
    const outline = family(variant);
    return {
      ...variant,
      name: shortName,
      longNames,
      logic: outline.logic,
      summary: outline.summary,
      arguments: [...outline.arguments.filter((argument) => argument !== false), STATUS[api]],
      exits: exitTable(outline, variant),
    };
  };
  return {
    name,
    fl: signature('FL', `${name}f`, [`nagf_${stem}`]),
    cl: signature('CL', `${name}c`, [`nag_${stem}`, ...(oldName ? [oldName] : [])]),
  };
}

const routine = (name: string, family: Family, stem: string, oldStem?: string): Routine =>
  named(name, family, `sparse_${stem}`, oldStem && `nag_sparse_${oldStem}`);

const directRoutine = (name: string, family: Family, stem: string, oldStem: string): Routine =>
  named(name, family, `sparse_direct_real_gen_${stem}`, `nag_superlu_${oldStem}`);

export const ROUTINES: readonly Routine[] = [
  routine('f11bd', setup, 'real_gen_basic_setup', 'nsym_basic_setup'),
  routine('f11be', solver, 'real_gen_basic_solver', 'nsym_basic_solver'),
  routine('f11bf', diagnostics, 'real_gen_basic_diag', 'nsym_basic_diagnostic'),
  routine('f11br', setup, 'complex_gen_basic_setup', 'nherm_basic_setup'),
  routine('f11bs', solver, 'complex_gen_basic_solver', 'nherm_basic_solver'),
  routine('f11bt', diagnostics, 'complex_gen_basic_diag', 'nherm_basic_diagnostic'),
  routine('f11da', incompleteLu, 'real_gen_precon_ilu', 'nsym_fac'),
  routine('f11db', factorSolve, 'real_gen_precon_ilu_solve', 'nsym_precon_ilu_solve'),
  routine('f11dc', factorSolver, 'real_gen_solve_ilu', 'nsym_fac_sol'),
  routine('f11dd', ssorSolve, 'real_gen_precon_ssor_solve', 'nsym_precon_ssor_solve'),
  routine('f11de', splittingSolver, 'real_gen_solve_jacssor', 'nsym_sol'),
  routine('f11df', blockLu, 'real_gen_precon_bdilu', 'nsym_precon_bdilu'),
  routine('f11dg', blockSolver, 'real_gen_solve_bdilu', 'nsym_precon_bdilu_solve'),
  routine('f11dk', jacobiSweeps, 'real_gen_precon_jacobi', 'nsym_jacobi'),
  routine('f11dn', incompleteLu, 'complex_gen_precon_ilu', 'nherm_fac'),
  routine('f11dp', factorSolve, 'complex_gen_precon_ilu_solve', 'nherm_precon_ilu_solve'),
  routine('f11dq', factorSolver, 'complex_gen_solve_ilu', 'nherm_fac_sol'),
  routine('f11dr', ssorSolve, 'complex_gen_precon_ssor_solve', 'nherm_precon_ssor_solve'),
  routine('f11ds', splittingSolver, 'complex_gen_solve_jacssor', 'nherm_sol'),
  routine('f11dt', blockLu, 'complex_gen_precon_bdilu', 'nherm_precon_bdilu'),
  routine('f11du', blockSolver, 'complex_gen_solve_bdilu', 'nherm_precon_bdilu_solve'),
  routine('f11dx', jacobiSweeps, 'complex_gen_precon_jacobi', 'nherm_jacobi'),
  routine('f11gd', setup, 'real_symm_basic_setup', 'sym_basic_setup'),
  routine('f11ge', solver, 'real_symm_basic_solver', 'sym_basic_solver'),
  routine('f11gf', diagnostics, 'real_symm_basic_diag', 'sym_basic_diagnostic'),
  routine('f11gr', setup, 'complex_herm_basic_setup', 'herm_basic_setup'),
  routine('f11gs', solver, 'complex_herm_basic_solver', 'herm_basic_solver'),
  routine('f11gt', diagnostics, 'complex_herm_basic_diag', 'herm_basic_diagnostic'),
  routine('f11ja', incompleteCholesky, 'real_symm_precon_ichol', 'sym_chol_fac'),
  routine('f11jb', factorSolve, 'real_symm_precon_ichol_solve', 'sym_precon_ichol_solve'),
  routine('f11jc', factorSolver, 'real_symm_solve_ichol', 'sym_chol_sol'),
  routine('f11jd', ssorSolve, 'real_symm_precon_ssor_solve', 'sym_precon_ssor_solve'),
  routine('f11je', splittingSolver, 'real_symm_solve_jacssor', 'sym_sol'),
  routine('f11jn', incompleteCholesky, 'complex_herm_precon_ichol', 'herm_chol_fac'),
  routine('f11jp', factorSolve, 'complex_herm_precon_ilu_solve', 'herm_precon_ichol_solve'),
  routine('f11jq', factorSolver, 'complex_herm_solve_ilu', 'herm_chol_sol'),
  routine('f11jr', ssorSolve, 'complex_herm_precon_ssor_solve', 'herm_precon_ssor_solve'),
  routine('f11js', splittingSolver, 'complex_herm_solve_jacssor', 'herm_sol'),
  directRoutine('f11md', direct.columnOrdering, 'setup', 'column_permutation'),
  directRoutine('f11me', direct.directLu, 'lu', 'lu_factorize'),
  directRoutine('f11mf', direct.directSolve, 'solve', 'solve_lu'),
  directRoutine('f11mg', direct.conditionEstimate, 'cond', 'condition_number_lu'),
  directRoutine('f11mh', direct.refinement, 'refine', 'refine_lu'),
  directRoutine('f11mk', direct.columnProduct, 'matmul', 'matrix_product'),
  directRoutine('f11ml', direct.columnNorm, 'norm', 'matrix_norm'),
  directRoutine('f11mm', direct.pivotGrowth, 'diag', 'diagnostic_lu'),
  routine('f11xa', product, 'real_gen_matvec', 'nsym_matvec'),
  routine('f11xe', product, 'real_symm_matvec', 'sym_matvec'),
  routine('f11xn', product, 'complex_gen_matvec', 'nherm_matvec'),
  routine('f11xs', product, 'complex_herm_matvec', 'herm_matvec'),
  routine('f11ye', bandOrdering, 'sym_rcm'),
  routine('f11za', rowSort, 'real_gen_sort', 'nsym_sort'),
  routine('f11zb', rowSort, 'real_symm_sort', 'sym_sort'),
  routine('f11zc', columnSort, 'real_rect_sort'),
  routine('f11zn', rowSort, 'complex_gen_sort', 'nherm_sort'),
  routine('f11zp', rowSort, 'complex_herm_sort', 'herm_sort'),
];

/** Not of chapter F11, so a program that links NAG's library too takes them from there. */
export const PRINTERS: readonly Routine[] = [
  named('x04ca', plainPrinter, 'file_print_matrix_real_gen', 'nag_gen_real_mat_print'),
  named('x04cb', fullPrinter, 'file_print_matrix_real_gen_comp', 'nag_gen_real_mat_print_comp'),
];

/** Every function, by short name. */
export const SIGNATURES: Readonly<Record<string, Signature>> = Object.fromEntries(
  [...ROUTINES, ...PRINTERS]
    .flatMap(({ fl, cl }) => [fl, cl])
    .map((signature) => [signature.name, signature]),
);
