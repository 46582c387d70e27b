import { checkKeys, doubles, flag, integer, oneOf, real, refuse } from '../arguments';
import { InputError } from '../input-error';
import { resolveExecution } from '../kernels/execution';
import type { ExecutionOptions } from '../kernels/execution';
import type { Norm } from '../kernels/space';
import { methods } from '../krylov/run';
import type { CriterionSettings, Method } from '../krylov/settings';
import { MAX_ORDER, SparseMatrix } from '../matrix/sparse-matrix';
import { ORDERINGS } from '../ordering/unknowns';
import type { OrderingOption, Recipe } from './recipes';
import type { LinearOperator } from './system';

export interface Progress {
  /** Starts again from 0 in each trial. */
  readonly iteration: number;
  /** The method's own estimate, in the norm of the criterion. */
  readonly relativeResidual: number;
}

export interface SolveOptions extends ExecutionOptions, OrderingOption {
  /** 'cg', 'symmlq' and 'minres' need a Hermitian A. Absent: chosen. */
  readonly method?: Method;
  /** One that is built, a recipe for one, or any operator that applies M⁻¹. Absent: chosen. */
  readonly preconditioner?: LinearOperator | Recipe | 'none';
  /** τ in the criterion. Default 1e-8. */
  readonly tolerance?: number;
  /** Over all trials together. Default 10 000. */
  readonly maxIterations?: number;
  /** The first iterate. Default zero. */
  readonly x0?: ArrayLike<number>;
  /** The steps in a cycle of GMRES. Default 30. */
  readonly restart?: number;
  /** ℓ of Bi-CGSTAB(ℓ), from 1 to 10. Default 2. */
  readonly degree?: number;
  /**
   * With r = b − Ax, 'relative' (the default) is ‖r‖ ≤ τ‖b‖ and 'backward' is
   * ‖r‖ ≤ τ(‖b‖ + ‖A‖‖x‖). 'preconditioned' is ‖r̄‖₂ ≤ τ(‖r̄₀‖₂ + σ‖x̄ − x̄₀‖₂) in the preconditioned
   * system, whose largest singular value is σ; it needs a method other than 'cg' and 'tfqmr'.
   * 'symmlq' widens that bound by ‖b‖/‖r₀‖ if this exceeds 1, and 'minres' has τ·max(‖b̄‖, σ‖x̄‖).
   */
  readonly criterion?: CriterionSettings['kind'];
  /** Default 2, but 'infinity' for 'backward'. In the other two an entry's size is |re| + |im|. */
  readonly norm?: Norm;
  /** n real factors on the entries of every vector whose norm is taken. */
  readonly weights?: ArrayLike<number>;
  /** ‖A‖ for 'backward'. Absent: computed, or estimated for an operator. The 2-norm must be given. */
  readonly matrixNorm?: number;
  /** σ for 'preconditioned'. Absent: estimated, except by 'cgs' and 'bicgstab', which need it. */
  readonly sigmaMax?: number;
  /** Called for every iteration. Return 'stop' to end the solve tidily. */
  readonly monitor?: (progress: Progress) => unknown;
  /** Bytes for the factors and vectors of the trials. Default 1 GiB plus 20 times the matrix; 4 GiB for a complete factor. */
  readonly memoryBudget?: number;
}

const KEYS: readonly (keyof SolveOptions)[] = [
  'method',
  'preconditioner',
  'ordering',
  'tolerance',
  'maxIterations',
  'x0',
  'restart',
  'degree',
  'criterion',
  'norm',
  'weights',
  'matrixNorm',
  'sigmaMax',
  'monitor',
  'memoryBudget',
  'backend',
  'threads',
  'blas',
];

const MAX_RESTART = 10_000;

export function checkOperator(name: string, operator: LinearOperator): void {
  if (typeof operator?.apply !== 'function' || typeof operator === 'function') {
    refuse(
      name,
      typeof operator === 'function' ? 'a function' : operator,
      'a matrix, or an object with n, field and apply',
    );
  }
  integer(`${name}.n`, operator.n, 1, MAX_ORDER);
  oneOf(`${name}.field`, operator.field, ['real', 'complex']);
  flag(`${name}.hermitian`, operator.hermitian);
  checkFunction(`${name}.applyAdjoint`, operator.applyAdjoint);
}

function checkFunction(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') refuse(name, value, 'a function');
}

