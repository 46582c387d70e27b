// The one place where the core speaks of NAG: a choice made by `solve`, as the calls that repeat it.
import type { Field } from '../kernels/scalar';
import { methods } from '../krylov/run';
import type { Method } from '../krylov/settings';
import type { Recipe } from './recipes';

/** The real routine and its complex twin. */
const ROUTINES = {
  ilu: ['da', 'dn'],
  solveIlu: ['dc', 'dq'],
  schwarz: ['df', 'dt'],
  solveSchwarz: ['dg', 'du'],
  cholesky: ['ja', 'jn'],
  solveCholesky: ['jc', 'jq'],
  solveGeneral: ['de', 'ds'],
  solveHermitian: ['je', 'js'],
  setUpHermitian: ['gd', 'gr'],
  ordering: ['ye', 'ye'],
};

const COMPLETE_LU: Recipe = { kind: 'ilu', dropTolerance: 0, pivoting: 'complete' };

/** Nothing where NAG's routines offer no such pair of method and preconditioner. */
export function nagEquivalent(
  field: Field,
  method: Method,
  basisSize: number,
  recipe?: Recipe,
): string | undefined {
  const call = (routine: keyof typeof ROUTINES, ...values: string[]): string =>
    `f11${ROUTINES[routine][field === 'real' ? 0 : 1]}f(${values.join(', ')})`;
  if (recipe?.kind === 'multigrid' || (recipe?.kind === 'ilu' && recipe.equilibrate))
    return undefined;
  if (recipe?.kind === 'direct') {
    // The direct routines are real only.
    if (field === 'complex') return nagEquivalent(field, 'gmres', basisSize, COMPLETE_LU);
    const spec =
      recipe.ordering === 'natural' ? 'N' : typeof recipe.ordering === 'object' ? 'U' : 'M';
    return `f11mdf(spec='${spec}'); f11mef(thresh=${recipe.pivotThreshold ?? 1}); f11mff(trans='N')`;
  }
  const hermitian = methods[method].side === 'split';
  const solver = [`method='${method === 'gmres' ? 'RGMRES' : method.toUpperCase()}'`];
  if (method === 'gmres' || method === 'bicgstab') solver.push(`m=${basisSize}`);
  if (basisSize > 50 || (method === 'minres' && field === 'complex')) return undefined;

  const ordering = (recipe?.kind !== 'jacobi' && recipe?.ordering) || 'natural';
  if (ordering !== 'natural' && ordering !== 'rcm') return undefined;
  const calls = ordering === 'rcm' ? [call('ordering')] : [];
  let solverRoutine: keyof typeof ROUTINES = hermitian ? 'solveHermitian' : 'solveGeneral';
  if (!recipe) solver.push("precon='N'");
  else if (recipe.kind === 'ssor') solver.push("precon='S'", `omega=${recipe.omega ?? 1}`);
  else if (recipe.kind === 'jacobi') {
    if ((recipe.sweeps ?? 1) > 1) return undefined;
    solver.push("precon='J'");
  } else {
    const { kind, fill = 0, dropTolerance, modified, pivoting = 'none' } = recipe;
    if (hermitian !== (kind === 'cholesky')) return undefined;
    const rule =
      dropTolerance === undefined ? [`lfill=${fill}`] : ['lfill=-1', `dtol=${dropTolerance}`];
    const pstrat = `pstrat='${typeof pivoting === 'object' ? 'U' : pivoting[0].toUpperCase()}'`;
    const form = modified ? "'M'" : "'N'";
    const rest =
      kind === 'cholesky'
        ? [`mic=${form}`, `dscale=${recipe.diagonalShift ?? 0}`, pstrat]
        : [pstrat, `milu=${form}`];
    calls.push(call(kind, ...rule, ...rest));
    solverRoutine = (
      { ilu: 'solveIlu', schwarz: 'solveSchwarz', cholesky: 'solveCholesky' } as const
    )[kind];
  }

  // MINRES exists only by reverse communication.
  if (method === 'minres')
    calls.push(call('setUpHermitian', solver[0], `precon='${recipe ? 'P' : 'N'}'`));
  else calls.push(call(solverRoutine, ...solver));
  return calls.join('; ');
}
