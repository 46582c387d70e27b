export { solveAsync } from './async/solve-async';
export type { SolveAsyncOptions } from './async/solve-async';
export { InputError } from './input-error';
export type { Field } from './kernels/scalar';
export type { Method, Status } from './krylov/settings';
export { reverseCuthillMcKee } from './ordering/unknowns';
export { SparseMatrix } from './matrix/sparse-matrix';
export type { CompressedRowInput, TripletInput } from './matrix/sparse-matrix';
export { factorize, predictFactor } from './solve/factorize';
export type { Factorization, FactorizeOptions, FactorPrediction } from './solve/factorize';
export { multigrid } from './solve/hierarchy';
export type { HierarchyOptions, Multigrid } from './solve/hierarchy';
export type { Progress, SolveOptions } from './solve/options';
export { additiveSchwarz, ilu, incompleteCholesky, jacobi, ssor } from './solve/preconditioner';
export type { Preconditioner } from './solve/preconditioner';
export { prepare } from './solve/prepare';
export type { PreparedSolver } from './solve/prepare';
export type {
  DirectOptions,
  IluOptions,
  IncompleteCholeskyOptions,
  JacobiOptions,
  MultigridOptions,
  Recipe,
  SchwarzOptions,
  SsorOptions,
} from './solve/recipes';
export type { SolveResult, Trial } from './solve/result';
export { solve } from './solve/solve';
export type { LinearOperator } from './solve/system';