/** Checks the options that need no matrix. */
export function checkOptions(options: SolveOptions): void {
  checkKeys('options', options, KEYS);
  const { method, tolerance, maxIterations, restart, degree, monitor, memoryBudget, ordering } =
    options;
  if (method !== undefined) oneOf('method', method, Object.keys(methods));
  if (ordering !== undefined) oneOf('ordering', ordering, ORDERINGS);
  if (tolerance !== undefined)
    real('tolerance', tolerance, 'at least 0 and below 1', (v) => v >= 0 && v < 1);
  if (maxIterations !== undefined) integer('maxIterations', maxIterations, 0);
  if (restart !== undefined) integer('restart', restart, 1, MAX_RESTART);
  if (degree !== undefined) integer('degree', degree, 1, 10);
  if (memoryBudget !== undefined)
    real('memoryBudget', memoryBudget, 'a positive number of bytes', (v) => v > 0);
  checkFunction('monitor', monitor);
  if (method && method !== 'gmres') refuseIfGiven(options, ['restart'], `method '${method}'`);
  if (method && method !== 'bicgstab') refuseIfGiven(options, ['degree'], `method '${method}'`);
  resolveExecution(options);
}

export function refuseIfGiven(
  options: SolveOptions,
  keys: (keyof SolveOptions)[],
  context: string,
): void {
  const key = keys.find((candidate) => options[candidate] !== undefined);
  if (key) throw new InputError(`${key} is given, but does not apply with ${context}`);
}

/** Checks it. Nothing if there is none. */
export function givenPreconditioner(
  A: SparseMatrix | LinearOperator,
  options: SolveOptions,
): SolveOptions['preconditioner'] {
  const { preconditioner: M, ordering } = options;
  const stored = A instanceof SparseMatrix;
  if (M === undefined && stored) return M;
  if (M !== undefined && M !== 'none' && (typeof M !== 'object' || M === null)) {
    refuse('preconditioner', M, "'none', a preconditioner, a recipe or an operator");
  }
  if (typeof M === 'object' && !('apply' in M)) {
    if (!stored)
      throw new InputError('preconditioner is a recipe, which needs A as a SparseMatrix');
    return ordering === undefined || M.kind === 'jacobi' ? M : { ordering, ...M };
  }

  if (ordering !== undefined && ordering !== 'natural')
    refuseIfGiven(options, ['ordering'], 'a preconditioner that solve does not build');
  if (typeof M === 'object') {
    checkOperator('preconditioner', M);
    if (M.n !== A.n) refuse('preconditioner.n', M.n, `${A.n}, as for A`);
    if (M.field !== A.field) refuse('preconditioner.field', M.field, `'${A.field}', as for A`);
  }
  return M;
}

export function criterionOf(
  A: SparseMatrix | LinearOperator,
  options: SolveOptions,
): CriterionSettings {
  const kind = oneOf('criterion', options.criterion ?? 'relative', [
    'relative',
    'backward',
    'preconditioned',
  ]);
  const context = `criterion '${kind}'`;
  const positive = (key: 'matrixNorm' | 'sigmaMax', needed: boolean): number | undefined =>
    options[key] === undefined && !needed
      ? undefined
      : real(key, options[key], `a positive number for ${context} here`, (v) => v > 0);

  if (kind === 'preconditioned') {
    refuseIfGiven(options, ['norm', 'weights', 'matrixNorm'], context);
    const method = oneOf(`with ${context}, method`, options.method, [
      'gmres',
      'cgs',
      'bicgstab',
      'symmlq',
      'minres',
    ]);
    return { kind, sigmaMax: positive('sigmaMax', method === 'cgs' || method === 'bicgstab') };
  }

  refuseIfGiven(options, kind === 'relative' ? ['sigmaMax', 'matrixNorm'] : ['sigmaMax'], context);
  const norm = oneOf('norm', options.norm ?? (kind === 'relative' ? 2 : 'infinity'), [
    1,
    2,
    'infinity',
  ]);
  const weights =
    options.weights === undefined ? undefined : doubles('weights', options.weights, A.n);
  if (weights?.every((w) => w === 0))
    throw new InputError('weights are all zero, but one must not be');
  if (kind === 'relative') return { kind, norm, weights };

  const stored = A instanceof SparseMatrix;
  const given = positive('matrixNorm', norm === 2 || !(stored || A.hermitian || A.applyAdjoint));
  return {
    kind,
    norm,
    weights,
    matrixNorm: given,
  };
}
